package org.arcfleet.solver.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.RoadGraphs;

/**
 * The drives to and from the sites, counted ring by ring around them (a Lagrangean relaxation of capacity cuts).
 *
 * <p>All the work beyond a ring takes so many trips, and each crosses the ring twice. Where that is more than the streets
 * there would be driven anyway, the ring is paid for here, and crossing it is made free for the other bounds. A junction's
 * level is the width of the paid rings between it and the nearest site.
 */
final class RingBound {
    private static final int RING_COUNT = 200;

    /** With its deadheads, a tour that knows no sites drives about this many times the work. */
    private static final double DRIVEN_ANYWAY = 1.25;

    /** A smaller gain, as a share of the work, is not worth solving the other bounds again. */
    private static final double LEAST_GAIN = 0.005;

    private final InstanceArrays tables;
    private final RoadGraphs roads;
    private final TripCounts trips;
    private final int[] distance;
    private final int[] level;

    /** For each task, a junction as far out as serving it must go. */
    private final int[] reach;

    private final int[] farthestFirst;
    private final int longestSpan;
    private double gain;

    RingBound(InstanceArrays tables, JunctionGraph junctions, TripCounts trips) {
        this.tables = tables;
        this.trips = trips;
        roads = tables.instance().roads();
        distance = distances(junctions.undirected(), trips.sites());
        reach = IntStream.range(0, tables.taskCount()).map(this::reachOf).toArray();
        farthestFirst = IntStream.range(0, reach.length)
                .boxed()
                .sorted(Comparator.comparingInt(task -> -distance[reach[task]]))
                .mapToInt(Integer::intValue)
                .toArray();
        longestSpan = IntStream.range(0, tables.firstReload())
                .map(visit -> Math.abs(distance[entry(visit)] - distance[exit(visit)]))
                .max()
                .orElse(0);
        level = levels();
    }

    /** A junction that no site is joined to lies on no route. */
    private static int[] distances(Graph streets, BitSet sites) {
        var search = new PathSearch(streets);
        sites.stream().forEach(search::addSource);
        int[] distance = new int[streets.nodeCount()];
        for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
            distance[node] = search.distanceTo(node);
        }
        return distance;
    }

    private int reachOf(int task) {
        return IntStream.range(tables.firstVisit(task), tables.firstVisit(task + 1))
                .mapToObj(visit -> distance[entry(visit)] > distance[exit(visit)] ? entry(visit) : exit(visit))
                .min(Comparator.comparingInt(junction -> distance[junction]))
                .orElseThrow();
    }

    private int[] levels() {
        int width = 1 + Arrays.stream(distance).max().orElse(0) / RING_COUNT;
        double[] surplus = new double[RING_COUNT];
        long demand = 0;
        long work = 0;
        for (int i = 0; i < farthestFirst.length; i++) {
            int task = farthestFirst[i];
            int visit = tables.firstVisit(task);
            demand += tables.demand(task);
            work += tables.leastTime(task);
            int inner = i + 1 < farthestFirst.length ? distance[reach[farthestFirst[i + 1]]] : 0;
            spread(surplus, width, inner, distance[reach[task]], (double) drives(task, demand, work));
            spread(surplus, width, distance[entry(visit)], distance[exit(visit)], -DRIVEN_ANYWAY);
        }
        gain = Arrays.stream(surplus).filter(more -> more > 0).sum() / Math.max(1, work);
        int[] inside = new int[RING_COUNT + 1];
        for (int ring = 0; ring < RING_COUNT; ring++) {
            inside[ring + 1] = inside[ring] + (surplus[ring] > 0 ? width : 0);
        }
        return Arrays.stream(distance)
                .map(far -> inside[far / width] + (surplus[far / width] > 0 ? far % width : 0))
                .toArray();
    }

    /** Adds so many drives between two distances to the rings that they cross. */
    private static void spread(double[] rings, int width, int one, int other, double drives) {
        int from = Math.min(one, other);
        int to = Math.max(one, other);
        for (int ring = from / width; ring <= to / width; ring++) {
            rings[ring] += drives * (Math.min(to, (ring + 1) * width) - Math.max(from, ring * width));
        }
    }

    private long drives(int nearestTask, long demand, long work) {
        return trips.drives(demand, work, Math.max(0, distance[reach[nearestTask]] - longestSpan));
    }

    boolean areWorthwhile() {
        return gain >= LEAST_GAIN;
    }

    /** The least that routes through these tasks drive across the paid rings, whether serving or not. */
    long crossing(BitSet served) {
        long total = 0;
        long drives = 0;
        long demand = 0;
        long work = 0;
        for (int task : farthestFirst) {
            if (served.get(task)) {
                demand += tables.demand(task);
                work += tables.leastTime(task);
                long more = Math.max(0, drives(task, demand, work) - drives);
                total += more * level[reach[task]];
                drives += more;
            }
        }
        return total;
    }

    /** The visit's time, apart from crossing the paid rings. */
    long timeApart(int visit) {
        return (long) tables.time(visit) - Math.abs(level[entry(visit)] - level[exit(visit)]);
    }

    /** The graph's links, at their cost apart from crossing the paid rings. */
    Graph apart(Graph graph, IntUnaryOperator junctionOf) {
        var links = new Graph.GraphBuilder();
        for (int link = 0; link < graph.linkCount(); link++) {
            int rise = level[junctionOf.applyAsInt(graph.head(link))] - level[junctionOf.applyAsInt(graph.tail(link))];
            links.link(graph.tail(link), graph.head(link), graph.cost(link) - Math.abs(rise), graph.label(link));
        }
        return links.build(graph.nodeCount());
    }

    private int entry(int visit) {
        return roads.junction(tables.entry(visit));
    }

    private int exit(int visit) {
        return roads.junction(tables.exit(visit));
    }
}
