package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * The linear program of the least deadhead that satisfies some cuts, with one variable for each street (Belenguer and Benavent's
 * supersparse formulation). Prices of cuts that add up to no more than any street's cost prove a bound, however rough they are.
 */
final class CutProgram {
    private static final int STEPS = 8;
    private static final int PASSES_PER_STEP = 2;
    private static final int MOST_IDLE_ROUNDS = 2;

    /** A cut with no price, and this much to spare, is looked at only in every so many steps. */
    static final double AMPLE_SPARE = 0.1;

    private static final int STEPS_BETWEEN_LOOKS = 3;
    private static final double TOLERANCE = 1e-7;

    private final CutNetwork network;
    private final FlowRows flow;
    private final PricedColumns columns;
    private final List<BorderCut> cuts = new ArrayList<>();
    private final LongSet known = new LongOpenHashSet();
    private final SplittableRandom random = new SplittableRandom(0);

    CutProgram(InstanceArrays tables, CutNetwork network) {
        this.network = network;
        flow = new FlowRows(tables, network);
        columns = flow.columns;
    }

    /** By street. The array changes with each step. */
    double[] deadheads() {
        return columns.values;
    }

    List<BorderCut> cuts() {
        return cuts;
    }

    /** A region with an empty border lies out of reach, and is passed over. */
    void add(BorderCut cut) {
        if (cut.ends.length > 0 && known.add(cut.key())) {
            cuts.add(cut);
        }
    }

    /** Takes some steps toward the optimum, and then forgets the cuts that have long had no price. */
    void improve() {
        for (int index = cuts.size() - 1; index > 0; index--) {
            Collections.swap(cuts, index, random.nextInt(index + 1));
        }
        for (int step = 0; step < STEPS; step++) {
            for (int pass = 0; pass < PASSES_PER_STEP; pass++) {
                for (BorderCut cut : cuts) {
                    if (cut.price > 0 || cut.spare < AMPLE_SPARE || (pass == 0 && step % STEPS_BETWEEN_LOOKS == 0)) {
                        cut.price += columns.settle(cut.ends, 0, (double) cut.needed, -cut.price);
                        cut.spare = columns.spare;
                    }
                }
                flow.settle();
            }
            columns.step();
        }
        cuts.forEach(cut -> cut.idleRounds = cut.price > 0 ? 0 : cut.idleRounds + 1);
        cuts.removeIf(cut -> cut.idleRounds > MOST_IDLE_ROUNDS && known.remove(cut.key()));
    }

    /**
     * A bound on the time on the road, from the present prices. The cuts that gain least give way until no street is charged too much.
     * Then those that gain most are raised until one of their streets is full (the dual ascent of Martinelli, Poggi and Subramanian).
     */
    double prove() {
        double[] room = new double[network.streetCount];
        double value = flow.prove(room);
        List<BorderCut> order = cuts.stream()
                .sorted(Comparator.comparingDouble(BorderCut::gainPerStreet))
                .toList();
        double[] prices = order.stream().mapToDouble(cut -> cut.price).toArray();
        order.forEach(cut -> charge(room, cut, cut.price));
        for (int index = 0; index < prices.length; index++) {
            double fall = Math.min(prices[index], Math.max(0, -least(room, order.get(index))));
            prices[index] -= fall;
            charge(room, order.get(index), -fall);
        }
        for (int index = prices.length - 1; index >= 0; index--) {
            double rise = Math.max(0, least(room, order.get(index)));
            charge(room, order.get(index), rise);
            value += (prices[index] + rise) * order.get(index).needed;
        }
        return value - TOLERANCE * (1 + Math.abs(value));
    }

    private static double least(double[] room, BorderCut cut) {
        double least = Double.MAX_VALUE;
        for (int end : cut.ends) {
            least = Math.min(least, room[end >> 1]);
        }
        return least;
    }

    private static void charge(double[] room, BorderCut cut, double price) {
        for (int index = 0; price != 0 && index < cut.ends.length; index++) {
            room[cut.ends[index] >> 1] -= price;
        }
    }
}
