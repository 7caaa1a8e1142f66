package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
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
     * @param flow on the instance's roads; whatever it holds is cleared
     * @param visits the visit by which each stop is entered
     * @param leaving the visit by which it is left, which differs only for the stop that closes a path into a tour
     */
    static int[] successors(InstanceArrays tables, MinCostFlow flow, int[] visits, int[] leaving) {
        Graph graph = tables.instance().roads().graph();
        var firstWaiting = new Int2IntOpenHashMap(visits.length);
        firstWaiting.defaultReturnValue(InstanceArrays.NONE);
        int[] nextWaiting = new int[visits.length];
        flow.clear();
        for (int i = 0; i < visits.length; i++) {
            int entry = tables.entry(visits[i]);
            flow.addSupply(tables.exit(leaving[i]), 1);
            flow.addSupply(entry, -1);
            nextWaiting[i] = firstWaiting.put(entry, i);
        }
        flow.solve(() -> false);

        int[] successor = new int[visits.length];
        boolean[] taken = new boolean[visits.length];
        for (int i = 0; i < visits.length; i++) {
            int node = tables.exit(leaving[i]);
            while (node != InstanceArrays.NONE && firstWaiting.get(node) == InstanceArrays.NONE) {
                node = follow(graph, flow, node);
            }
            successor[i] = firstWaiting.get(node);
            if (node != InstanceArrays.NONE) {
                taken[successor[i]] = true;
                firstWaiting.put(node, nextWaiting[successor[i]]);
            }
        }
        closeLooseEnds(successor, taken);
        return successor;
    }

    private static int follow(Graph graph, MinCostFlow flow, int node) {
        for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
            if (flow.flow(link) > 0) {
                flow.withdraw(link);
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
