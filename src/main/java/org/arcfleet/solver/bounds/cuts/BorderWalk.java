package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Moves a cut's border by one junction after another, in search of a border near it that too little deadhead crosses. */
final class BorderWalk {
    private static final int STEPS = 20;
    private static final double NOISE = 0.3;
    private static final int OFF_BORDER = -1;

    private final CutNetwork network;
    private final double[] deadheads;
    private final SplittableRandom random;
    private final IntArrayList ends = new IntArrayList();

    /** By street, its place in {@link #ends}. */
    private final int[] place;

    /** By junction, the last walk that moved it. */
    private final int[] movedIn;

    private int walk;
    private double crossing;
    private int borderTasks;
    private int tasks;
    private long demand;

    private double worstShortfall;
    private @Nullable BorderCut worst;

    BorderWalk(CutNetwork network, double[] deadheads, SplittableRandom random) {
        this.network = network;
        this.deadheads = deadheads;
        this.random = random;
        place = new int[network.streetCount];
        movedIn = new int[network.junctionCount];
        Arrays.fill(place, OFF_BORDER);
        network.sites.stream().forEach(site -> movedIn[site] = Integer.MAX_VALUE);
    }

    /** The border that falls shortest on the way, if any does. The region must have no site. */
    @Nullable
    BorderCut from(BorderCut start) {
        walk++;
        worst = null;
        worstShortfall = RegionMerging.LEAST_SHORTFALL;
        tasks = start.tasks;
        demand = start.demand;
        crossing = 0;
        borderTasks = 0;
        for (int end : start.ends) {
            toggle(end);
        }
        for (int step = 0; step < STEPS && takeStep(); step++) {
            // Each step notes what it meets.
        }
        while (!ends.isEmpty()) {
            toggle(ends.topInt());
        }
        return worst;
    }

    private boolean takeStep() {
        int best = -1;
        int shortest = -1;
        double bestPromise = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < 2 * ends.size(); index++) {
            boolean inside = index % 2 == 0;
            int junction = network.junctionOf[ends.getInt(index / 2) ^ (index % 2)];
            if (movedIn[junction] >= walk) {
                continue;
            }
            double moreCrossing = 0;
            int moreOnBorder = 0;
            int movedTasks = network.tasksAt[junction];
            long movedDemand = network.demandAt[junction];
            for (int end : network.endsAt[junction]) {
                boolean onBorder = place[end >> 1] != OFF_BORDER;
                moreCrossing += onBorder ? -deadheads[end >> 1] : deadheads[end >> 1];
                moreOnBorder += onBorder ? -network.tasks[end >> 1] : network.tasks[end >> 1];
                movedTasks += onBorder == inside ? network.tasks[end >> 1] : 0;
                movedDemand += onBorder == inside ? network.demand[end >> 1] : 0;
            }
            int sign = inside ? -1 : 1;
            double shortfall =
                    network.needed(tasks + sign * movedTasks, demand + sign * movedDemand, borderTasks + moreOnBorder)
                            - crossing
                            - moreCrossing;
            // Were trips not whole, the shortfall would change by this. It is smooth, and so can lead the walk.
            double promise = 2.0 * sign * movedDemand / network.capacity
                    - moreOnBorder
                    - moreCrossing
                    + NOISE * random.nextDouble();
            if (shortfall > worstShortfall) {
                worstShortfall = shortfall;
                shortest = 2 * junction + index % 2;
            }
            if (promise > bestPromise) {
                bestPromise = promise;
                best = 2 * junction + index % 2;
            }
        }
        if (best >= 0) {
            int move = shortest >= 0 ? shortest : best;
            flip(move / 2, move % 2 == 0);
        }
        if (shortest >= 0) {
            worst = new BorderCut(ends.toIntArray(), network.needed(tasks, demand, borderTasks), tasks, demand);
        }
        return best >= 0;
    }

    private void flip(int junction, boolean inside) {
        int sign = inside ? -1 : 1;
        movedIn[junction] = walk;
        tasks += sign * network.tasksAt[junction];
        demand += sign * network.demandAt[junction];
        for (int end : network.endsAt[junction]) {
            if ((place[end >> 1] != OFF_BORDER) == inside) {
                tasks += sign * network.tasks[end >> 1];
                demand += sign * network.demand[end >> 1];
            }
            toggle(inside ? end ^ 1 : end);
        }
    }

    /** Takes a street off the border, or puts it on with this end inside. */
    private void toggle(int end) {
        int street = end >> 1;
        int sign = place[street] == OFF_BORDER ? 1 : -1;
        crossing += sign * deadheads[street];
        borderTasks += sign * network.tasks[street];
        if (sign > 0) {
            place[street] = ends.size();
            ends.add(end);
        } else {
            int last = ends.topInt();
            ends.set(place[street], last);
            place[last >> 1] = place[street];
            ends.popInt();
            place[street] = OFF_BORDER;
        }
    }
}
