package org.arcfleet.lab.classics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.lab.classics.PlainCarp.PlainEdge;
import org.arcfleet.solver.lp.GeneralizedAssignment;

/**
 * The cycle assignment of Benavent, Campos, Corberán and Mota: cluster first, route second. Each vehicle gets a seed node, far from the
 * others, and gathers light cycles around it. A generalized assignment problem then shares all edges out, and prefers to keep those
 * clusters. The authors' exchange of chains between the two steps is left out.
 */
public final class CycleAssignment {
    /** The assignment need not be the best one, so its search ends after this many branches. */
    private static final int MOST_BRANCHES = 50;

    private CycleAssignment() {}

    /** With as few vehicles as an assignment is found for. Past the deadline, each edge gets a trip of its own. */
    public static List<IntArrayList> trips(PlainCarp problem, Budget budget) {
        for (int fleet = problem.fewestTrips();
                fleet < problem.tasks.size() && !budget.isOverdue();
                fleet += 1 + fleet / 30) {
            int[] seeds = seeds(problem, fleet);
            List<IntArrayList> trips =
                    assign(problem, seeds, clusters(problem, seeds), BudgetShares.share(budget, 0.5));
            if (!trips.isEmpty()) {
                return trips;
            }
        }
        return IntStream.range(0, problem.tasks.size())
                .mapToObj(task -> IntArrayList.of(2 * task))
                .toList();
    }

    /** Each in turn moves to where the product of its distances to the others and to the depot is greatest. */
    private static int[] seeds(PlainCarp problem, int count) {
        int[] nodes = problem.tasks.stream()
                .flatMapToInt(task -> IntStream.of(task.one(), task.other()))
                .distinct()
                .toArray();
        double[] spread = Arrays.stream(nodes)
                .mapToDouble(node -> Math.log1p(problem.between(node, problem.depot)))
                .toArray();
        int[] seeds = new int[count];
        for (int turn = 0; turn < 4 * count; turn++) {
            int old = seeds[turn % count];
            int best = 0;
            for (int index = 0; index < nodes.length; index++) {
                spread[index] -= turn < count ? 0 : Math.log1p(problem.between(nodes[index], old));
                best = spread[index] > spread[best] ? index : best;
            }
            int seed = nodes[best];
            seeds[turn % count] = seed;
            Arrays.setAll(spread, index -> spread[index] + Math.log1p(problem.between(nodes[index], seed)));
        }
        return seeds;
    }

    /** For each task, the vehicle whose cycles hold it, or -1. The vehicle with the most room takes the lightest cycle that touches its own. */
    private static int[] clusters(PlainCarp problem, int[] seeds) {
        ShrinkingGraph graph = new ShrinkingGraph(problem, problem.tasks).madeEven();
        int[] vehicleOf = new int[problem.tasks.size()];
        Arrays.fill(vehicleOf, -1);
        long[] load = new long[seeds.length];
        List<BitSet> reached = Stream.generate(BitSet::new).limit(seeds.length).toList();
        var open = new PriorityQueue<Integer>(Comparator.comparingLong(vehicle -> load[vehicle]));
        for (int vehicle = 0; vehicle < seeds.length; vehicle++) {
            reached.get(vehicle).set(seeds[vehicle]);
            open.add(vehicle);
        }
        while (!open.isEmpty()) {
            int vehicle = open.remove();
            IntArrayList cycle = reached.get(vehicle).stream()
                    .boxed()
                    .flatMap(node -> Arrays.stream(graph.edgesAt(node))
                            .boxed()
                            .flatMap(
                                    edge -> Stream.ofNullable(graph.chainThrough(edge, node, node, PlainEdge::demand))))
                    .min(Comparator.comparingLong(graph::load))
                    .orElse(null);
            if (cycle != null && load[vehicle] + graph.load(cycle) <= problem.capacity) {
                for (int number : cycle) {
                    PlainEdge edge = graph.edge(number);
                    graph.strike(number);
                    reached.get(vehicle).set(edge.one());
                    reached.get(vehicle).set(edge.other());
                    if (edge.task() != PlainCarp.NO_TASK) {
                        vehicleOf[edge.task()] = vehicle;
                    }
                }
                load[vehicle] += graph.load(cycle);
                open.add(vehicle);
            }
        }
        return vehicleOf;
    }

    /** No trips if no assignment is found. */
    private static List<IntArrayList> assign(PlainCarp problem, int[] seeds, int[] clusterOf, Budget budget) {
        double[][] costs = new double[clusterOf.length][seeds.length];
        for (int task = 0; task < costs.length; task++) {
            PlainEdge edge = problem.tasks.get(task);
            for (int vehicle = 0; vehicle < seeds.length; vehicle++) {
                int via = Math.min(
                        problem.between(problem.depot, edge.one()) + problem.between(edge.other(), seeds[vehicle]),
                        problem.between(problem.depot, edge.other()) + problem.between(edge.one(), seeds[vehicle]));
                costs[task][vehicle] = clusterOf[task] == vehicle
                        ? 0
                        : via + edge.cost() - problem.between(problem.depot, seeds[vehicle]);
            }
        }
        var room = new GeneralizedAssignment.SharedRoom(
                problem.tasks.stream().map(task -> (double) task.demand()).toList(),
                Collections.nCopies(seeds.length, (double) problem.capacity));
        List<Integer> vehicleOf = GeneralizedAssignment.solve(costs, List.of(room), MOST_BRANCHES, budget)
                .takers();
        List<IntArrayList> trips = Stream.generate(IntArrayList::new)
                .limit(vehicleOf.isEmpty() ? 0 : seeds.length)
                .toList();
        for (int task : vehicleOf.isEmpty() ? List.<Integer>of() : problem.farthestFirst()) {
            IntArrayList trip = trips.get(vehicleOf.get(task));
            PlainCarp.TripPlace place = problem.placeFor(task, trip);
            trip.add(place.index(), place.pass());
        }
        trips.forEach(problem::polished);
        return trips.stream().allMatch(trip -> problem.load(trip) <= problem.capacity) ? trips : List.of();
    }
}
