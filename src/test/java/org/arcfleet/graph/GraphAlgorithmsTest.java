package org.arcfleet.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GraphAlgorithmsTest {
    @Test
    void everyKindOfDistanceAgreesWithFloyd() {
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            int nodes = 2 + random.nextInt(seed % 10 == 0 ? 300 : 60);
            Graph graph = RandomGraphs.of(random, nodes, nodes * (1 + random.nextInt(3)));
            int[][] expected = RandomGraphs.floyd(graph);
            for (Distances distances :
                    List.of(new DistanceMatrix(graph), new CachedDistances(graph, Set.of(0), nodes - 1))) {
                // Twice over, so that the second pass reads the cache, which on a large graph cannot hold a whole row.
                for (int pair = 0; pair < 2 * nodes * nodes; pair++) {
                    int from = pair / nodes % nodes;
                    assertEquals(expected[from][pair % nodes], distances.between(from, pair % nodes), "seed " + seed);
                }
            }
        }
    }

    @Test
    void pathsAreJoinedUpAndAsShortAsTheDistance() {
        Graph graph = RandomGraphs.of(new Random(1), 40, 120);
        int[][] expected = RandomGraphs.floyd(graph);
        var search = new PathSearch(graph);
        for (int to = 0; to < 40; to++) {
            if (expected[3][to] != Distances.NO_PATH) {
                int[] path = search.path(3, to);
                int here = 3;
                for (int link : path) {
                    assertThat(graph.tail(link)).isEqualTo(here);
                    here = graph.head(link);
                }
                assertThat(here).isEqualTo(to);
                assertThat(Arrays.stream(path).map(graph::cost).sum()).isEqualTo(expected[3][to]);
            }
        }
    }

    @Test
    void strongComponentsHoldTheNodesThatReachEachOther() {
        for (int seed = 0; seed < 100; seed++) {
            Graph graph = RandomGraphs.of(new Random(seed), 20, 10 + seed / 3);
            int[][] distance = RandomGraphs.floyd(graph);
            var parts = new StrongComponents(graph);
            for (int a = 0; a < 20; a++) {
                int together = 0;
                for (int b = 0; b < 20; b++) {
                    boolean mutual = Math.max(distance[a][b], distance[b][a]) < Distances.NO_PATH;
                    assertEquals(mutual, parts.of(a) == parts.of(b), "seed " + seed);
                    together += mutual ? 1 : 0;
                }
                assertEquals(together, parts.size(parts.of(a)));
            }
        }
    }

    /** A flow that meets the supplies, with potentials that no link with room undercuts, is proven cheapest. */
    @Test
    void flowsComeWithAProofThatTheyAreCheapest() {
        int balanced = 0;
        for (int seed = 0; seed < 300; seed++) {
            var random = new Random(seed);
            Graph graph = RandomGraphs.of(random, 12, 60);
            int[] capacity = random.ints(60, 1, 4).toArray();
            int[] supply = new int[12];
            for (int unit = 0; unit < 10; unit++) {
                supply[random.nextInt(12)]++;
                supply[random.nextInt(12)]--;
            }
            var flow = new MinCostFlow(graph, link -> capacity[link], supply);
            for (int link = 0; link < 60; link++) {
                long reduced = graph.cost(link) + flow.potential(graph.tail(link)) - flow.potential(graph.head(link));
                assertThat(flow.flow(link))
                        .isBetween(reduced < 0 ? capacity[link] : 0, reduced > 0 ? 0 : capacity[link]);
                supply[graph.tail(link)] -= flow.flow(link);
                supply[graph.head(link)] += flow.flow(link);
            }
            assertEquals(flow.isBalanced(), Arrays.stream(supply).allMatch(left -> left == 0));
            balanced += flow.isBalanced() ? 1 : 0;
        }
        assertThat(balanced).isGreaterThan(250);
    }
}
