package org.arcfleet.solver.bounds;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Visit;

/**
 * Routes must get from the exit of each task to the entry of some other, which costs at least the cheapest such flow.
 *
 * <p>The bound is read from the flow's {@link TaskTolls tolls}, so it holds for any subset of the tasks.
 */
final class FlowBound {
    private final InstanceArrays tables;
    private final double[] tolls;

    /** What the vehicles add if those with open routes end anywhere, and if all do. */
    private final long withOpenEnds;

    private final long withAllEndsOpen;

    /** The roads and the visits' times may be cheaper than the instance's. */
    FlowBound(InstanceArrays tables, Graph roads, IntToLongFunction timeOfVisit) {
        this.tables = tables;
        var links = new Graph.GraphBuilder();
        for (int link = 0; link < roads.linkCount(); link++) {
            links.link(roads.tail(link), roads.head(link), roads.cost(link), TaskFlow.ANY_NUMBER);
        }
        int home = roads.nodeCount();
        linkHome(links, home);
        var flow = new TaskFlow(tables, links, home + 1, task -> true, task -> 0, () -> false);
        tolls = flow.tolls(timeOfVisit);

        // An open route need not climb back to the potential of its start.
        long lowest = IntStream.range(0, home).mapToLong(flow::potential).min().orElse(0);
        List<SolverVehicle> vehicles = tables.instance().vehicles();
        withOpenEnds = vehicles.stream()
                .filter(TripCounts::endsAnywhere)
                .mapToLong(vehicle -> lowest - flow.potential(vehicle.start()))
                .sum();
        withAllEndsOpen = vehicles.stream()
                .mapToLong(vehicle -> lowest - flow.potential(vehicle.start()))
                .sum();
    }

    /** Lets the flow pass from every end to every start and through every reload, as routes taken together do. */
    private void linkHome(Graph.GraphBuilder links, int home) {
        Set<Visit> ends = new HashSet<>();
        for (SolverVehicle vehicle : tables.instance().vehicles()) {
            links.link(home, vehicle.start(), 0, TaskFlow.ANY_NUMBER);
            for (Visit end : vehicle.ends()) {
                if (end.from() != Visit.ANYWHERE && ends.add(end)) {
                    links.link(end.from(), home, end.time(), TaskFlow.ANY_NUMBER);
                }
            }
        }
        for (Visit reload : tables.instance().reloads()) {
            links.link(reload.from(), reload.to(), reload.time(), TaskFlow.ANY_NUMBER);
        }
    }

    /** The least that serving these tasks takes, at the usual speed. */
    long of(BitSet tasks) {
        return new TaskTolls(tolls, withOpenEnds).of(tasks);
    }

    /** For routes that are cut off anywhere. */
    TaskTolls cutOff() {
        return new TaskTolls(tolls, withAllEndsOpen);
    }
}
