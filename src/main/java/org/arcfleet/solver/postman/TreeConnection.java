package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;

/**
 * The step that joins the required parts of each layer by a shortest spanning tree of paths.
 *
 * <p>One search from all required nodes gives each node its nearest. The tree then needs only the links between two such
 * regions (Mehlhorn's method).
 */
public final class TreeConnection {
    private static final int NONE = -1;

    private TreeConnection() {}

    /** How often to drive each link: as it must be, or once if it is on the tree. */
    public static int[] tree(TourProblem problem, IntPredicate allowed, IntUnaryOperator weight) {
        int[] times = problem.minimums();
        if (problem.isRequiredConnected()) {
            return times;
        }
        Graph graph = problem.undirected(
                link -> times[link] == 0
                        && problem.link(link).max() > 0
                        && !problem.link(link).gate()
                        && allowed.test(link),
                weight);
        BitSet required = problem.requiredNodes();
        int[] nearest = new int[graph.nodeCount()];
        int[] towards = new int[graph.nodeCount()];
        PathSearch search = regions(graph, required, nearest, towards);
        int[] borders = IntStream.range(0, graph.linkCount())
                .filter(link -> nearest[graph.tail(link)] < nearest[graph.head(link)])
                .toArray();
        IntUnaryOperator length =
                link -> search.distanceTo(graph.tail(link)) + graph.cost(link) + search.distanceTo(graph.head(link));
        IntArrays.mergeSort(borders, (one, other) -> Integer.compare(length.applyAsInt(one), length.applyAsInt(other)));
        DisjointSets parts = problem.requiredParts();
        for (int border : borders) {
            if (!parts.together(nearest[graph.tail(border)], nearest[graph.head(border)])) {
                parts.merge(nearest[graph.tail(border)], nearest[graph.head(border)]);
                times[graph.label(border)] = 1;
                for (int end : new int[] {graph.tail(border), graph.head(border)}) {
                    for (int node = end; !required.get(node); node = graph.head(towards[node])) {
                        times[graph.label(towards[node])] = 1;
                    }
                }
            }
        }
        return times;
    }

    private static PathSearch regions(Graph graph, BitSet required, int[] nearest, int[] towards) {
        Arrays.setAll(nearest, node -> required.get(node) ? node : NONE);
        var search = new PathSearch(graph);
        required.stream().forEach(search::addSource);
        for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
            for (int link = graph.firstLink(node); nearest[node] == NONE; link++) {
                int neighbour = graph.head(link);
                if (nearest[neighbour] != NONE
                        && search.distanceTo(neighbour) + graph.cost(link) == search.distanceTo(node)) {
                    nearest[node] = nearest[neighbour];
                    towards[node] = link;
                }
            }
        }
        return search;
    }
}
