package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcfleet.solver.model.Tables;

/**
 * The cheapest places to reload along a route whose tasks stay in their order (Ulusoy's split, in linear time). It leaves
 * opening hours aside.
 */
final class ReloadPlacement {
    private ReloadPlacement() {}

    static int[] best(Problem problem, int vehicle, int[] route) {
        Tables tables = problem.tables;
        int[] stops = Arrays.stream(route).filter(v -> !tables.isReload(v)).toArray();
        int end = stops.length - 1;
        // A cut at i lies between stops i and i + 1. The cuts that a trip could begin at wait in a queue, cheapest
        // first.
        long[] load = new long[end];
        long[] cost = new long[end];
        int[] earlierCut = new int[end];
        int[] reload = new int[end];
        int[] queue = new int[end];
        int head = 0;
        int tail = 1;
        for (int cut = 1; cut < end; cut++) {
            load[cut] = load[cut - 1] + tables.demand(tables.taskOf(stops[cut]));
            while (head + 1 < tail && load[cut] - load[queue[head]] > problem.capacity(vehicle)) {
                head++;
            }
            earlierCut[cut] = queue[head];
            reload[cut] = nearestReload(problem, vehicle, stops[cut], stops[cut + 1]);
            cost[cut] = cost[queue[head]] + detour(problem, vehicle, stops[cut], reload[cut], stops[cut + 1]);
            while (tail > head && cost[queue[tail - 1]] > cost[cut]) {
                tail--;
            }
            queue[tail++] = cut;
        }
        var backward = new IntArrayList();
        int cut = earlierCut[end - 1];
        for (int index = end; index >= 0; index--) {
            if (index == cut && cut > 0) {
                backward.add(reload[cut]);
                cut = earlierCut[cut];
            }
            backward.add(stops[index]);
        }
        return IntArrays.reverse(backward.toIntArray());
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
