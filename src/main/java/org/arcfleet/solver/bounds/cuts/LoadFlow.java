package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Carries the tasks' loads to the sites, on the drives that each street has (a maximum flow, by pushing and relabelling). Where
 * load is left over, a border has too few drives for it. This finds the worst such border, were trips not whole.
 */
final class LoadFlow {
    private static final double EMPTY = 1e-4;

    private final CutNetwork network;
    private final double[] deadheads;
    private final double[] room;
    private final double[] excess;
    private final int[] height;
    private final IntArrayFIFOQueue waiting = new IntArrayFIFOQueue();

    LoadFlow(CutNetwork network, double[] deadheads) {
        this.network = network;
        this.deadheads = deadheads;
        room = new double[2 * network.streetCount];
        excess = new double[network.junctionCount];
        height = new int[network.junctionCount];
    }

    /**
     * For each junction, how many streets with room to spare lead from it to a site; the number of junctions if none do.
     *
     * @param inflation a factor on all demand, which stands in for rounding the trips up
     */
    int[] heights(double inflation) {
        double perLoad = inflation / network.capacity;
        Arrays.setAll(excess, junction -> 2 * perLoad * network.demandAt[junction]);
        for (int end = 0; end < room.length; end++) {
            double share = perLoad * network.demand[end >> 1];
            room[end] = deadheads[end >> 1] + Math.max(0, network.tasks[end >> 1] - share);
            excess[network.junctionOf[end]] += share;
        }
        for (measure(); !waiting.isEmpty(); measure()) {
            for (int lifts = 0; !waiting.isEmpty() && lifts < height.length / 2 + 1; ) {
                lifts += discharge(waiting.dequeueInt());
            }
        }
        return height;
    }

    /** Makes the heights exact, and lines up the junctions with load, the highest first. */
    private void measure() {
        Arrays.fill(height, height.length);
        var reached = new IntArrayList(network.sites.stream().toArray());
        reached.forEach(site -> height[site] = 0);
        for (int index = 0; index < reached.size(); index++) {
            int junction = reached.getInt(index);
            for (int end : network.endsAt[junction]) {
                if (room[end ^ 1] > EMPTY && height[network.beyond(end)] == height.length) {
                    height[network.beyond(end)] = height[junction] + 1;
                    reached.add(network.beyond(end));
                }
            }
        }
        waiting.clear();
        while (!reached.isEmpty()) {
            int junction = reached.popInt();
            if (excess[junction] > EMPTY && height[junction] > 0) {
                waiting.enqueue(junction);
            }
        }
    }

    /** Pushes the junction's load downhill, and tells how often it had to be lifted for that. */
    private int discharge(int junction) {
        int lifts = 0;
        while (excess[junction] > EMPTY && height[junction] < height.length) {
            int lowest = height.length;
            for (int end : network.endsAt[junction]) {
                int next = network.beyond(end);
                if (room[end] > EMPTY && height[next] < height[junction] && excess[junction] > EMPTY) {
                    double pushed = Math.min(room[end], excess[junction]);
                    if (excess[next] <= EMPTY && height[next] > 0) {
                        waiting.enqueue(next);
                    }
                    room[end] -= pushed;
                    room[end ^ 1] += pushed;
                    excess[junction] -= pushed;
                    excess[next] += pushed;
                }
                lowest = room[end] > EMPTY ? Math.min(lowest, height[next]) : lowest;
            }
            if (excess[junction] > EMPTY) {
                height[junction] = Math.min(height.length, lowest + 1);
                lifts++;
            }
        }
        return lifts;
    }
}
