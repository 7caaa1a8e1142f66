package org.arcfleet.lab.classics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.arcfleet.lab.classics.PlainCarp.PlainEdge;

/**
 * Christofides's construct-strike, with Pearn's rule for the cycles, for which Christofides gives none. A cycle from the depot is
 * built of edges that are still to be served, and is struck out. Where none fits, artificial edges make the rest even and connected.
 */
public final class ConstructStrike {
    private ConstructStrike() {}

    public static List<IntArrayList> trips(PlainCarp problem) {
        Set<PlainEdge> left = new LinkedHashSet<>(problem.tasks);
        List<IntArrayList> trips = new ArrayList<>();
        while (!left.isEmpty()) {
            IntArrayList trip = cycle(problem, new ShrinkingGraph(problem, left));
            trip = trip.isEmpty() ? cycle(problem, new ShrinkingGraph(problem, left).madeEven()) : trip;
            trip = trip.isEmpty() ? untilFull(problem, new ShrinkingGraph(problem, left).madeEven()) : trip;
            // Artificial edges can lead a walk back to the depot before it has served anything.
            trip = trip.isEmpty() ? IntArrayList.of(2 * left.iterator().next().task()) : trip;
            trip.forEach(pass -> left.remove(problem.tasks.get(pass / 2)));
            trips.add(trip);
        }
        return trips;
    }

    /** It goes on by the edge whose lightest way home has the most load that still fits. Empty if no cycle fits. */
    private static IntArrayList cycle(PlainCarp problem, ShrinkingGraph graph) {
        var walk = new IntArrayList();
        int node = problem.depot;
        while (true) {
            int best = -1;
            long most = -1;
            for (int edge : graph.edgesAt(node)) {
                IntArrayList home = graph.chainThrough(edge, node, problem.depot, PlainEdge::demand);
                if (home != null
                        && graph.load(home) > most
                        && graph.load(walk) + graph.load(home) <= problem.capacity) {
                    best = edge;
                    most = graph.load(home);
                }
            }
            if (best < 0) {
                return graph.passes(problem.depot, walk);
            }
            walk.add(best);
            graph.strike(best);
            node = graph.edge(best).beyond(node);
        }
    }

    /** It follows any edges that fit, those to be served first, and then takes the shortest way home. */
    private static IntArrayList untilFull(PlainCarp problem, ShrinkingGraph graph) {
        var walk = new IntArrayList();
        for (int node = problem.depot; ; node = graph.edge(walk.topInt()).beyond(node)) {
            long room = problem.capacity - graph.load(walk);
            OptionalInt next = Arrays.stream(graph.edgesAt(node))
                    .filter(edge -> graph.edge(edge).demand() <= room)
                    .findFirst();
            if (next.isEmpty()) {
                return graph.passes(problem.depot, walk);
            }
            walk.add(next.getAsInt());
            graph.strike(next.getAsInt());
        }
    }
}
