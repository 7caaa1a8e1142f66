package org.arcfleet.solver.search.construction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TripSplitTest {
    private static final int CAPACITY = 9;

    @Test
    void cutsAsCheaplyAsAnySetOfCuts() {
        var random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int count = 1 + random.nextInt(9);
            long[] demand = random.longs(count, 0, CAPACITY + 1).toArray();
            long[] detour = random.longs(count, 0, 20).toArray();
            long least = LongStream.range(0, 1 << (count - 1))
                    .map(bits -> cost(BitSet.valueOf(new long[] {bits << 1}), demand, detour))
                    .min()
                    .orElseThrow();
            assertThat(cost(TripSplit.cheapest(count, i -> demand[i], i -> detour[i], CAPACITY), demand, detour))
                    .isEqualTo(least);
        }
    }

    private static long cost(BitSet cuts, long[] demand, long[] detour) {
        long load = 0;
        for (int i = 0; i < demand.length; i++) {
            load = (cuts.get(i) ? 0 : load) + demand[i];
            if (load > CAPACITY) {
                return Long.MAX_VALUE;
            }
        }
        return cuts.stream().mapToLong(cut -> detour[cut]).sum();
    }
}
