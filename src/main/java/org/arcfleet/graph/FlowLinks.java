package org.arcfleet.graph;

import java.util.function.IntUnaryOperator;

/**
 * A graph with capacities, laid out for flows: each link is a way, and has a twin that leads back and undoes its flow. On a
 * city this takes longer than a small flow does, so many flows may share it.
 */
public final class FlowLinks {
    /** The ways that leave a node are numbered from here up to the next node's first. */
    final int[] firstWay;

    final int[] head;

    /** Negative on a way back. */
    final int[] cost;

    final int[] capacity;
    final int[] twin;

    /** By link. */
    final int[] wayBack;

    public FlowLinks(Graph graph, IntUnaryOperator capacityOfLink) {
        firstWay = new int[graph.nodeCount() + 1];
        for (int link = 0; link < graph.linkCount(); link++) {
            firstWay[graph.tail(link) + 1]++;
            firstWay[graph.head(link) + 1]++;
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            firstWay[node + 1] += firstWay[node];
        }
        head = new int[2 * graph.linkCount()];
        cost = new int[head.length];
        capacity = new int[head.length];
        twin = new int[head.length];
        wayBack = new int[graph.linkCount()];
        int[] free = firstWay.clone();
        for (int link = 0; link < graph.linkCount(); link++) {
            int along = free[graph.tail(link)]++;
            int back = free[graph.head(link)]++;
            head[along] = graph.head(link);
            head[back] = graph.tail(link);
            cost[along] = graph.cost(link);
            cost[back] = -graph.cost(link);
            capacity[along] = capacityOfLink.applyAsInt(link);
            twin[along] = back;
            twin[back] = along;
            wayBack[link] = back;
        }
    }

    int nodeCount() {
        return firstWay.length - 1;
    }
}
