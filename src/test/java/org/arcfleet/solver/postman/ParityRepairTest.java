package org.arcfleet.solver.postman;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.junit.jupiter.api.Test;

class ParityRepairTest {
    /** Every third graph has a hub, whose ends are split into groups. */
    @Test
    void findsTheCheapestOfAllSetsOfLinksWithTheSameOddNodes() {
        var random = new Random(4);
        for (int round = 0; round < 150; round++) {
            int nodes = 3 + random.nextInt(6);
            List<TourLink> links = new ArrayList<>();
            for (int i = 0; i < 14; i++) {
                int cost = random.nextInt(9);
                boolean wheel = round % 3 == 0;
                int from = wheel ? (i < 7 ? 7 : (i + 1) % 7) : random.nextInt(nodes);
                links.add(TourLink.road(from, wheel ? i % 7 : random.nextInt(nodes), cost, cost, 0));
            }
            TourProblem problem = TourProblem.of(8, links);
            int[] oddOf = new int[1 << links.size()];
            int[] costOf = new int[oddOf.length];
            for (int set = 1; set < oddOf.length; set++) {
                TourLink link = links.get(Integer.numberOfTrailingZeros(set));
                oddOf[set] = oddOf[set & (set - 1)] ^ (1 << link.from()) ^ (1 << link.to());
                costOf[set] = costOf[set & (set - 1)] + link.cost();
            }
            int odd = oddOf[random.nextInt(oddOf.length)];

            Graph graph = problem.undirected(link -> true, problem::leastCost);
            var repair = new ParityRepair(graph, BitSet.valueOf(new long[] {odd}));

            int chosen = repair.links()
                    .intStream()
                    .map(link -> 1 << graph.label(link))
                    .sum();
            assertThat(oddOf[chosen]).isEqualTo(odd);
            assertThat(repair.cost())
                    .isEqualTo(IntStream.range(0, oddOf.length)
                            .filter(set -> oddOf[set] == odd)
                            .map(set -> costOf[set])
                            .min()
                            .orElseThrow());
        }
    }
}
