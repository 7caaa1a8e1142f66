package org.arcfleet.solver.bounds;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;

/**
 * A set of junctions that changes one at a time, and knows how much deadhead must cross its border and how much does.
 *
 * <p>Routes cross any border an even number of times. If no site lies inside, they cross it twice for each trip that the
 * tasks inside and on the border need. Each task on the border is one crossing, and the rest are deadhead.
 */
final class CutRegion {
    private final InstanceArrays tables;
    private final Graph streets;
    private final TripCounts trips;
    private final BitSet sites;

    /** For each junction, pairs of a task that ends there and its other end. */
    private final int[][] tasksAt;

    private final boolean[] inside;
    private double[] deadheads = new double[0];
    private double crossing;
    private int borderTasks;
    private int tasks;
    private long demand;
    private int sitesInside;

    CutRegion(InstanceArrays tables, Graph streets, TripCounts trips) {
        this.tables = tables;
        this.streets = streets;
        this.trips = trips;
        sites = trips.sites();
        inside = new boolean[streets.nodeCount()];
        var lists = new IntArrayList[inside.length];
        Arrays.setAll(lists, unused -> new IntArrayList());
        RoadGraphs roads = tables.instance().roads();
        for (int task = 0; task < tables.taskCount(); task++) {
            int one = roads.junction(tables.entry(tables.firstVisit(task)));
            int other = roads.junction(tables.exit(tables.firstVisit(task)));
            lists[one].addAll(IntArrayList.of(task, other));
            if (one != other) {
                lists[other].addAll(IntArrayList.of(task, one));
            }
        }
        tasksAt = Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    /** Becomes these junctions, under this many deadheads on the street of each link. */
    void reset(BitSet junctions, double[] deadheadsByLink) {
        deadheads = deadheadsByLink;
        Arrays.fill(inside, false);
        crossing = 0;
        borderTasks = 0;
        tasks = 0;
        demand = 0;
        sitesInside = 0;
        junctions.stream().forEach(this::flip);
    }

    /** Takes the junction in, or puts it out. */
    void flip(int junction) {
        int sign = inside[junction] ? -1 : 1;
        for (int link = streets.firstLink(junction); link < streets.firstLink(junction + 1); link++) {
            crossing += inside[streets.head(link)] == inside[junction] ? deadheads[link] : -deadheads[link];
        }
        int[] pairs = tasksAt[junction];
        for (int i = 0; i < pairs.length; i += 2) {
            int other = pairs[i + 1];
            if (other != junction) {
                borderTasks += inside[other] == inside[junction] ? 1 : -1;
            }
            if (other == junction || !inside[other]) {
                tasks += sign;
                demand += sign * tables.demand(pairs[i]);
            }
        }
        sitesInside += sites.get(junction) ? sign : 0;
        inside[junction] = !inside[junction];
    }

    boolean isOnBorder(int junction) {
        for (int link = streets.firstLink(junction); link < streets.firstLink(junction + 1); link++) {
            if (inside[streets.head(link)] != inside[junction]) {
                return true;
            }
        }
        return false;
    }

    /** The fewest deadheads that cross the border. */
    long needed() {
        long forTrips = sitesInside > 0 || tasks == 0 ? 0 : 2 * trips.toCarry(demand) - borderTasks;
        return Math.max(forTrips, borderTasks % 2);
    }

    /** How many of those are missing. */
    double shortfall() {
        return (double) needed() - crossing;
    }

    /** The same, were trips not whole. It changes smoothly, and so can lead a search. */
    double smoothShortfall() {
        return 2.0 * demand / trips.largestCapacity() - borderTasks - crossing;
    }

    BitSet junctions() {
        var junctions = new BitSet();
        for (int junction = 0; junction < inside.length; junction++) {
            junctions.set(junction, inside[junction]);
        }
        return junctions;
    }
}
