package org.arcfleet.studies.today;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.operations.matching.MatchedTracks;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.TodaysRoutes;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.tracks.TrackFile;

/** Makes today's routes from a GPS log. Each street goes to the vehicle that served it most often, in the order of its first passes. */
final class TrackedRoutes {
    private TrackedRoutes() {}

    static List<TodaysRoutes.RouteRow> rowsOf(TrackFile file, ProgramStreets streets, String place) {
        Network network = streets.network();
        Map<String, List<Traversal>> tracks = MatchedTracks.of(
                        new MatchingGraph(network, streets.program().goesOnFootways()),
                        file,
                        Map.of(),
                        streets::workingKmh)
                .byVehicle();
        Map<Integer, Map<String, Integer>> passes = new HashMap<>();
        tracks.forEach((vehicle, track) -> served(track, network)
                .forEach(arc -> passes.computeIfAbsent(arc.segment(), unused -> new TreeMap<>())
                        .merge(vehicle, 1, Integer::sum)));
        List<TodaysRoutes.RouteRow> rows = new ArrayList<>();
        tracks.forEach((vehicle, track) -> served(track, network)
                .distinct()
                .filter(arc -> Collections.max(
                                passes.getOrDefault(arc.segment(), Map.of()).entrySet(), Map.Entry.comparingByValue())
                        .getKey()
                        .equals(vehicle))
                .forEach(arc -> rows.add(new TodaysRoutes.RouteRow(
                        new RowOrigin(place, "pass", rows.size() + 1),
                        vehicle,
                        vehicle,
                        List.of(new StreetReference.Segments(
                                List.of(network.segment(arc).id()))),
                        (double) rows.size(),
                        arc.forward() ? TravelDirection.FORWARD : TravelDirection.BACKWARD,
                        true,
                        false))));
        return rows;
    }

    private static Stream<Arc> served(List<Traversal> track, Network network) {
        return track.stream().filter(Traversal::isService).map(Traversal::arc).filter(network::allows);
    }
}
