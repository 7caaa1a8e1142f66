package org.arcfleet.solver.graph;

/** All distances of a small graph in one table. */
final class DistanceMatrix implements Distances {
    /** A table of this many nodes takes 36 MB and about half a second. */
    static final int MAX_NODES = 3000;

    private final int nodeCount;
    private final int[] table;

    DistanceMatrix(Graph graph) {
        nodeCount = graph.nodeCount();
        table = new int[nodeCount * nodeCount];
        var search = new PathSearch(graph);
        for (int from = 0; from < nodeCount; from++) {
            System.arraycopy(search.allFrom(from), 0, table, from * nodeCount, nodeCount);
        }
    }

    @Override
    public int between(int from, int to) {
        return table[from * nodeCount + to];
    }
}
