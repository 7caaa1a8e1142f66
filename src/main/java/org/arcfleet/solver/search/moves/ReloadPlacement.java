package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.construction.TripSplit;
import org.arcfleet.solver.search.route.SearchProblem;

/** The cheapest places to reload along a route whose tasks stay in their order. It leaves opening hours aside. */
public final class ReloadPlacement {
    private ReloadPlacement() {}

    /** Each trip may carry up to this overload. */
    public static int[] best(SearchProblem problem, int vehicle, int[] route, long overload) {
        InstanceArrays tables = problem.tables;
        int[] stops = Arrays.stream(route).filter(v -> !tables.isReload(v)).toArray();
        var cuts = new BitSet();
        for (int from = 1, to = 2; from < stops.length - 1; to++) {
            if (to == stops.length - 1
                    || tables.product(tables.taskOf(stops[to])) != tables.product(tables.taskOf(stops[from]))) {
                int before = from - 1;
                cuts(problem, vehicle, Arrays.copyOfRange(stops, from, to), overload).stream()
                        .forEach(cut -> cuts.set(before + cut));
                cuts.set(to - 1, to < stops.length - 1);
                from = to;
            }
        }
        var placed = new IntArrayList();
        for (int index = 0; index < stops.length; index++) {
            placed.add(stops[index]);
            if (cuts.get(index)) {
                placed.add(nearestReload(problem, vehicle, stops[index], stops[index + 1]));
            }
        }
        return placed.toIntArray();
    }

    /** The indices at which a trip begins, among tasks of one product. */
    private static BitSet cuts(SearchProblem problem, int vehicle, int[] visits, long overload) {
        InstanceArrays tables = problem.tables;
        return TripSplit.cheapest(
                visits.length,
                index -> tables.demand(tables.taskOf(visits[index])),
                cut -> detour(
                        problem,
                        vehicle,
                        visits[cut - 1],
                        nearestReload(problem, vehicle, visits[cut - 1], visits[cut]),
                        visits[cut]),
                problem.capacityFor(vehicle, tables.taskOf(visits[0])) + overload);
    }

    private static int nearestReload(SearchProblem problem, int vehicle, int from, int to) {
        int best = problem.tables.firstReload();
        long least = Long.MAX_VALUE;
        for (int reload = best; reload < problem.tables.reloadsEnd(); reload++) {
            long detour = detour(problem, vehicle, from, reload, to);
            if (detour < least) {
                least = detour;
                best = reload;
            }
        }
        return best;
    }

    private static long detour(SearchProblem problem, int vehicle, int from, int reload, int to) {
        return (long) problem.deadheads.between(vehicle, from, reload)
                + problem.tables.time(reload)
                + problem.deadheads.between(vehicle, reload, to)
                - problem.deadheads.between(vehicle, from, to);
    }
}
