package org.arcfleet.solver.postman;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.arcfleet.graph.FlowLinks;
import org.arcfleet.graph.MinCostFlow;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.NeighbourLists;

/**
 * Short closed tours through any set of an instance's tasks, on its turns, with every other rule left aside.
 *
 * <p>A flow sees the whole city at once, so it finds in one step what small moves would take very long to find. A tour costs
 * in proportion to the area that its tasks cover, and threads may ask for tours at the same time.
 */
public final class PostmanTours {
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final NeighbourLists neighbours;
    private final FlowLinks roads;
    private final Queue<TourWorkspace> idle = new ConcurrentLinkedQueue<>();

    /** What takes as long to set up as the city is large. One thread at a time uses it. */
    private record TourWorkspace(MinCostFlow flow, PathSearch search) {}

    public PostmanTours(InstanceArrays tables, DeadheadTimes deadheads, NeighbourLists neighbours) {
        this.tables = tables;
        this.deadheads = deadheads;
        this.neighbours = neighbours;
        roads = new FlowLinks(tables.instance().roads().graph(), link -> MinCostFlow.UNLIMITED);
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
        TourWorkspace own = idle.poll();
        if (own == null) {
            own = new TourWorkspace(
                    new MinCostFlow(roads),
                    new PathSearch(tables.instance().roads().graph()));
        }
        int[] successors = VisitCirculation.successors(tables, own.flow(), visits, leaving);
        int[] tour = new CycleJoin(tables, deadheads, visits, leaving, successors).tour(neighbours, own.search());
        idle.add(own);
        return tour;
    }
}
