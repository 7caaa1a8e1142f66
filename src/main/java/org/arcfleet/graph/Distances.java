package org.arcfleet.graph;

import java.util.Set;

/** The exact cost of the cheapest path between any two nodes of a graph. Threads may share those that {@link #of} gives. */
public sealed interface Distances permits DistanceMatrix, CachedDistances, SearchedDistances {
    /**
     * The answer where no path exists. Every real distance is below it, and three of them add up without overflow.
     */
    int NO_PATH = 1 << 29;

    int between(int from, int to);

    /**
     * Prepares the graph: a small one as a table, and a city as hub labels, whose size grows about as its streets do.
     *
     * @param sites the few nodes, such as depots, whose distance to and from all others will be asked
     * @param busyNodes nearly all other questions are about paths from the nodes below this number
     */
    static Distances of(Graph graph, Set<Integer> sites, int busyNodes) {
        return graph.nodeCount() <= DistanceMatrix.MAX_NODES
                ? new DistanceMatrix(graph)
                : new CachedDistances(graph, sites, busyNodes);
    }

    /** Gets ready for many questions from this node. The result means nothing, but must be kept, or the compiler drops the work. */
    default int warm(int from) {
        return 0;
    }
}
