package org.arcfleet.streets.corrections;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;
import org.jspecify.annotations.Nullable;

/** Applies corrections: first the links, then the changes to streets, then the turns. Of two changes to one thing, the later holds. */
public final class CorrectedNetwork {
    /** A line that is drawn by hand strays this far from the street that it means. */
    private static final double REACH_METRES = 12;

    private static final double LEAST_COVERED_SHARE = 0.6;
    private static final String NO_STREET = "No street runs there.";

    private final Map<String, CorrectionOutcome> outcomes = new HashMap<>();
    private final List<Correction> corrections;
    private Network network;

    public CorrectedNetwork(Network base, List<Correction> corrections) {
        this.corrections = corrections;
        network = base;
        apply(Set.of(CorrectionKind.LINK), draft -> correction -> link(correction, draft));
        apply(Set.of(CorrectionKind.DIRECTION, CorrectionKind.STREET, CorrectionKind.REMOVE), draft -> {
            var matcher = new StreetMatcher(network);
            return correction -> changeStreets(correction, matcher, draft);
        });
        apply(Set.of(CorrectionKind.TURN, CorrectionKind.TURNAROUND), draft -> {
            var paths = new TurnPaths(network, new StreetMatcher(network));
            return correction -> {
                if (correction.kind() == CorrectionKind.TURN) {
                    turn(correction, paths.of(correction), draft);
                } else {
                    turnaround(correction, paths.junctionAt(correction.line().get(0)), draft);
                }
            };
        });
        long misfits = outcomes.values().stream()
                .filter(outcome -> outcome.problem() != null)
                .count();
        if (misfits > 0) {
            network = network.withWarning("The map: " + misfits + " of its corrections "
                    + (misfits == 1 ? "does" : "do") + " not fit it. The import report lists them.");
        }
    }

    public Network network() {
        return network;
    }

    /** In the order of the corrections. */
    public List<CorrectionOutcome> outcomes() {
        return corrections.stream()
                .map(correction -> Objects.requireNonNull(outcomes.get(correction.id())))
                .toList();
    }

    private void apply(Set<CorrectionKind> kinds, Function<NetworkDraft, Consumer<Correction>> change) {
        List<Correction> own = corrections.stream()
                .filter(correction -> kinds.contains(correction.kind()))
                .toList();
        if (!own.isEmpty()) {
            var draft = new NetworkDraft(network);
            own.forEach(change.apply(draft));
            network = draft.build();
        }
    }

    private void note(Correction correction, String summary, @Nullable String problem) {
        String own = correction.get("note");
        outcomes.put(
                correction.id(),
                new CorrectionOutcome(
                        correction.id(),
                        summary.replaceFirst("^an ", "An ") + (own.isEmpty() ? "" : " (" + own + ")"),
                        problem,
                        correction.place()));
    }

    /** A newer map may have the street itself, which must then not be served twice. */
    private void link(Correction link, NetworkDraft draft) {
        String summary = "A link" + (link.get("name").isEmpty() ? "" : " called " + link.get("name"));
        Polyline drawn = Polyline.of(link.line());
        if (isMapped(drawn)) {
            note(link, summary, "The map has a street there now.");
            return;
        }
        boolean joined = draft.link(link.line(), line -> {
            int kmh = RoadClass.RESIDENTIAL.kmh(OptionalInt.empty());
            return changed(
                    new Segment(
                            "c" + link.id(),
                            "c" + link.id(),
                            0,
                            0,
                            line,
                            line.metres(),
                            "",
                            RoadClass.RESIDENTIAL,
                            kmh,
                            kmh,
                            Segment.Form.STREET,
                            false,
                            Map.of(),
                            List.of()),
                    link,
                    true);
        });
        note(link, summary, joined ? null : "Neither of its ends is near a street.");
    }

    private boolean isMapped(Polyline link) {
        double reach = Math.min(REACH_METRES / 2, link.metres() / 10);
        return link.metres() > 1
                && DoubleStream.of(0.2, 0.4, 0.5, 0.6, 0.8)
                        .mapToObj(link::pointAt)
                        .allMatch(place -> network.segments().stream()
                                .anyMatch(segment -> !segment.isFootway()
                                        && segment.line().first().metresTo(place) <= segment.metres() + reach
                                        && segment.line().metresFrom(place) <= reach));
    }

    private void changeStreets(Correction correction, StreetMatcher matcher, NetworkDraft draft) {
        Polyline drawn = Polyline.of(correction.line());
        List<Arc> along = arcsAlong(drawn, matcher);
        for (Arc arc : along) {
            draft.segments.set(arc.segment(), changed(draft.segments.get(arc.segment()), correction, arc.forward()));
            if (correction.kind() == CorrectionKind.REMOVE) {
                draft.removed.set(arc.segment());
            }
        }
        String street = along.isEmpty() ? "A street" : nameOf(along.get(0));
        String summary = switch (correction.kind()) {
            case REMOVE -> street + " is removed";
            case DIRECTION -> street + (correction.get("direction").equals("both") ? " is two-way" : " is one-way");
            default ->
                street + " has "
                        + correction.values().entrySet().stream()
                                .filter(value -> !value.getKey().equals("note"))
                                .map(value -> value.getKey() + " " + value.getValue())
                                .collect(Collectors.joining(", "));
        };
        double covered =
                along.stream().mapToDouble(arc -> network.segment(arc).metres()).sum();
        note(
                correction,
                summary,
                along.isEmpty()
                        ? NO_STREET
                        : covered < LEAST_COVERED_SHARE * drawn.metres()
                                ? "Only a part of its line runs along a street."
                                : null);
    }

