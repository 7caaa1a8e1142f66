package org.arcfleet.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A least cut between every two nodes of a connected graph, held as a tree (Gomory and Hu, by Gusfield's method). */
public final class CutTree {
    private static final double EMPTY = 1e-7;
    private static final int NONE = -1;

    private final int[] firstWay;
    private final IntArrayList nextWay = new IntArrayList();
    private final IntArrayList head = new IntArrayList();
    private final DoubleArrayList capacity = new DoubleArrayList();
    private final int[] arrival;
    private final boolean[] reached;
    private final IntArrayList queue = new IntArrayList();

    public CutTree(int nodeCount) {
        firstWay = new int[nodeCount];
        arrival = new int[nodeCount];
        reached = new boolean[nodeCount];
        Arrays.fill(firstWay, NONE);
    }

    public void link(int one, int other, double weight) {
        way(one, other, weight);
        way(other, one, weight);
    }

    private void way(int from, int to, double weight) {
        nextWay.add(firstWay[from]);
        firstWay[from] = head.size();
        head.add(to);
        capacity.add(weight);
    }

    /** The source's side of a least cut between two nodes. */
    public IntList sideOf(int source, int target) {
        maxFlow(source, target);
        return new IntArrayList(queue);
    }

    /** One side of each of the tree's cuts that weighs less than the limit; none if the time runs out. */
    public List<IntList> sidesLighterThan(double limit, BooleanSupplier overdue) {
        int count = firstWay.length;
        int[] parent = new int[count];
        double[] weight = new double[count];
        for (int node = 1; node < count; node++) {
            if (overdue.getAsBoolean()) {
                return List.of();
            }
            int target = parent[node];
            weight[node] = maxFlow(node, target);
            for (int other : queue) {
                if (other != node && parent[other] == target) {
                    parent[other] = node;
                }
            }
            if (target != 0 && reached[parent[target]]) {
                parent[node] = parent[target];
                parent[target] = node;
                double flow = weight[node];
                weight[node] = weight[target];
                weight[target] = flow;
            }
            parent[0] = 0;
        }
        List<IntList> below = new ArrayList<>();
        for (int node = 0; node < count; node++) {
            below.add(new IntArrayList());
        }
        for (int node = 1; node < count; node++) {
            for (int above = node; above != 0; above = parent[above]) {
                if (weight[above] < limit) {
                    below.get(above).add(node);
                }
            }
        }
        below.removeIf(IntList::isEmpty);
        return below;
    }

    /** Afterwards the queue holds the source's side of a least cut. */
    private double maxFlow(int source, int target) {
        double[] room = capacity.toDoubleArray();
        double total = 0;
        while (findPath(source, target, room)) {
            double least = Double.MAX_VALUE;
            for (int node = target; node != source; node = head.getInt(arrival[node] ^ 1)) {
                least = Math.min(least, room[arrival[node]]);
            }
            for (int node = target; node != source; node = head.getInt(arrival[node] ^ 1)) {
                room[arrival[node]] -= least;
                room[arrival[node] ^ 1] += least;
            }
            total += least;
        }
        return total;
    }

    private boolean findPath(int source, int target, double[] room) {
        queue.forEach(node -> reached[node] = false);
        queue.clear();
        queue.add(source);
        reached[source] = true;
        for (int i = 0; i < queue.size() && !reached[target]; i++) {
            for (int way = firstWay[queue.getInt(i)]; way != NONE; way = nextWay.getInt(way)) {
                int next = head.getInt(way);
                if (!reached[next] && room[way] > EMPTY) {
                    reached[next] = true;
                    arrival[next] = way;
                    queue.add(next);
                }
            }
        }
        return reached[target];
    }
}
