package org.arcfleet.lab.timed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.arcfleet.graph.Graph;

/** Earliest arrivals. As a vehicle may wait, to be ready sooner is never worse, and so Dijkstra's search holds. */
final class TimedPaths {
    /** A queue entry is a time and a node in one number. */
    static final int NODE_BITS = 22;

    static final int NODE_MASK = (1 << NODE_BITS) - 1;

    private final TimedProblem problem;
    private final Graph graph;
    private final long[] earliest;
    private final int[] arrivalWay;
    private final IntArrayList seen = new IntArrayList();
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    TimedPaths(TimedProblem problem) {
        this.problem = problem;
        graph = problem.roads().ways(way -> true);
        earliest = new long[graph.nodeCount()];
        arrivalWay = new int[graph.nodeCount()];
        Arrays.fill(earliest, TimedProblem.NEVER);
    }

    /** The earliest arrival, or {@link TimedProblem#NEVER} if there is none by the limit. */
    long arrival(int from, int to, long ready, long limit) {
        if (from == to || to == TimedProblem.ANYWHERE) {
            return ready;
        }
        seen.forEach(node -> earliest[node] = TimedProblem.NEVER);
        seen.clear();
        queue.clear();
        reach(from, ready, 0);
        while (!queue.isEmpty() && queue.firstLong() >> NODE_BITS <= limit) {
            long time = queue.firstLong() >> NODE_BITS;
            int node = (int) (queue.dequeueLong() & NODE_MASK);
            if (node == to) {
                return time;
            }
            for (int link = graph.firstLink(node); time == earliest[node] && link < graph.firstLink(node + 1); link++) {
                reach(graph.head(link), problem.arrival(graph.label(link), time), graph.label(link));
            }
        }
        return TimedProblem.NEVER;
    }

    /** The tour that drives these ways in order, on the quickest paths between them. Those must exist. */
    TimedTour through(int[] served) {
        var ways = new IntArrayList();
        int node = problem.start();
        long time = 0;
        for (int way : served) {
            time = problem.arrival(way, drive(node, problem.roads().tail(way), time, ways));
            ways.add(way);
            node = problem.roads().head(way);
        }
        drive(node, problem.mayEndAt(node) ? node : problem.end(), time, ways);
        return TimedTour.along(problem, ways.toIntArray());
    }

    private long drive(int from, int to, long ready, IntList ways) {
        long arrival = arrival(from, to, ready, TimedProblem.NEVER);
        int first = ways.size();
        for (int node = to; node != from; node = problem.roads().tail(arrivalWay[node])) {
            ways.add(first, arrivalWay[node]);
        }
        return arrival;
    }

    private void reach(int node, long time, int way) {
        if (time < earliest[node]) {
            seen.add(node);
            earliest[node] = time;
            arrivalWay[node] = way;
            queue.enqueue(time << NODE_BITS | node);
        }
    }
}
