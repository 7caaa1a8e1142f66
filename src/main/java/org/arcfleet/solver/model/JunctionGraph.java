package org.arcfleet.solver.model;

import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import org.arcfleet.graph.Graph;

/**
 * The roads with turns left out: one node a junction, and the cheapest link for each pair of them. No route is cheaper on
 * the roads than it is here.
 */
public final class JunctionGraph {
    private final Long2IntMap cheapest = new Long2IntLinkedOpenHashMap();
    private final Graph directed;
    private final Graph undirected;

    public JunctionGraph(RoadGraphs roads) {
        Graph graph = roads.graph();
        int count = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            count = Math.max(count, roads.junction(node) + 1);
        }
        for (int link = 0; link < graph.linkCount(); link++) {
            int from = roads.junction(graph.tail(link));
            int to = roads.junction(graph.head(link));
            if (from != to) {
                cheapest.mergeInt(pair(from, to), graph.cost(link), Math::min);
            }
        }
        var oneWay = new Graph.GraphBuilder();
        var bothWays = new Graph.GraphBuilder();
        for (Long2IntMap.Entry link : cheapest.long2IntEntrySet()) {
            int from = (int) (link.getLongKey() >> Integer.SIZE);
            int to = (int) link.getLongKey();
            int cost = link.getIntValue();
            oneWay.link(from, to, cost, 0);
            if (from < to || !leads(to, from)) {
                int either = Math.min(cost, cheapest.getOrDefault(pair(to, from), cost));
                bothWays.link(from, to, either, 0);
                bothWays.link(to, from, either, 0);
            }
        }
        directed = oneWay.build(count);
        undirected = bothWays.build(count);
    }

    private static long pair(int from, int to) {
        return ((long) from << Integer.SIZE) | to;
    }

    public int count() {
        return directed.nodeCount();
    }

    public Graph directed() {
        return directed;
    }

    /** Every link in both directions, at the cheaper direction's cost. */
    public Graph undirected() {
        return undirected;
    }

    /** Whether a link leads straight from one junction to the other. */
    public boolean leads(int from, int to) {
        return cheapest.containsKey(pair(from, to));
    }
}
