package org.arcfleet.graph;

import java.util.Arrays;

/**
 * Orders the nodes of an undirected graph so that near nodes tend to be near in the order, by halving it again and again
 * along a breadth-first search from one end. Tables in that order make far better use of the processor's cache.
 */
public final class LocalityOrder {
    private static final int SMALLEST_PART = 4;

    private final Graph graph;
    private final int[] order;
    private final int[] position;
    private final int[] queue;
    private final int[] seenInSweep;
    private int sweep;

    private LocalityOrder(Graph graph) {
        this.graph = graph;
        order = new int[graph.nodeCount()];
        Arrays.setAll(order, node -> node);
        position = order.clone();
        queue = new int[order.length];
        seenInSweep = new int[order.length];
    }

    /** Each node's position in the order. */
    public static int[] positions(Graph undirected) {
        var locality = new LocalityOrder(undirected);
        locality.halve(0, undirected.nodeCount());
        return locality.position;
    }

    private void halve(int from, int to) {
        if (to - from > SMALLEST_PART) {
            sweep(from, to);
            sweep(from, to);
            halve(from, (from + to) / 2);
            halve((from + to) / 2, to);
        }
    }

    /** Puts the part in breadth-first order from its last node, which after one sweep is at its rim. */
    private void sweep(int from, int to) {
        sweep++;
        int filled = from;
        int root = to;
        for (int next = from; next < to; next++) {
            while (next == filled) {
                filled = enqueue(order[--root], filled);
            }
            for (int link = graph.firstLink(queue[next]); link < graph.firstLink(queue[next] + 1); link++) {
                int neighbour = graph.head(link);
                if (position[neighbour] >= from && position[neighbour] < to) {
                    filled = enqueue(neighbour, filled);
                }
            }
        }
        for (int index = from; index < to; index++) {
            order[index] = queue[index];
            position[queue[index]] = index;
        }
    }

    private int enqueue(int node, int filled) {
        if (seenInSweep[node] == sweep) {
            return filled;
        }
        seenInSweep[node] = sweep;
        queue[filled] = node;
        return filled + 1;
    }
}
