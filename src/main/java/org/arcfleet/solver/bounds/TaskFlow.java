package org.arcfleet.solver.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.arcfleet.graph.FlowLinks;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.MinCostFlow;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.Visit;

/**
 * The cheapest flow from the exits of some tasks to their entries, on one copy of the roads or on several.
 *
 * <p>A task with several visits may here be entered by one and left by another, so the flow says much about one-way work and
 * little about two-way work.
 */
final class TaskFlow {
    /** The labels of links, by how many units they carry. */
    static final int ANY_NUMBER = 0;

    static final int ONE_UNIT = 1;

    private final InstanceArrays tables;
    private final IntUnaryOperator offsetOfTask;
    private final Graph graph;
    private final MinCostFlow flow;

    /** @param offsetOfTask the first node of the copy in which the task lies */
    TaskFlow(
            InstanceArrays tables,
            Graph.GraphBuilder links,
            int nodeCount,
            IntPredicate required,
            IntUnaryOperator offsetOfTask,
            BooleanSupplier givenUp) {
        this.tables = tables;
        this.offsetOfTask = offsetOfTask;
        int[] supply = new int[nodeCount + 2 * tables.taskCount()];
        int nodes = nodeCount;
        for (int task = 0; task < tables.taskCount(); task++) {
            if (required.test(task)) {
                List<Visit> visits = tables.task(task).visits();
                int offset = offsetOfTask.applyAsInt(task);
                boolean choice = visits.size() > 1;
                int entry = choice ? nodes++ : offset + visits.get(0).from();
                int exit = choice ? nodes++ : offset + visits.get(0).to();
                supply[entry]--;
                supply[exit]++;
                for (Visit visit : choice ? visits : List.<Visit>of()) {
                    links.link(offset + visit.from(), entry, 0, ANY_NUMBER);
                    links.link(exit, offset + visit.to(), 0, ANY_NUMBER);
                }
            }
        }
        Graph built = links.build(nodes);
        graph = built;
        flow = new MinCostFlow(new FlowLinks(built, link -> built.label(link) == ONE_UNIT ? 1 : MinCostFlow.UNLIMITED));
        for (int node = 0; node < nodes; node++) {
            flow.addSupply(node, supply[node]);
        }
        flow.solve(givenUp);
    }

    Graph graph() {
        return graph;
    }

    boolean uses(int link) {
        return flow.flow(link) > 0;
    }

    long potential(int node) {
        return flow.potential(node);
    }

    /** For every task, whether it was required or not. */
    double[] tolls(IntToLongFunction timeOfVisit) {
        double[] tolls = new double[tables.taskCount()];
        Arrays.fill(tolls, Double.POSITIVE_INFINITY);
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            int task = tables.taskOf(visit);
            int offset = offsetOfTask.applyAsInt(task);
            long rise = potential(offset + tables.exit(visit)) - potential(offset + tables.entry(visit));
            tolls[task] = Math.min(tolls[task], (double) (timeOfVisit.applyAsLong(visit) - rise));
        }
        return tolls;
    }
}
