package org.arcfleet.lab.columns;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** A column: a way from the depot and back. In the relaxation it may serve a task more than once. */
final class RouteColumn {
    private final int[] nodes;
    private final int[] arcs;
    private final long cost;

    /** The nodes leave out the depot. */
    RouteColumn(NodeRouting routing, int... nodes) {
        this.nodes = nodes;
        arcs = new int[nodes.length + 1];
        long sum = 0;
        for (int i = 0; i < arcs.length; i++) {
            arcs[i] = routing.arc(
                    i == 0 ? NodeRouting.DEPOT : nodes[i - 1], i == nodes.length ? NodeRouting.DEPOT : nodes[i]);
            sum = Math.addExact(sum, routing.cost(arcs[i]));
        }
        cost = sum;
    }

    int[] nodes() {
        return nodes;
    }

    int[] arcs() {
        return arcs;
    }

    long cost() {
        return cost;
    }

    /** How often it takes one of these arcs. */
    int uses(BitSet chosen) {
        int count = 0;
        for (int arc : arcs) {
            count += chosen.get(arc) ? 1 : 0;
        }
        return count;
    }

    BitSet tasks(NodeRouting routing) {
        var tasks = new BitSet();
        for (int node : nodes) {
            tasks.set(routing.task(node));
        }
        return tasks;
    }

    /** The route without these tasks and without repeats; nothing if that leaves none, or is not allowed. */
    Optional<RouteColumn> without(BitSet tasks, NodeRouting routing) {
        var skipped = (BitSet) tasks.clone();
        var kept = new IntArrayList();
        int last = NodeRouting.DEPOT;
        double time = routing.ready(last);
        for (int node : nodes) {
            if (!skipped.get(routing.task(node))) {
                long takes = routing.cost(routing.arc(last, node));
                time = Math.max(time + (double) takes, routing.ready(node));
                if (takes == NodeRouting.NO_ARC || time > routing.due(node)) {
                    return Optional.empty();
                }
                skipped.set(routing.task(node));
                kept.add(node);
                last = node;
            }
        }
        return routing.cost(routing.arc(last, NodeRouting.DEPOT)) == NodeRouting.NO_ARC
                ? Optional.empty()
                : Optional.of(new RouteColumn(routing, kept.toIntArray()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RouteColumn route && Arrays.equals(nodes, route.nodes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(nodes);
    }
}
