package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.arcfleet.solver.model.Tables;

/** The cheapest places to reload along a route whose tasks stay in their order. It leaves opening hours aside. */
final class ReloadPlacement {
    private ReloadPlacement() {}

    static int[] best(Problem problem, int vehicle, int[] route) {
        Tables tables = problem.tables;
        int[] stops = Arrays.stream(route).filter(v -> !tables.isReload(v)).toArray();
        BitSet cuts = Split.cheapest(
                stops.length - 2,
                index -> tables.demand(tables.taskOf(stops[index + 1])),
                cut -> detour(
                        problem,
                        vehicle,
                        stops[cut],
                        nearestReload(problem, vehicle, stops[cut], stops[cut + 1]),
                        stops[cut + 1]),
                problem.capacity(vehicle));
        var placed = new IntArrayList();
        for (int index = 0; index < stops.length; index++) {
            placed.add(stops[index]);
            if (cuts.get(index)) {
                placed.add(nearestReload(problem, vehicle, stops[index], stops[index + 1]));
            }
        }
        return placed.toIntArray();
    }

    private static int nearestReload(Problem problem, int vehicle, int from, int to) {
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

    private static long detour(Problem problem, int vehicle, int from, int reload, int to) {
        return (long) problem.deadheads.between(vehicle, from, reload)
                + problem.tables.time(reload)
                + problem.deadheads.between(vehicle, reload, to)
                - problem.deadheads.between(vehicle, from, to);
    }
}
