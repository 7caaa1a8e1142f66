package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedMultigraph;

/**
 * Parity repair as a sparse perfect matching.
 *
 * <p>Matching the odd nodes over all their distances would be quadratic. This matches link ends instead: a link's two
 * ends at the link's cost, and the ends at one node for nothing. The links whose ends match each other are the answer.
 */
final class EndMatching {
    /** A node with more ends is split in two by a free link, as its pairs would be too many. It must be even. */
    private static final int MOST_ENDS = 6;

    private final Graph<Integer, DefaultWeightedEdge> ends = new WeightedMultigraph<>(DefaultWeightedEdge.class);
    private final List<IntList> endsAt = new ArrayList<>();
    private final List<DefaultWeightedEdge> links = new ArrayList<>();

    EndMatching(int nodeCount) {
        for (int node = 0; node < nodeCount; node++) {
            endsAt.add(new IntArrayList());
        }
    }

    void link(int from, int to, long cost) {
        links.add(join(endAt(from), endAt(to), cost));
    }

    /** The links to repeat, numbered in the order in which they were added. */
    BitSet repeated(BitSet odd) {
        for (int node = 0; node < endsAt.size(); node++) {
            if ((endsAt.get(node).size() % 2 == 1) != odd.get(node)) {
                addEnd(endsAt.get(node));
            }
        }
        Set<DefaultWeightedEdge> matched =
                new KolmogorovWeightedPerfectMatching<>(ends).getMatching().getEdges();
        var repeated = new BitSet();
        for (int link = 0; link < links.size(); link++) {
            repeated.set(link, matched.contains(links.get(link)));
        }
        return repeated;
    }

    private int endAt(int node) {
        IntList here = endsAt.get(node);
        if (here.size() == MOST_ENDS - 1) {
            int last = addEnd(here);
            here.clear();
            join(last, addEnd(here), 0);
        }
        return addEnd(here);
    }

    private int addEnd(IntList atSameNode) {
        int end = ends.vertexSet().size();
        ends.addVertex(end);
        for (int i = 0; i < atSameNode.size(); i++) {
            join(end, atSameNode.getInt(i), 0);
        }
        atSameNode.add(end);
        return end;
    }

    private DefaultWeightedEdge join(int one, int other, long cost) {
        DefaultWeightedEdge edge = ends.addEdge(one, other);
        ends.setEdgeWeight(edge, (double) cost);
        return edge;
    }
}
