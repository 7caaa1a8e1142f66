package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;

/**
 * The streets with their work, without turns or directions.
 *
 * <p>Street {@code s} has the two <em>ends</em> {@code 2s} and {@code 2s + 1}. A region's border is a list of the ends that lie inside
 * it. Routes cross a border twice for each trip that the tasks inside and on it need, if no site lies inside. Closed routes also cross
 * every border an even number of times. Each task on the border is one crossing, and the rest are deadhead.
 */
public final class CutNetwork {
    final int junctionCount;
    final int streetCount;
    final double[] cost;
    final int[] tasks;
    final long[] demand;
    final int[] junctionOf;
    final int[][] endsAt;

    /** The tasks that begin and end at one junction. */
    final int[] tasksAt;

    final long[] demandAt;
    final BitSet sites;
    final long capacity;
    final int totalTasks;
    final long totalDemand;

    private final boolean closedRoutes;
    private final Long2IntMap streetBetween = new Long2IntLinkedOpenHashMap();

    /**
     * For an instance in which each task joins the same two junctions however it is served.
     *
     * @param sites the junctions at which trips begin and end
     * @param closedRoutes whether each route ends where it began, and leaps nowhere
     */
    public CutNetwork(InstanceArrays tables, Graph streets, BitSet sites, long capacity, boolean closedRoutes) {
        this.sites = sites;
        this.capacity = capacity;
        this.closedRoutes = closedRoutes;
        junctionCount = streets.nodeCount();
        totalTasks = tables.taskCount();
        totalDemand = IntStream.range(0, totalTasks).mapToLong(tables::demand).sum();
        int most = streets.linkCount() / 2 + totalTasks;
        cost = new double[most];
        tasks = new int[most];
        demand = new long[most];
        junctionOf = new int[2 * most];
        tasksAt = new int[junctionCount];
        demandAt = new long[junctionCount];
        for (int link = 0; link < streets.linkCount(); link++) {
            street(streets.tail(link), streets.head(link), streets.cost(link));
        }
        RoadGraphs roads = tables.instance().roads();
        for (int task = 0; task < totalTasks; task++) {
            int one = roads.junction(tables.entry(tables.firstVisit(task)));
            int other = roads.junction(tables.exit(tables.firstVisit(task)));
            if (one == other) {
                tasksAt[one]++;
                demandAt[one] += tables.demand(task);
            } else {
                // Where a task lies on no open street, one more street only makes the bound lower.
                int street = street(one, other, tables.leastTime(task));
                tasks[street]++;
                demand[street] += tables.demand(task);
            }
        }
        streetCount = streetBetween.size();
        List<IntArrayList> ends =
                Stream.generate(IntArrayList::new).limit(junctionCount).toList();
        IntStream.range(0, 2 * streetCount)
                .forEach(end -> ends.get(junctionOf[end]).add(end));
        endsAt = ends.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    private int street(int one, int other, int time) {
        int street = streetBetween.getOrDefault(pair(one, other), streetBetween.size());
        if (street == streetBetween.size()) {
            streetBetween.put(pair(one, other), street);
            cost[street] = time;
            junctionOf[2 * street] = one;
            junctionOf[2 * street + 1] = other;
        }
        return street;
    }

    private static long pair(int one, int other) {
        return ((long) Math.min(one, other) << Integer.SIZE) | Math.max(one, other);
    }

    /** The street between two junctions that a link joins. */
    int between(int one, int other) {
        return streetBetween.get(pair(one, other));
    }

    /** The junction at the street's other end. */
    int beyond(int end) {
        return junctionOf[end ^ 1];
    }

    /** The fewest deadheads across the border of a region with no site, which has these tasks inside or on its border. */
    long needed(int touchedTasks, long touchedDemand, int borderTasks) {
        long trips = touchedTasks == 0 ? 0 : Math.max(1, (touchedDemand + capacity - 1) / capacity);
        return Math.max(2 * trips - borderTasks, closedRoutes ? borderTasks % 2 : 0);
    }
}
