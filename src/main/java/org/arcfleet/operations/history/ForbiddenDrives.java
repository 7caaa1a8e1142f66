package org.arcfleet.operations.history;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.Suggestion;
import org.arcfleet.streets.match.StreetMatcher;

/** Finds where trucks regularly do what the map forbids, which more often means that the map is wrong than that they all are. */
public final class ForbiddenDrives {
    /** One driver's short cut on one night is no reason to change the map. */
    private static final int LEAST_DRIVES = 3;

    private static final int LEAST_OUTINGS = 2;

    /** Fixes that stray from one carriageway of a divided road look like a drive the wrong way along the other. */
    private static final double MEDIAN_METRES = 30;

    private ForbiddenDrives() {}

    /** Takes entries in the order of their ends. The most frequent come first. */
    public static List<Suggestion> in(List<LoggedTraversal> log, Network network, StreetMatcher matcher) {
        Set<List<Arc>> bans = Set.copyOf(network.bannedPaths());
        Map<List<Arc>, List<LoggedTraversal>> drives = new LinkedHashMap<>();
        Map<String, LoggedTraversal> latest = new HashMap<>();
        for (LoggedTraversal entry : log) {
            LoggedTraversal before = entry.route().reported() ? null : latest.put(entry.vehicle(), entry);
            var arc = new Arc(network.indexOf(entry.segment()), entry.forward());
            if (arc.segment() < 0 || entry.route().reported() || !entry.certain() || !entry.complete()) {
                continue;
            }
            List<Arc> turn =
                    before == null || !before.certain() || !before.end().equals(entry.start())
                            ? List.of()
                            : List.of(new Arc(network.indexOf(before.segment()), before.forward()), arc);
            if (!network.allows(arc) || bans.contains(turn)) {
                drives.computeIfAbsent(network.allows(arc) ? turn : List.of(arc), unused -> new ArrayList<>())
                        .add(entry);
            }
        }
        return drives.entrySet().stream()
                .filter(each -> isRegular(each.getValue())
                        && (each.getKey().size() > 1 || !isDivided(each.getKey().get(0), network, matcher)))
                .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
                .map(each -> suggestion(each.getKey(), each.getValue().size(), network))
                .toList();
    }

    private static boolean isRegular(List<LoggedTraversal> drives) {
        return drives.size() >= LEAST_DRIVES
                && drives.stream()
                                .map(drive ->
                                        List.of(drive.vehicle(), drive.end().truncatedTo(ChronoUnit.DAYS)))
                                .distinct()
                                .count()
                        >= LEAST_OUTINGS;
    }

    private static boolean isDivided(Arc wrongWay, Network network, StreetMatcher matcher) {
        Segment own = network.segment(wrongWay);
        return own.form() != Segment.Form.STREET
                || matcher.near(own.line().pointAt(0.5), MEDIAN_METRES).stream().anyMatch(index -> {
                    Segment other = network.segments().get(index);
                    return other.street().equals(own.street())
                            && other.allows(true) != other.allows(false)
                            && Math.abs(Math.IEEEremainder(
                                            network.startBearing(new Arc(index, other.allows(true)))
                                                    - network.startBearing(wrongWay),
                                            360))
                                    < 45;
                });
    }

    private static Suggestion suggestion(List<Arc> path, int count, Network network) {
        Function<Arc, String> name = arc -> network.segment(arc).street().isEmpty()
                ? "an unnamed road"
                : network.segment(arc).street();
        return path.size() == 1
                ? Suggestion.of(
                        "driven",
                        "Make " + name.apply(path.get(0)) + " two-way: trucks have driven against its one-way " + count
                                + " times",
                        0,
                        Correction.direction(network.line(path.get(0)), "both"))
                : Suggestion.of(
                        "driven",
                        "Allow the turn from " + name.apply(path.get(0)) + " into " + name.apply(path.get(1))
                                + ": trucks have made it " + count + " times",
                        0,
                        Correction.allowing(path, network));
    }
}
