package org.arcfleet.solver.search.construction;

import java.util.BitSet;
import java.util.function.IntToLongFunction;

/** The cheapest places to cut a fixed order of tasks into trips (Ulusoy's split, in linear time). */
public final class TripSplit {
    private TripSplit() {}

    /**
     * The indices at which a trip begins, apart from 0.
     *
     * @param detour what it costs to begin a trip at an index from 1
     */
    public static BitSet cheapest(int count, IntToLongFunction demand, IntToLongFunction detour, long capacity) {
        // The cuts that a trip could begin at wait in a queue, cheapest first.
        long[] loadBefore = new long[count + 1];
        long[] cost = new long[count + 1];
        int[] earlierCut = new int[count + 1];
        int[] queue = new int[count + 1];
        int head = 0;
        int tail = 1;
        for (int cut = 1; cut <= count; cut++) {
            loadBefore[cut] = loadBefore[cut - 1] + demand.applyAsLong(cut - 1);
            while (head + 1 < tail && loadBefore[cut] - loadBefore[queue[head]] > capacity) {
                head++;
            }
            earlierCut[cut] = queue[head];
            cost[cut] = cost[queue[head]] + (cut < count ? detour.applyAsLong(cut) : 0);
            while (tail > head && cost[queue[tail - 1]] > cost[cut]) {
                tail--;
            }
            queue[tail++] = cut;
        }
        var cuts = new BitSet();
        for (int cut = earlierCut[count]; cut > 0; cut = earlierCut[cut]) {
            cuts.set(cut);
        }
        return cuts;
    }
}
