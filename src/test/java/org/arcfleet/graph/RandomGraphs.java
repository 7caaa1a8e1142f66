package org.arcfleet.graph;

import java.util.Arrays;
import java.util.Random;

/** Small seeded graphs, and their distances by the slow, obvious method. */
public final class RandomGraphs {
    private RandomGraphs() {}

    /** With loops, parallel links, free links and parts that cannot reach each other. */
    public static Graph of(Random random, int nodes, int links) {
        var graph = new Graph.GraphBuilder();
        for (int link = 0; link < links; link++) {
            graph.link(random.nextInt(nodes), random.nextInt(nodes), random.nextInt(4) * random.nextInt(9), link);
        }
        return graph.build(nodes);
    }

    public static int[][] floyd(Graph graph) {
        int count = graph.nodeCount();
        int[][] distance = new int[count][count];
        for (int node = 0; node < count; node++) {
            Arrays.fill(distance[node], Distances.NO_PATH);
            distance[node][node] = 0;
        }
        for (int link = 0; link < graph.linkCount(); link++) {
            int[] row = distance[graph.tail(link)];
            row[graph.head(link)] = Math.min(row[graph.head(link)], graph.cost(link));
        }
        for (int via = 0; via < count; via++) {
            for (int[] row : distance) {
                for (int to = 0; to < count; to++) {
                    row[to] = Math.min(row[to], row[via] + distance[via][to]);
                }
            }
        }
        return distance;
    }
}
