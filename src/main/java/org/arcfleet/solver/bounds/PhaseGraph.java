package org.arcfleet.solver.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Visit;

/**
 * One copy of the roads for each phase of a route, such as the phase in which it serves the main roads.
 *
 * <p>Every task has a phase, by the end of which it is served. A route starts in the first copy. It passes to the next where it
 * has served its last task of that phase or an earlier one, or at its start if it has none. From the last copy it goes to one
 * more node, home, and from there one unit may go to each vehicle's start. So no more units change phase than there are vehicles.
 */
final class PhaseGraph {
    /** Later phases are merged into the last, which keeps every bound true and the graph small. */
    static final int MAX_PHASES = 5;

    private final InstanceArrays tables;
    private final Graph roads;
    private final int[] phaseOfTask;
    private final int phaseCount;

    PhaseGraph(InstanceArrays tables, IntUnaryOperator phaseOfTask) {
        this.tables = tables;
        roads = tables.instance().roads().graph();
        this.phaseOfTask = IntStream.range(0, tables.taskCount())
                .map(task -> Math.min(phaseOfTask.applyAsInt(task), MAX_PHASES - 1))
                .toArray();
        phaseCount = 1 + Arrays.stream(this.phaseOfTask).max().orElse(0);
    }

    int phaseCount() {
        return phaseCount;
    }

    int phaseOfTask(int task) {
        return phaseOfTask[task];
    }

    /** Home is in the last phase. */
    int phaseOfNode(int node) {
        return Math.min(node / roads.nodeCount(), phaseCount - 1);
    }

    /** The first node of the phase's copy. */
    int offset(int phase) {
        return phase * roads.nodeCount();
    }

    int offsetOfTask(int task) {
        return offset(phaseOfTask[task]);
    }

    int home() {
        return offset(phaseCount);
    }

    int nodeCount() {
        return home() + 1;
    }

    /** About how many links the copies have. */
    long size() {
        return (long) phaseCount * roads.linkCount();
    }

    /** The links of whole routes. */
    Graph.GraphBuilder toTheEnds() {
        Graph.GraphBuilder links = withoutEnds();
        List<SolverVehicle> vehicles = tables.instance().vehicles();
        vehicles.stream()
                .flatMap(vehicle -> vehicle.ends().stream())
                .filter(end -> end.from() != Visit.ANYWHERE)
                .distinct()
                .forEach(end ->
                        links.link(offset(phaseCount - 1) + end.from(), home(), end.time(), TaskFlow.ANY_NUMBER));
        if (vehicles.stream().anyMatch(TripCounts::endsAnywhere)) {
            linkHome(links, task -> true);
        }
        return links;
    }

    /** The links of routes that are cut off after their last task of some kind. On the way they may serve any other. */
    Graph.GraphBuilder untilDone(IntPredicate counted) {
        Graph.GraphBuilder links = withoutEnds();
        linkHome(links, counted);
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            if (!counted.test(tables.taskOf(visit))) {
                linkVisit(links, visit, phaseOfTask[tables.taskOf(visit)]);
            }
        }
        return links;
    }

    /** What the rises from the starts to home add up to at least. A vehicle whose rise is positive may stay idle. */
    double ofFleet(IntToDoubleFunction potential, int end) {
        return tables.instance().vehicles().stream()
                .mapToDouble(
                        vehicle -> Math.min(0, potential.applyAsDouble(end) - potential.applyAsDouble(vehicle.start())))
                .sum();
    }

    private Graph.GraphBuilder withoutEnds() {
        var links = new Graph.GraphBuilder();
        var handovers = new BitSet();
        for (SolverVehicle vehicle : tables.instance().vehicles()) {
            links.link(home(), vehicle.start(), 0, TaskFlow.ONE_UNIT);
            handovers.set(vehicle.start());
        }
        // A task whose load is shared may be visited any number of times.
        int firstRepeatable = tables.instance().splits() ? 0 : tables.firstReload();
        for (int phase = 0; phase < phaseCount; phase++) {
            int offset = offset(phase);
            for (int link = 0; link < roads.linkCount(); link++) {
                links.link(offset + roads.tail(link), offset + roads.head(link), roads.cost(link), TaskFlow.ANY_NUMBER);
            }
            for (int visit = firstRepeatable; visit < tables.reloadsEnd(); visit++) {
                linkVisit(links, visit, phase);
            }
            if (phase + 1 < phaseCount) {
                int ending = phase;
                handovers.or(exits(task -> phaseOfTask[task] == ending));
                handovers.stream()
                        .forEach(node -> links.link(offset + node, offset(ending + 1) + node, 0, TaskFlow.ANY_NUMBER));
            }
        }
        return links;
    }

    private void linkVisit(Graph.GraphBuilder links, int visit, int phase) {
        int offset = offset(phase);
        links.link(offset + tables.entry(visit), offset + tables.exit(visit), tables.time(visit), TaskFlow.ANY_NUMBER);
    }

    private void linkHome(Graph.GraphBuilder links, IntPredicate after) {
        exits(after).stream()
                .forEach(node -> links.link(offset(phaseCount - 1) + node, home(), 0, TaskFlow.ANY_NUMBER));
    }

    private BitSet exits(IntPredicate ofTask) {
        var exits = new BitSet();
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            if (ofTask.test(tables.taskOf(visit))) {
                exits.set(tables.exit(visit));
            }
        }
        return exits;
    }
}
