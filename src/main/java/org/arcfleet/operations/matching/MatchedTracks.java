package org.arcfleet.operations.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.VehicleTrack;

/**
 * Whole tracks, matched.
 *
 * @param byVehicle each one's traversals in order, with {@code serving} decided
 * @param dropped by reason, how many fixes or rows were not matched
 */
public record MatchedTracks(
        Network network,
        Map<String, List<Traversal>> byVehicle,
        int fixes,
        int matchedFixes,
        Map<String, Integer> dropped,
        List<String> notes) {

    /** The vehicles' planned routes help, for those that have one. */
    public static MatchedTracks of(
            MatchingGraph graph,
            TrackFile file,
            Map<String, List<RouteAlignment.PlannedArc>> routes,
            ToDoubleFunction<Arc> workingKmh) {
        Map<String, List<Traversal>> byVehicle = new TreeMap<>();
        int fixes = file.unreadRows();
        int matched = 0;
        int repeated = 0;
        int jumping = 0;
        for (VehicleTrack track : file.tracks()) {
            var route = new RouteAlignment(routes.getOrDefault(track.vehicle(), List.of()));
            var matcher = new TrackMatcher(graph);
            List<Traversal> found = new ArrayList<>();
            track.fixes().forEach(fix -> found.addAll(matcher.add(fix, route.prior())));
            TrackMatcher.TrackTail tail = matcher.tail();
            found.addAll(tail.traversals());
            found.replaceAll(traversal -> route.follow(traversal, workingKmh).traversal());
            byVehicle.put(track.vehicle(), found);
            fixes += track.fixes().size();
            matched += tail.matchedFixes();
            repeated += tail.repeatedFixes();
            jumping += tail.jumpingFixes();
        }
        Map<String, Integer> dropped = new TreeMap<>(Map.of(
                "incomplete",
                file.unreadRows(),
                "repeated",
                repeated,
                "jump",
                jumping,
                "offMap",
                fixes - matched - repeated - jumping - file.unreadRows()));
        List<String> notes = new ArrayList<>(file.notes());
        if (2 * matched < fixes - repeated) {
            notes.add(
                    "Most fixes are on no street. Are the tracks for this map, and are their longitudes and latitudes the right way round?");
        }
        return new MatchedTracks(graph.network(), byVehicle, fixes, matched, dropped, notes);
    }

    public Stream<Traversal> traversals() {
        return byVehicle.values().stream().flatMap(List::stream);
    }
}
