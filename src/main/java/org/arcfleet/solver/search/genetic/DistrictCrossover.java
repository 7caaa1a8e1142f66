package org.arcfleet.solver.search.genetic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Grafts the routes of one district of a donor onto a base solution, in place of the routes that are most like them
 * (after Nagata and Kobayashi's selective route exchange). A route passes whole, with its reloads and its order, to a vehicle of
 * the same kind, and so keeps every rule.
 */
final class DistrictCrossover {
    private static final int MIN_GRAFT_LIMIT = 2;

    private DistrictCrossover() {}

    /** No task is served twice, but those that only the replaced routes had are not served at all. */
    static int[][] of(SearchProblem problem, int[][] base, int[][] donor, int mostRoutes, SplittableRandom random) {
        InstanceArrays tables = problem.tables;
        List<Integer> district = nearestFirst(problem, donor, random);
        int limit = Math.min(district.size(), Math.max(MIN_GRAFT_LIMIT, Math.min(mostRoutes, district.size() / 2)));
        List<Integer> grafts = district.subList(0, 1 + random.nextInt(limit));
        var grafted = new BitSet();
        grafts.forEach(vehicle -> tasks(tables, donor[vehicle]).forEach(grafted::set));

        List<Integer> mostAlikeFirst = sorted(
                IntStream.range(0, base.length),
                base.length,
                vehicle -> -tasks(tables, base[vehicle])
                        .map(task -> grafted.get(task) ? 1 : 0)
                        .average()
                        .orElse(0.01));
        int[][] child = new int[base.length][];
        for (int graft : grafts) {
            int taker = mostAlikeFirst.stream()
                    .filter(vehicle -> child[vehicle] == null && problem.kind(vehicle) == problem.kind(graft))
                    .findFirst()
                    .orElseThrow();
            child[taker] = drivenBy(tables, taker, donor[graft]);
        }
        Arrays.setAll(
                child, vehicle -> child[vehicle] != null ? child[vehicle] : without(tables, base[vehicle], grafted));
        return child;
    }

    /** A trip that is left with no task goes, and its reload with it. */
    private static int[] without(InstanceArrays tables, int[] route, BitSet tasks) {
        var left = new IntArrayList(route.length);
        for (int visit : route) {
            int task = tables.taskOf(visit);
            boolean goes = task >= 0 ? tasks.get(task) : tables.isReload(visit) && tables.taskOf(left.topInt()) < 0;
            if (!goes) {
                left.add(visit);
            }
        }
        if (tables.isReload(left.peekInt(1))) {
            left.removeInt(left.size() - 2);
        }
        return left.toIntArray();
    }

    /** The vehicles in use, by how near their routes come to a random task, or by how near they stay. */
    private static List<Integer> nearestFirst(SearchProblem problem, int[][] routes, SplittableRandom random) {
        int centre = problem.tables.firstVisit(random.nextInt(problem.tables.taskCount()));
        double weightOfNearest = random.nextBoolean() ? 100 : 0;
        return sorted(
                IntStream.range(0, routes.length).filter(vehicle -> routes[vehicle].length > 2),
                routes.length,
                vehicle -> {
                    var distances = Arrays.stream(routes[vehicle], 1, routes[vehicle].length - 1)
                            .map(visit -> problem.deadheads.between(centre, visit))
                            .summaryStatistics();
                    return distances.getAverage() + weightOfNearest * distances.getMin();
                });
    }

    private static List<Integer> sorted(IntStream vehicles, int vehicleCount, IntToDoubleFunction key) {
        double[] keys = new double[vehicleCount];
        List<Integer> listed = vehicles.boxed().toList();
        listed.forEach(vehicle -> keys[vehicle] = key.applyAsDouble(vehicle));
        return listed.stream()
                .sorted((a, b) -> Double.compare(keys[a], keys[b]))
                .toList();
    }

    private static int[] drivenBy(InstanceArrays tables, int vehicle, int[] route) {
        int[] own = route.clone();
        int last = route.length - 1;
        own[0] = tables.startVisit(vehicle);
        own[last] = tables.firstEnd(vehicle) + route[last] - tables.firstAlternative(route[last]);
        return own;
    }

    static IntStream tasks(InstanceArrays tables, int[] route) {
        return Arrays.stream(route).map(tables::taskOf).filter(task -> task >= 0);
    }
}
