package org.arcfleet.solver.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.MinCostFlow;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Visit;

/**
 * Routes must get from the exit of each task to the entry of some other, which costs at least the cheapest such flow.
 *
 * <p>The bound is read from the flow's potentials. A deadhead costs at least the rise in potential along it, so the
 * rises add up along any routes, and the same potentials bound any subset of the tasks. A task with several visits may
 * here be entered by one and left by another, so the bound is strong for one-way work and weak for two-way work.
 */
final class FlowBound {
    private final InstanceArrays tables;
    private final IntToLongFunction timeOfVisit;
    private final MinCostFlow flow;

    /** The roads and the visits' times may be cheaper than the instance's. */
    FlowBound(InstanceArrays tables, Graph roads, IntToLongFunction timeOfVisit) {
        this.tables = tables;
        this.timeOfVisit = timeOfVisit;
        var links = new Graph.GraphBuilder();
        for (int link = 0; link < roads.linkCount(); link++) {
            links.link(roads.tail(link), roads.head(link), roads.cost(link), 0);
        }
        int home = roads.nodeCount();
        linkHome(links, home);
        int[] supply = new int[home + 1 + 2 * tables.taskCount()];
        int nodeCount = home + 1;
        for (int task = 0; task < tables.taskCount(); task++) {
            List<Visit> visits = tables.task(task).visits();
            boolean choice = visits.size() > 1;
            int entry = choice ? nodeCount++ : visits.get(0).from();
            int exit = choice ? nodeCount++ : visits.get(0).to();
            supply[entry]--;
            supply[exit]++;
            if (choice) {
                for (Visit visit : visits) {
                    links.link(visit.from(), entry, 0, 0);
                    links.link(exit, visit.to(), 0, 0);
                }
            }
        }
        flow = new MinCostFlow(links.build(nodeCount), link -> MinCostFlow.UNLIMITED, Arrays.copyOf(supply, nodeCount));
    }

    /** Lets the flow pass from every end to every start and through every reload, as routes taken together do. */
    private void linkHome(Graph.GraphBuilder links, int home) {
        Set<Visit> ends = new HashSet<>();
        for (SolverVehicle vehicle : tables.instance().vehicles()) {
            links.link(home, vehicle.start(), 0, 0);
            for (Visit end : vehicle.ends()) {
                if (end.from() != Visit.ANYWHERE && ends.add(end)) {
                    links.link(end.from(), home, end.time(), 0);
                }
            }
        }
        for (Visit reload : tables.instance().reloads()) {
            links.link(reload.from(), reload.to(), reload.time(), 0);
        }
    }

    /** The least that serving these tasks takes, at the usual speed. */
    long of(BitSet tasks) {
        return openEnds()
                + tasks.stream()
                        .mapToLong(task -> IntStream.range(tables.firstVisit(task), tables.firstVisit(task + 1))
                                .mapToLong(visit -> timeOfVisit.applyAsLong(visit)
                                        + flow.potential(tables.entry(visit))
                                        - flow.potential(tables.exit(visit)))
                                .min()
                                .orElseThrow())
                        .sum();
    }

    /** An open route need not climb back to the potential of its start. */
    private long openEnds() {
        long lowest = IntStream.range(0, tables.instance().roads().graph().nodeCount())
                .mapToLong(flow::potential)
                .min()
                .orElse(0);
        return tables.instance().vehicles().stream()
                .filter(vehicle -> vehicle.ends().stream().anyMatch(end -> end.from() == Visit.ANYWHERE))
                .mapToLong(vehicle -> lowest - flow.potential(vehicle.start()))
                .sum();
    }
}
