package org.arcfleet.solver.postman;

import java.util.Arrays;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.MinCostFlow;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * The cheapest way to give each of some visits a successor among them, as a flow from their exits to their entries.
 *
 * <p>The result falls into cycles. If it were one cycle, it would be the best postman tour.
 */
final class VisitCirculation {
    private VisitCirculation() {}

    /**
     * For each index, the index that follows it.
     *
     * @param visits the visit by which each stop is entered
     * @param leaving the visit by which it is left, which differs only for the stop that closes a path into a tour
     */
    static int[] successors(InstanceArrays tables, MinCostFlow.FlowLinks roads, int[] visits, int[] leaving) {
        Graph graph = tables.instance().roads().graph();
        int[] supply = new int[graph.nodeCount()];
        int[] firstWaiting = new int[graph.nodeCount()];
        int[] nextWaiting = new int[visits.length];
        Arrays.fill(firstWaiting, InstanceArrays.NONE);
        for (int i = 0; i < visits.length; i++) {
            int entry = tables.entry(visits[i]);
            supply[tables.exit(leaving[i])]++;
            supply[entry]--;
            nextWaiting[i] = firstWaiting[entry];
            firstWaiting[entry] = i;
        }
        var flow = new MinCostFlow(roads, supply);
        int[] left = new int[graph.linkCount()];
        Arrays.setAll(left, flow::flow);
        int[] successor = new int[visits.length];
        boolean[] taken = new boolean[visits.length];
        for (int i = 0; i < visits.length; i++) {
            int node = tables.exit(leaving[i]);
            while (node != InstanceArrays.NONE && firstWaiting[node] == InstanceArrays.NONE) {
                node = follow(graph, left, node);
            }
            successor[i] = node == InstanceArrays.NONE ? InstanceArrays.NONE : firstWaiting[node];
            if (node != InstanceArrays.NONE) {
                taken[successor[i]] = true;
                firstWaiting[node] = nextWaiting[successor[i]];
            }
        }
        closeLooseEnds(successor, taken);
        return successor;
    }

    private static int follow(Graph graph, int[] left, int node) {
        for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
            if (left[link] > 0) {
                left[link]--;
                return graph.head(link);
            }
        }
        return InstanceArrays.NONE;
    }

    /** Where the roads do not lead back, any successor will do: the tour is cut there when it becomes routes. */
    private static void closeLooseEnds(int[] successor, boolean[] taken) {
        int free = 0;
        for (int i = 0; i < successor.length; i++) {
            if (successor[i] == InstanceArrays.NONE) {
                while (taken[free]) {
                    free++;
                }
                successor[i] = free++;
            }
        }
    }
}
