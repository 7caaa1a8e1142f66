package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The cheapest way to move every surplus to a shortage (successive shortest paths).
 *
 * <p>On streets nearly every unit travels a block or two, so each search stops at the first shortage and touches only
 * what it explored. That is far quicker here than the cost scaling of general libraries.
 */
public final class MinCostFlow {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int UNSEEN = Integer.MAX_VALUE;
    private static final int NONE = -1;

    /** Each link and its way back, labelled with the link's number and with its complement. */
    private final Graph residual;

    private final int[] room;
    private final int[] twin;
    private final int[] signedCost;
    private final int[] wayBack;
    private final int[] surplus;
    private final long[] potential;
    private final int[] distance;
    private final int[] arrival;
    private final IntArrayList seen = new IntArrayList();
    private final IntArrayList settled = new IntArrayList();
    private final NodeQueue queue = new NodeQueue();

    /**
     * Solves the problem. A surplus from which no shortage can be reached stays where it is.
     *
     * @param capacity the most that each link can carry
     * @param supply each node's surplus; negative for a shortage
     */
    public MinCostFlow(Graph graph, IntUnaryOperator capacity, int[] supply) {
        this(new FlowLinks(graph, capacity), supply);
    }

    /** Solves the problem on links that have been laid out before. */
    public MinCostFlow(FlowLinks links, int[] supply) {
        residual = links.residual;
        twin = links.twin;
        signedCost = links.signedCost;
        wayBack = links.wayBack;
        room = links.room.clone();
        surplus = supply.clone();
        potential = new long[residual.nodeCount()];
        distance = new int[residual.nodeCount()];
        arrival = new int[residual.nodeCount()];
        Arrays.fill(distance, UNSEEN);
        moveEverySurplus();
    }

    /** A graph with capacities, laid out for flows. On a city that takes longer than a small flow does. */
    public static final class FlowLinks {
        private final Graph residual;
        private final int[] room;
        private final int[] twin;
        private final int[] signedCost;
        private final int[] wayBack;

        public FlowLinks(Graph graph, IntUnaryOperator capacity) {
            var both = new Graph.GraphBuilder();
            for (int link = 0; link < graph.linkCount(); link++) {
                both.link(graph.tail(link), graph.head(link), graph.cost(link), link);
                both.link(graph.head(link), graph.tail(link), graph.cost(link), ~link);
            }
            residual = both.build(graph.nodeCount());
            room = new int[residual.linkCount()];
            twin = new int[residual.linkCount()];
            signedCost = new int[residual.linkCount()];
            wayBack = new int[graph.linkCount()];
            for (int way = 0; way < residual.linkCount(); way++) {
                if (residual.label(way) < 0) {
                    wayBack[~residual.label(way)] = way;
                    signedCost[way] = -residual.cost(way);
                }
            }
            for (int way = 0; way < residual.linkCount(); way++) {
                int link = residual.label(way);
                if (link >= 0) {
                    room[way] = capacity.applyAsInt(link);
                    signedCost[way] = residual.cost(way);
                    twin[way] = wayBack[link];
                    twin[wayBack[link]] = way;
                }
            }
        }
    }

    public int flow(int link) {
        return room[wayBack[link]];
    }

    /** Whether every surplus found a shortage. */
    public boolean isBalanced() {
        return Arrays.stream(surplus).allMatch(left -> left == 0);
    }

    /** The node's dual value: a path over links with room costs at least the rise in potential along it. */
    public long potential(int node) {
        return potential[node];
    }

    private void moveEverySurplus() {
        // In node order, each region would use up its neighbour's shortages and push long paths ahead of it.
        int[] sources = IntStream.range(0, surplus.length)
                .filter(node -> surplus[node] > 0)
                .toArray();
        for (int source : IntArrays.shuffle(sources, new Random(0))) {
            while (surplus[source] > 0) {
                int shortage = nearestShortage(source);
                if (shortage == NONE) {
                    break;
                }
                for (int i = 0; i < settled.size(); i++) {
                    potential[settled.getInt(i)] += distance[settled.getInt(i)] - distance[shortage];
                }
                send(source, shortage);
            }
        }
    }

    /** Nodes at no further cost are settled breadth first, past the heap: most of a search is such a plateau. */
    private int nearestShortage(int source) {
        for (int i = 0; i < seen.size(); i++) {
            distance[seen.getInt(i)] = UNSEEN;
        }
        seen.clear();
        settled.clear();
        queue.clear();
        seen.add(source);
        distance[source] = 0;
        settled.add(source);
        for (int expanded = 0; expanded < settled.size() || settleNext(); expanded++) {
            int node = settled.getInt(expanded);
            if (surplus[node] < 0) {
                return node;
            }
            for (int way = residual.firstLink(node); way < residual.firstLink(node + 1); way++) {
                if (room[way] > 0) {
                    relax(node, way);
                }
            }
        }
        return NONE;
    }

    private void relax(int node, int way) {
        int next = residual.head(way);
        long length = distance[node] + (signedCost[way] + potential[node] - potential[next]);
        if (length < distance[next]) {
            if (distance[next] == UNSEEN) {
                seen.add(next);
            }
            distance[next] = (int) length;
            arrival[next] = way;
            if (length == distance[node]) {
                settled.add(next);
            } else {
                queue.add(next, (int) length);
            }
        }
    }

    private boolean settleNext() {
        while (!queue.isEmpty()) {
            int key = queue.leastKey();
            int node = queue.poll();
            if (key == distance[node]) {
                settled.add(node);
                return true;
            }
        }
        return false;
    }

    private void send(int source, int shortage) {
        int units = Math.min(surplus[source], -surplus[shortage]);
        for (int node = shortage; node != source; node = residual.tail(arrival[node])) {
            units = Math.min(units, room[arrival[node]]);
        }
        for (int node = shortage; node != source; node = residual.tail(arrival[node])) {
            room[arrival[node]] -= units;
            room[twin[arrival[node]]] += units;
        }
        surplus[source] -= units;
        surplus[shortage] += units;
    }
}
