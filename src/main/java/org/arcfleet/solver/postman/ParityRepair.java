package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.arcfleet.solver.graph.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * The cheapest set of links whose repetition gives every odd node an even degree (a minimum T-join).
 *
 * <p>Matching the odd nodes over all their distances would be quadratic. This matches link ends instead: a link's two
 * ends at the link's cost, and the ends at one node for nothing. The links whose ends match each other are the answer.
 */
public final class ParityRepair {
    private final IntList links = new IntArrayList();
    private final long cost;

    /**
     * Solves the problem.
     *
     * @param graph has each link in both directions, at one cost
     * @param odd an even number of nodes in each connected part of the graph
     */
    public ParityRepair(Graph graph, BitSet odd) {
        if (!odd.isEmpty()) {
            match(graph, odd);
        }
        cost = links.intStream().mapToLong(graph::cost).sum();
    }

    /** The links to repeat, each in the direction from its lower node. */
    public IntList links() {
        return links;
    }

    public long cost() {
        return cost;
    }

    private void match(Graph graph, BitSet odd) {
        var ends = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        List<IntList> endsAt = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            endsAt.add(new IntArrayList());
        }
        var edges = new ArrayList<DefaultWeightedEdge>();
        var linkOfEdge = new IntArrayList();
        for (int link = 0; link < graph.linkCount(); link++) {
            if (graph.tail(link) < graph.head(link)) {
                int tailEnd = addEnd(ends, endsAt.get(graph.tail(link)));
                int headEnd = addEnd(ends, endsAt.get(graph.head(link)));
                DefaultWeightedEdge edge = ends.addEdge(tailEnd, headEnd);
                ends.setEdgeWeight(edge, graph.cost(link));
                edges.add(edge);
                linkOfEdge.add(link);
            }
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            if ((endsAt.get(node).size() % 2 == 1) != odd.get(node)) {
                addEnd(ends, endsAt.get(node));
            }
        }
        Set<DefaultWeightedEdge> matched =
                new KolmogorovWeightedPerfectMatching<>(ends).getMatching().getEdges();
        for (int i = 0; i < edges.size(); i++) {
            if (matched.contains(edges.get(i))) {
                links.add(linkOfEdge.getInt(i));
            }
        }
    }

    private static int addEnd(SimpleWeightedGraph<Integer, DefaultWeightedEdge> ends, IntList atSameNode) {
        int end = ends.vertexSet().size();
        ends.addVertex(end);
        for (int i = 0; i < atSameNode.size(); i++) {
            ends.setEdgeWeight(ends.addEdge(end, atSameNode.getInt(i)), 0);
        }
        atSameNode.add(end);
        return end;
    }
}
