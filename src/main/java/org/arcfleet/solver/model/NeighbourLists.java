package org.arcfleet.solver.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;

/**
 * Each task's nearest tasks of the same stage and product, nearest first. A search looks for moves only among them, which is what
 * keeps the cost of a move from growing with the city.
 */
public final class NeighbourLists {
    /** How many tasks are worth trying right before or after one. */
    private static final int ADJACENT = 20;

    /** Enough to reach several routes, even where one route has served the whole block. */
    private static final int AROUND = 64;

    /** A stage's tasks can be few and far between. Past this many nodes, they are no longer neighbours. */
    private static final int MAX_NODES = 3000;

    private final InstanceArrays tables;
    private final int[][] after;
    private final int[][] before;
    private final int[][] around;

    public NeighbourLists(InstanceArrays tables, JunctionGraph junctions) {
        this.tables = tables;
        RoadGraphs roads = tables.instance().roads();
        after = nearest(roads.graph(), tables::exit, tables::entry, ADJACENT);
        before = nearest(roads.graph().reversed(), tables::entry, tables::exit, ADJACENT);
        around = nearest(
                junctions.undirected(),
                visit -> roads.junction(tables.exit(visit)),
                visit -> roads.junction(tables.entry(visit)),
                AROUND);
    }

    private NeighbourLists(InstanceArrays tables) {
        this.tables = tables;
        after = new int[tables.taskCount()][0];
        before = after;
        around = after;
    }

    /** For work that looks everywhere, and is too brief to pay for lists. */
    public static NeighbourLists none(InstanceArrays tables) {
        return new NeighbourLists(tables);
    }

    /** The tasks that are quickest to reach once this one is done. */
    public int[] after(int task) {
        return after[task];
    }

    /** The tasks from which this one is quickest to reach. */
    public int[] before(int task) {
        return before[task];
    }

    /** The tasks that lie nearest, whatever their direction. */
    public int[] around(int task) {
        return around[task];
    }

    private int[][] nearest(Graph graph, IntUnaryOperator sourceOf, IntUnaryOperator targetOf, int count) {
        int[] firstAtNode = new int[graph.nodeCount()];
        int[] nextAtNode = new int[tables.firstReload()];
        Arrays.fill(firstAtNode, InstanceArrays.NONE);
        for (int visit = 0; visit < nextAtNode.length; visit++) {
            nextAtNode[visit] = firstAtNode[targetOf.applyAsInt(visit)];
            firstAtNode[targetOf.applyAsInt(visit)] = visit;
        }
        int[] foundFor = new int[tables.taskCount()];
        Arrays.fill(foundFor, InstanceArrays.NONE);
        var search = new PathSearch(graph);
        var found = new IntArrayList();
        int[][] nearest = new int[tables.taskCount()][];
        for (int task = 0; task < nearest.length; task++) {
            search.reset();
            found.clear();
            foundFor[task] = task;
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                search.addSource(sourceOf.applyAsInt(visit));
            }
            for (int nodes = 0; nodes < MAX_NODES && found.size() < count; nodes++) {
                int node = search.next();
                if (node == PathSearch.DONE) {
                    break;
                }
                for (int visit = firstAtNode[node]; visit != InstanceArrays.NONE; visit = nextAtNode[visit]) {
                    int other = tables.taskOf(visit);
                    if (foundFor[other] != task
                            && tables.stage(other) == tables.stage(task)
                            && tables.product(other) == tables.product(task)) {
                        foundFor[other] = task;
                        found.add(other);
                    }
                }
            }
            nearest[task] = Arrays.copyOf(found.elements(), Math.min(found.size(), count));
        }
        return nearest;
    }
}
