package org.arcfleet.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.operations.matching.MatchedTracks;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.PlannedRoutes;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.arcfleet.streets.tracks.Fix;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.TrackReader;
import org.arcfleet.streets.tracks.VehicleTrack;
import org.jspecify.annotations.Nullable;

/** Measures the matcher on tracks whose true routes are known, on one thread, and perhaps GraphHopper's beside it. */
public final class MatchBench {
    private final Network network;
    private final MatchingGraph graph;
    private final @Nullable GraphHopperPeer peer;
    private final PrintWriter out;
    private PlannedRoutes given = PlannedRoutes.NONE;

    /**
     * What a matcher made of some tracks.
     *
     * @param path by vehicle, all the arcs that it matched
     * @param credited those of them that it is sure of
     */
    record MatchRun(Map<String, List<Arc>> path, Map<String, List<Arc>> credited, double seconds) {}

    /** The folder has GraphHopper's jars. */
    public MatchBench(Network network, @Nullable Path peerJars, PrintWriter out) {
        this.network = network;
        this.out = out;
        graph = new MatchingGraph(network);
        peer = peerJars == null ? null : new GraphHopperPeer(network, peerJars);
        out.println("| Fix every | Matcher | Fixes | Route error | Credited | False credit | Fixes a second |");
        out.println("|--:|---|--:|--:|--:|--:|--:|");
    }

    /**
     * On made-up fixes along a plan's routes.
     *
     * @param skips null if the matchers are not given the plan. Otherwise ours is, and the drivers leave out this share of its small loops.
     */
    public void onPlan(Path folder, List<Integer> intervals, double noiseMetres, @Nullable Double skips, long seed)
            throws IOException, InterruptedException {
        PlannedRoutes plan = PlannedRoutes.read(folder, network);
        PlannedRoutes driven =
                skips == null ? plan : NoisyTracks.withoutSomeLoops(plan, network, skips, new Random(seed));
        given = skips == null ? PlannedRoutes.NONE : plan;
        Map<String, List<Arc>> truth = new HashMap<>();
        driven.arcs()
                .forEach((vehicle, arcs) -> truth.put(
                        vehicle,
                        arcs.stream().map(RouteAlignment.PlannedArc::arc).toList()));
        for (int every : intervals) {
            compare(every, NoisyTracks.of(driven, network, every, noiseMetres, new Random(seed)), truth);
        }
    }

    /** On one recorded track, thinned out. The truth is a table of the map's own ids, each with 1 if it is driven forward. */
    public void onTrack(Path file, Path truthFile, List<Integer> intervals) throws IOException, InterruptedException {
        VehicleTrack track = TrackReader.read(LayerReader.read(file, file.toString(), ReadOptions.NONE, false))
                .tracks()
                .get(0);
        Layer table = LayerReader.read(truthFile, truthFile.toString(), ReadOptions.NONE, false);
        Map<String, List<Integer>> segmentsOf = new HashMap<>();
        IntStream.range(0, network.segments().size())
                .forEach(index -> network.segments()
                        .get(index)
                        .rows()
                        .forEach(row -> segmentsOf
                                .computeIfAbsent(row.sourceId(), unused -> new ArrayList<>())
                                .add(index)));
        List<Arc> truth = new ArrayList<>();
        int missing = 0;
        for (LayerRow row : table.rows()) {
            List<Integer> segments =
                    segmentsOf.getOrDefault(row.value(table.fields().get(0)), List.of());
            // An import drops the rare line that is shorter than its tolerance.
            missing += segments.isEmpty() ? 1 : 0;
            if (missing > table.rows().size() / 100 || table.fields().size() < 2) {
                throw table.refusal(row, "expected an id that the map has, and then 1 or 0 for the direction");
            }
            segments.forEach(segment ->
                    truth.add(new Arc(segment, row.value(table.fields().get(1)).equals("1"))));
        }
        for (int every : intervals) {
            List<Fix> fixes = new ArrayList<>();
            for (Fix fix : track.fixes()) {
                if (fixes.isEmpty()
                        || fix.equals(track.fixes().get(track.fixes().size() - 1))
                        || !fix.time()
                                .isBefore(fixes.get(fixes.size() - 1).time().plusSeconds(every))) {
                    fixes.add(fix);
                }
            }
            compare(
                    every,
                    new TrackFile(List.of(new VehicleTrack(track.vehicle(), fixes)), 0, List.of()),
                    Map.of(track.vehicle(), truth));
        }
    }

    private void compare(int every, TrackFile tracks, Map<String, List<Arc>> truth)
            throws IOException, InterruptedException {
        int fixes =
                tracks.tracks().stream().mapToInt(track -> track.fixes().size()).sum();
        // Each matcher runs twice, so that the time is that of compiled code.
        ours(tracks);
        print(every, "Arcfleet", fixes, ours(tracks), truth);
        if (peer != null) {
            print(every, "GraphHopper", fixes, peer.match(tracks), truth);
        }
    }

    private MatchRun ours(TrackFile tracks) {
        long began = System.nanoTime();
        MatchedTracks matched = MatchedTracks.of(graph, tracks, given.arcs(), arc -> Double.MAX_VALUE);
        var run = new MatchRun(new HashMap<>(), new HashMap<>(), (System.nanoTime() - began) / 1e9);
        matched.byVehicle().forEach((vehicle, traversals) -> {
            run.path.put(vehicle, traversals.stream().map(Traversal::arc).toList());
            run.credited.put(
                    vehicle,
                    traversals.stream()
                            .filter(Traversal::isProven)
                            .map(Traversal::arc)
                            .toList());
        });
        return run;
    }

    /** The route error is that of Newson and Krumm: the length wrongly added and the length missed, over the true length. */
    private void print(int every, String matcher, int fixes, MatchRun run, Map<String, List<Arc>> truth) {
        double driven = metresBeyond(truth, Map.of());

        out.printf(
                Locale.ROOT,
                "| %d s | %s | %,d | %.2f%% | %.2f%% | %.2f%% | %,.0f |%n",
                every,
                matcher,
                fixes,
                100 * (metresBeyond(run.path, truth) + metresBeyond(truth, run.path)) / driven,
                100 * (1 - metresBeyond(truth, run.credited) / driven),
                100 * metresBeyond(run.credited, truth) / Math.max(1, metresBeyond(run.credited, Map.of())),
                fixes / run.seconds);
    }

    /** How much more the vehicles drive in one account than in the other. An arc counts each time that it is driven. */
    private double metresBeyond(Map<String, List<Arc>> one, Map<String, List<Arc>> other) {
        double metres = 0;
        for (var vehicle : one.entrySet()) {
            Map<Arc, Integer> surplus = new HashMap<>();
            vehicle.getValue().forEach(arc -> surplus.merge(arc, 1, Integer::sum));
            other.getOrDefault(vehicle.getKey(), List.of()).forEach(arc -> surplus.merge(arc, -1, Integer::sum));
            metres += surplus.entrySet().stream()
                    .mapToDouble(arc -> Math.max(0, arc.getValue())
                            * network.segment(arc.getKey()).metres())
                    .sum();
        }
        return metres;
    }
}