    /** Each points the way that the line is drawn, whether or not it may be driven so. Of a street and its sidewalk, the nearer is meant. */
    private List<Arc> arcsAlong(Polyline drawn, StreetMatcher matcher) {
        ToDoubleFunction<Integer> offset = segment -> drawn.size() == 1
                ? network.segments().get(segment).line().metresFrom(drawn.first())
                : Math.min(
                        drawn.metresFrom(network.segments().get(segment).line().pointAt(0.5)),
                        network.segments().get(segment).line().metresFrom(drawn.pointAt(0.5)));
        List<Integer> near = (drawn.size() == 1
                        ? matcher.near(drawn.first(), REACH_METRES)
                        : matcher.segments(StreetReference.along(drawn)))
                .stream()
                        .filter(segment -> offset.applyAsDouble(segment) <= REACH_METRES)
                        .sorted(Comparator.comparingDouble(offset))
                        .toList();
        if (near.isEmpty() || drawn.size() == 1) {
            return near.stream().limit(1).map(segment -> new Arc(segment, true)).toList();
        }
        Set<Arc> forward = matcher.arcs(StreetReference.along(drawn), TravelDirection.FORWARD);
        boolean exact = near.stream()
                        .filter(segment -> offset.applyAsDouble(segment) < 0.5)
                        .mapToDouble(segment -> network.segments().get(segment).metres())
                        .sum()
                > 0.9 * drawn.metres();
        return near.stream()
                .filter(segment -> network.segments().get(segment).isFootway()
                                == network.segments().get(near.get(0)).isFootway()
                        && (!exact || offset.applyAsDouble(segment) < 0.5))
                .map(segment -> new Arc(
                        segment,
                        network.segments().get(segment).allows(true)
                                ? forward.contains(new Arc(segment, true))
                                : !forward.contains(new Arc(segment, false))))
                .toList();
    }

    /** With {@code alongLine}, the segment's own line points the way that the correction's does. */
    private static Segment changed(Segment segment, Correction correction, boolean alongLine) {
        RoadClass roadClass = correction.get("class").isEmpty()
                ? segment.roadClass()
                : RoadClass.valueOf(correction.get("class").toUpperCase(Locale.ROOT));
        String direction = correction.get("direction");
        ToIntFunction<Boolean> kmh = forward -> {
            if (direction.isEmpty()
                    ? !segment.allows(forward)
                    : direction.equals(forward == alongLine ? "backward" : "forward")) {
                return 0;
            }
            return !correction.get("speed").isEmpty()
                    ? Integer.parseInt(correction.get("speed"))
                    : roadClass != segment.roadClass()
                            ? segment.form().limited(roadClass.kmh(OptionalInt.empty()))
                            : segment.kmh(forward == segment.allows(forward));
        };
        Map<String, String> attributes = new HashMap<>(segment.attributes());
        for (String key : List.of("lanes", "maxweight", "maxheight", "maxwidth")) {
            if (!correction.get(key).isEmpty()) {
                attributes.keySet().removeIf(other -> other.startsWith(key));
                attributes.put(key, correction.get(key));
            }
        }
        return segment.with(
                correction.values().getOrDefault("name", segment.street()),
                roadClass,
                kmh.applyAsInt(true),
                kmh.applyAsInt(false),
                attributes);
    }

    private void turn(Correction correction, List<List<Arc>> paths, NetworkDraft draft) {
        boolean only = correction.get("only").equals("true");
        for (List<Arc> path : paths) {
            if (correction.allows()) {
                draft.bans.removeIf(ban -> Collections.indexOfSubList(path, ban) >= 0);
            } else {
                draft.bans.add(path);
            }
            for (int place = 1; only && place < path.size(); place++) {
                for (Arc exit : network.leaving(network.tail(path.get(place)))) {
                    if (!exit.equals(path.get(place))) {
                        draft.bans.add(Stream.concat(path.stream().limit(place), Stream.of(exit))
                                .toList());
                    }
                }
            }
        }
        String verdict = only ? " is the only way on" : correction.allows() ? " is allowed" : " is banned";
        if (paths.isEmpty()) {
            note(
                    correction,
                    "A turn" + verdict,
                    correction.line().isEmpty()
                            ? "No streets with the ids " + correction.get("from") + " and " + correction.get("to")
                                    + " meet."
                            : "No junction with such streets is there.");
            return;
        }
        List<Arc> path = paths.get(0);
        boolean drivable = paths.stream().anyMatch(each -> each.stream().allMatch(network::allows));
        note(
                correction,
                "The turn from " + nameOf(path.get(0)) + " into " + nameOf(path.get(path.size() - 1)) + verdict,
                drivable || !correction.allows() ? null : "A one-way street forbids it all the same.");
    }

    /** Trucks reverse out of a dead end where they cannot turn, so no ban is needed there. */
    private void turnaround(Correction correction, int junction, NetworkDraft draft) {
        String summary = correction.allows() ? "Trucks can turn round" : "Trucks cannot turn round";
        if (junction < 0) {
            note(correction, summary, "No junction or dead end is there.");
            return;
        }
        draft.turning.put(network.junction(junction), correction.allows());
        List<Arc> arms = network.arms(junction).stream()
                .filter(arm -> !network.segment(arm).isFootway())
                .toList();
        for (Arc arm : arms) {
            if (correction.allows() || arms.size() == 1) {
                draft.bans.remove(List.of(arm.reversed(), arm));
            } else {
                draft.bans.add(List.of(arm.reversed(), arm));
            }
        }
        note(correction, summary + " on " + nameOf(network.arms(junction).get(0)), null);
    }

    private String nameOf(Arc arc) {
        return network.segment(arc).street().isEmpty()
                ? "an unnamed road"
                : network.segment(arc).street();
    }
}
