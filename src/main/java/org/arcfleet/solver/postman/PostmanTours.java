package org.arcfleet.solver.postman;

import java.util.Arrays;
import org.arcfleet.graph.MinCostFlow;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.NeighbourLists;

/**
 * Short closed tours through any set of an instance's tasks, on its turns, with every other rule left aside.
 *
 * <p>A flow sees the whole city at once, so it finds in one step what small moves would take very long to find.
 */
public final class PostmanTours {
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final NeighbourLists neighbours;
    private final MinCostFlow.FlowLinks roads;

    public PostmanTours(InstanceArrays tables, DeadheadTimes deadheads, NeighbourLists neighbours) {
        this.tables = tables;
        this.deadheads = deadheads;
        this.neighbours = neighbours;
        roads = new MinCostFlow.FlowLinks(tables.instance().roads().graph(), link -> MinCostFlow.UNLIMITED);
    }

    /** The visits, one for each of some tasks, in the order of a tour. */
    public int[] through(int[] visits) {
        if (visits.length < 2) {
            return Arrays.copyOf(visits, visits.length);
        }
        return tour(visits, visits);
    }

    /** The visits in the order of a short path from one other visit to another: a tour whose first stop is that gap. */
    public int[] between(int from, int[] visits, int to) {
        int[] entering = new int[visits.length + 1];
        System.arraycopy(visits, 0, entering, 1, visits.length);
        int[] leaving = entering.clone();
        entering[0] = to;
        leaving[0] = from;
        return Arrays.copyOfRange(tour(entering, leaving), 1, entering.length);
    }

    private int[] tour(int[] visits, int[] leaving) {
        int[] successors = VisitCirculation.successors(tables, roads, visits, leaving);
        return new CycleJoin(tables, deadheads, visits, leaving, successors).tour(neighbours);
    }
}
