package org.arcfleet.lab.classics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.lab.classics.PlainCarp.PlainEdge;
import org.arcfleet.lab.classics.PlainCarp.TripPlace;
import org.jspecify.annotations.Nullable;

/**
 * Pearn's augment-insert. The farthest edges get the cheapest cycles through them, which serve what they pass. Edges that lie on no
 * cycle are then put at the ends of new trips, if the detour is within a limit. Several limits are tried, and the best counts.
 */
public final class AugmentInsert {
    /** As shares of the mean trip for a single edge. */
    private static final double[] LIMITS = {0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1000};

    private AugmentInsert() {}

    public static List<IntArrayList> trips(PlainCarp problem) {
        var graph = new ShrinkingGraph(problem, problem.edges);
        int[] edgeOf = IntStream.range(0, problem.edges.size())
                .filter(edge -> graph.edge(edge).task() != PlainCarp.NO_TASK)
                .toArray();
        Set<Integer> left = new LinkedHashSet<>(problem.farthestFirst());
        List<IntArrayList> augmented = new ArrayList<>();
        for (int task : List.copyOf(left)) {
            IntArrayList passed = left.contains(task) ? cycleThrough(edgeOf[task], problem, graph) : null;
            if (passed != null) {
                Set<Integer> served = servedOf(passed, left, problem);
                passed.removeIf(pass -> !served.contains(pass / 2));
                served.forEach(each -> graph.strike(edgeOf[each]));
                left.removeAll(served);
                augmented.add(passed);
            }
        }
        double mean = left.stream().mapToLong(problem::roundTrip).average().orElse(0);
        augmented.addAll(problem.shortest(
                Arrays.stream(LIMITS).mapToObj(share -> insert(problem, new ArrayList<>(left), share * mean))));
        return augmented;
    }

    /** The passes along the cheapest way out and the cheapest other way back; null if there are no two such ways. */
    private static @Nullable IntArrayList cycleThrough(int edge, PlainCarp problem, ShrinkingGraph graph) {
        graph.strike(edge);
        IntArrayList out = graph.chain(problem.depot, graph.edge(edge).one(), PlainEdge::cost);
        graph.restore(edge);
        if (out == null) {
            return null;
        }
        out.forEach(graph::strike);
        IntArrayList back = graph.chainThrough(edge, graph.edge(edge).one(), problem.depot, PlainEdge::cost);
        out.forEach(graph::restore);
        if (back == null) {
            return null;
        }
        out.addAll(back);
        return graph.passes(problem.depot, out);
    }

    /** Those that fit, the farthest first. */
    private static Set<Integer> servedOf(IntArrayList passed, Set<Integer> left, PlainCarp problem) {
        Set<Integer> served = new HashSet<>();
        long room = problem.capacity;
        for (int task : left) {
            if ((passed.contains(2 * task) || passed.contains(2 * task + 1)) && problem.demand(task) <= room) {
                served.add(task);
                room -= problem.demand(task);
            }
        }
        return served;
    }

    private static List<IntArrayList> insert(PlainCarp problem, List<Integer> left, double limit) {
        List<IntArrayList> trips = new ArrayList<>();
        while (!left.isEmpty()) {
            IntArrayList trip = IntArrayList.of(2 * left.remove(0));
            for (Iterator<Integer> tasks = left.iterator(); tasks.hasNext(); ) {
                int task = tasks.next();
                TripPlace first = problem.placeAt(task, trip, 0);
                TripPlace last = problem.placeAt(task, trip, trip.size());
                TripPlace place = first.detour() < last.detour() ? first : last;
                if ((double) place.detour() <= limit && problem.load(trip) + problem.demand(task) <= problem.capacity) {
                    trip.add(place.index(), place.pass());
                    tasks.remove();
                }
            }
            trips.add(trip);
        }
        return trips;
    }
}
