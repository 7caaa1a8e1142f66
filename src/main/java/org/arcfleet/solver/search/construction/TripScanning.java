package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Path scanning for trucks that reload, with windows and one product a trip (Dror, Leung and Mullaseril's extension).
 *
 * <p>The truck that is free soonest makes the next trip. The trip goes on to whichever task a rule ranks first, among those
 * that fit its load, its product and their own windows.
 */
final class TripScanning {
    /** The longest waits for a window that are tried, as parts of the shift. */
    private static final int[] PATIENCE_DIVISORS = {100, 16};

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final TripRanking rule;
    private final int patienceDivisor;
    private final FleetBuilder draft;
    private final IntArrayList waiting;

    private enum TripRanking {
        ROUND_TRIP_PER_LOAD,
        APPROACH_PER_LOAD,
        ROUND_TRIP,
        WAY_HOME,
        AWAY_UNTIL_HALF_FULL,
        APPROACH
    }

    private TripScanning(SearchProblem problem, TripRanking rule, int patienceDivisor) {
        this.problem = problem;
        this.rule = rule;
        this.patienceDivisor = patienceDivisor;
        tables = problem.tables;
        draft = new FleetBuilder(problem);
        waiting = IntArrayList.toList(IntStream.range(0, tables.firstReload()));
    }

    /** The best routes that any of the six rules gives. */
    static FleetSolution best(SearchProblem problem) {
        return Arrays.stream(TripRanking.values())
                .flatMap(rule -> Arrays.stream(PATIENCE_DIVISORS)
                        .mapToObj(divisor -> new TripScanning(problem, rule, divisor).routes()))
                .reduce(FleetSolution::orBetter)
                .orElseThrow();
    }

    private FleetSolution routes() {
        var free = new PriorityQueue<Integer>(Comparator.<Integer>comparingLong(
                        vehicle -> draft.route(vehicle).time())
                .thenComparingInt(vehicle -> vehicle));
        IntStream.range(0, tables.vehicleCount()).forEach(free::add);
        while (!free.isEmpty()) {
            int vehicle = free.remove();
            if (trip(vehicle)) {
                free.add(vehicle);
            }
        }
        return draft.finish();
    }

    /** Tells whether the vehicle found any work. */
    private boolean trip(int vehicle) {
        long patience = problem.shift(vehicle) / patienceDivisor;
        int start = tables.startVisit(vehicle);
        IntArrayList first = ranked(vehicle, start, 0, visit -> true);
        int last = InstanceArrays.NONE;
        for (long wait = patience + 1;
                last == InstanceArrays.NONE && wait <= 2 * problem.shift(vehicle) + 1;
                wait *= 2) {
            last = addFirstOf(first, vehicle, wait);
        }
        boolean found = last != InstanceArrays.NONE;
        long load = 0;
        while (last != InstanceArrays.NONE) {
            load += tables.demand(tables.taskOf(last));
            last = addFirstOf(ranked(vehicle, last, load, draft.route(vehicle)::hasRoomFor), vehicle, patience);
        }
        return found;
    }

    private int addFirstOf(IntArrayList visits, int vehicle, long patience) {
        for (int visit : visits) {
            if (draft.add(vehicle, visit, InstanceArrays.NONE, patience) == RouteBuilder.AddResult.ADDED) {
                waiting.removeIf(other -> tables.taskOf(other) == tables.taskOf(visit));
                return visit;
            }
        }
        return InstanceArrays.NONE;
    }

    private IntArrayList ranked(int vehicle, int from, long load, IntPredicate fits) {
        int[] visits = waiting.intStream().filter(fits).toArray();
        double[] ranks = Arrays.stream(visits)
                .mapToDouble(visit -> rank(vehicle, from, visit, load))
                .toArray();
        int[] order = IntStream.range(0, visits.length).toArray();
        DoubleArrays.radixSortIndirect(order, ranks, true);
        return IntArrayList.toList(Arrays.stream(order).map(index -> visits[index]));
    }

    private double rank(int vehicle, int from, int visit, long load) {
        int task = tables.taskOf(visit);
        double approach = problem.deadheads.between(vehicle, from, visit);
        double home = problem.deadheads.between(vehicle, visit, tables.firstEnd(vehicle));
        double demand = Math.max(0.5, (double) tables.demand(task));
        return switch (rule) {
            case ROUND_TRIP_PER_LOAD -> (approach + home) / demand;
            case APPROACH_PER_LOAD -> approach / demand;
            case ROUND_TRIP -> approach + home;
            case WAY_HOME -> home;
            case AWAY_UNTIL_HALF_FULL -> 2 * load < problem.capacityFor(vehicle, task) ? -home : approach;
            case APPROACH -> approach;
        };
    }
}
