package org.arcfleet.solver.search.route;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Visit;

/** Finds the tasks that a deadhead drives along, and so could serve on the way. */
public final class PassedTasks {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RoadGraphs roads;

    /** Linked lists of the visits that begin at each junction. */
    private final int[] firstAt;

    private final int[] nextAt;

    public PassedTasks(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        roads = tables.instance().roads();
        firstAt = new int[roads.junctionCount()];
        nextAt = new int[tables.firstReload()];
        Arrays.fill(firstAt, InstanceArrays.NONE);
        for (int visit = nextAt.length - 1; visit >= 0; visit--) {
            int junction = roads.junction(tables.entry(visit));
            nextAt[visit] = firstAt[junction];
            firstAt[junction] = visit;
        }
    }

    /** The visits along the vehicle's way from one visit to another, in order: for each link, the first whose task is wanted. */
    public IntArrayList between(int vehicle, int from, int to, IntPredicate wanted) {
        var passed = new IntArrayList(0);
        if (tables.entry(to) == Visit.ANYWHERE || problem.deadheads.between(vehicle, from, to) == Distances.NO_PATH) {
            return passed;
        }
        Graph graph = roads.graphs().get(tables.vehicle(vehicle).graph());
        for (int link : problem.deadheads.path(vehicle, tables.exit(from), tables.entry(to))) {
            int tail = roads.junction(graph.tail(link));
            int head = roads.junction(graph.head(link));
            for (int visit = tail == head ? InstanceArrays.NONE : firstAt[tail];
                    visit != InstanceArrays.NONE;
                    visit = nextAt[visit]) {
                if (roads.junction(tables.exit(visit)) == head
                        && wanted.test(tables.taskOf(visit))
                        && isOnTheWay(vehicle, from, visit, to, graph.cost(link))) {
                    passed.add(visit);
                    break;
                }
            }
        }
        return passed;
    }

    /** Two streets may join the same junctions, and the way to the other one may be long. */
    private boolean isOnTheWay(int vehicle, int from, int visit, int to, int linkCost) {
        return (long) problem.deadheads.between(vehicle, from, visit) + problem.deadheads.between(vehicle, visit, to)
                <= (long) problem.deadheads.between(vehicle, from, to) + linkCost + tables.time(visit);
    }
}
