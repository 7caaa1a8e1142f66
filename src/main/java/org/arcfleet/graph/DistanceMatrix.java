package org.arcfleet.graph;

import java.util.Arrays;

/** All distances of a small graph, by row and by column, so that those to or from one node lie together in memory. */
public final class DistanceMatrix implements Distances {
    /** A table of this many nodes takes 36 MB, or twice that with one-way streets, and about half a second. */
    static final int MAX_NODES = 3000;

    private final int[][] rows;
    private final int[][] columns;

    DistanceMatrix(Graph graph) {
        rows = new int[graph.nodeCount()][];
        columns = new int[rows.length][];
        var search = new PathSearch(graph);
        Arrays.setAll(rows, search::allFrom);
        int[] column = new int[rows.length];
        for (int to = 0; to < rows.length; to++) {
            for (int from = 0; from < rows.length; from++) {
                column[from] = rows[from][to];
            }
            columns[to] = Arrays.equals(column, rows[to]) ? rows[to] : column.clone();
        }
    }

    @Override
    public int between(int from, int to) {
        return rows[from][to];
    }

    /** The distance to each node. It must not be changed. */
    public int[] from(int node) {
        return rows[node];
    }

    /** The distance from each node. It must not be changed. */
    public int[] to(int node) {
        return columns[node];
    }
}
