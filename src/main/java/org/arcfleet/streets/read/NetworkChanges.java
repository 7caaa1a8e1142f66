package org.arcfleet.streets.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.match.StreetMatcher;

/**
 * How a network differs from its version before, in segments.
 *
 * @param changed those that keep their id, but have another line, name, class, speed or direction
 * @param replaced of the removed ones, those in whose place new segments lie. Their ids go on standing for the new ones.
 */
public record NetworkChanges(int unchanged, int changed, int added, int removed, int replaced) {
    /** Another export of the same line differs by less. */
    private static final double SAME_METRES = 0.5;

    /** The changes, and for each id that is no more, the ids that have taken its place. */
    record Comparison(NetworkChanges changes, Map<String, List<String>> formerIds) {}

    static Comparison of(Network before, Network now, FindingLog findings) {
        var matcher = new StreetMatcher(now);
        Map<String, List<String>> heirs = new TreeMap<>();
        Set<String> touched = new HashSet<>();
        int changed = 0;
        for (Segment segment : now.segments()) {
            int index = before.indexOf(segment.id());
            String difference = index < 0 ? "new" : difference(before.segments().get(index), segment);
            if (!difference.isEmpty()) {
                touched.add(segment.id());
                changed += index < 0 ? 0 : 1;
                List<String> rest = index < 0
                        ? List.of()
                        : idsAlong(before.segments().get(index), now, matcher)
                                .filter(id -> before.indexOf(id) < 0)
                                .toList();
                add(
                        findings,
                        index < 0 ? Finding.Type.SEGMENT_ADDED : Finding.Type.SEGMENT_CHANGED,
                        segment,
                        rest.isEmpty()
                                ? difference
                                : difference + ". Part of it is now " + MessageWords.some(rest, 3)
                                        + ", which a closure or pin by this id does not cover");
            }
        }
        List<Segment> gone = before.segments().stream()
                .filter(segment -> now.indexOf(segment.id()) < 0)
                .toList();
        Map<Polyline, String> byLine =
                now.segments().stream().collect(Collectors.toMap(Segment::line, Segment::id, (first, later) -> first));
        for (Segment segment : gone) {
            List<String> ids = Optional.ofNullable(byLine.get(segment.line()))
                    .map(List::of)
                    .or(() -> Optional.ofNullable(now.formerIds().get(segment.id())))
                    .orElseGet(() -> idsAlong(segment, now, matcher)
                            .filter(touched::contains)
                            .toList());
            add(
                    findings,
                    Finding.Type.SEGMENT_REMOVED,
                    segment,
                    ids.isEmpty() ? "nothing lies in its place" : "now " + MessageWords.some(ids, 3));
            if (!ids.isEmpty()) {
                heirs.put(segment.id(), ids);
            }
        }
        var changes = new NetworkChanges(
                now.segments().size() - touched.size(), changed, touched.size() - changed, gone.size(), heirs.size());
        Map<String, List<String>> all = new TreeMap<>(heirs);
        before.formerIds()
                .forEach((id, earlier) -> all.put(
                        id,
                        earlier.stream()
                                .flatMap(heir -> heirs.getOrDefault(heir, List.of(heir)).stream())
                                .distinct()
                                .toList()));
        all.keySet().removeIf(id -> !heirs.containsKey(id) && now.formerIds().containsKey(id));
        return new Comparison(changes, all);
    }

    private static Stream<String> idsAlong(Segment old, Network now, StreetMatcher matcher) {
        return matcher.segments(StreetReference.along(old.line())).stream()
                .map(now.segments()::get)
                .filter(heir -> heir.isFootway() == old.isFootway())
                .map(Segment::id);
    }

    private static String difference(Segment before, Segment now) {
        List<String> differences = new ArrayList<>();
        if (Math.abs(before.metres() - now.metres()) > SAME_METRES
                || before.line().first().metresTo(now.line().first()) > SAME_METRES
                || before.line().last().metresTo(now.line().last()) > SAME_METRES) {
            differences.add("another line");
        }
        if (!before.street().equals(now.street())) {
            differences.add("was called \"" + before.street() + "\"");
        }
        if (before.allows(true) != now.allows(true) || before.allows(false) != now.allows(false)) {
            differences.add("other directions of traffic");
        } else if (before.roadClass() != now.roadClass()
                || before.forwardKmh() != now.forwardKmh()
                || before.backwardKmh() != now.backwardKmh()) {
            differences.add("another class or speed");
        }
        return String.join(", ", differences);
    }

    private static void add(FindingLog findings, Finding.Type type, Segment segment, String detail) {
        findings.add(
                type,
                segment.id(),
                segment.line().middle(),
                segment.street().isEmpty() ? detail : segment.street() + ": " + detail);
    }
}
