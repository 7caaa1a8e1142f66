package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;

/** How often a tour drives each way. The order follows from that, once each node is left as often as it is entered. */
public final class DriveCounts {
    private final TourProblem problem;
    private final int[] count;

    public DriveCounts(TourProblem problem) {
        this.problem = problem;
        count = new int[problem.wayCount()];
    }

    public void add(int way, int times) {
        count[way] += times;
    }

    public int along(int way) {
        return count[way];
    }

    /** In both directions together. */
    public int on(int link) {
        return count[2 * link] + count[2 * link + 1];
    }

    public DriveCounts copy() {
        var copy = new DriveCounts(problem);
        System.arraycopy(count, 0, copy.count, 0, count.length);
        return copy;
    }

    public long cost() {
        long cost = 0;
        for (int way = 0; way < count.length; way++) {
            cost += (long) count[way] * problem.cost(way);
        }
        return cost;
    }

    /** For each node, how much more often it is entered than left. */
    public int[] surplus() {
        int[] surplus = new int[problem.nodeCount()];
        for (int way = 0; way < count.length; way++) {
            surplus[problem.head(way)] += count[way];
            surplus[problem.tail(way)] -= count[way];
        }
        return surplus;
    }

    /** Whether the drives are balanced, within every link's limits, and join all that is required. */
    public boolean isTour() {
        return Arrays.stream(surplus()).allMatch(left -> left == 0)
                && IntStream.range(0, count.length)
                        .allMatch(way -> count[way] == 0 || (count[way] > 0 && problem.has(way)))
                && IntStream.range(0, problem.linkCount())
                        .allMatch(link -> on(link) >= problem.link(link).min()
                                && on(link) <= problem.link(link).max())
                && problem.isJoinedBy(link -> on(link) > 0);
    }

    /** The ways in the order of an Euler tour from the node (Hierholzer's method). */
    public int[] tourFrom(int start) {
        Graph graph = problem.ways(way -> count[way] > 0);
        int[] left = count.clone();
        int[] next = new int[graph.nodeCount()];
        Arrays.setAll(next, graph::firstLink);
        var open = new IntArrayList();
        var done = new IntArrayList();
        int node = start;
        while (next[node] < graph.firstLink(node + 1) || !open.isEmpty()) {
            if (next[node] == graph.firstLink(node + 1)) {
                done.add(open.topInt());
                node = problem.tail(open.popInt());
            } else {
                int way = graph.label(next[node]);
                if (--left[way] == 0) {
                    next[node]++;
                }
                open.push(way);
                node = problem.head(way);
            }
        }
        return IntArrays.reverse(done.toIntArray());
    }
}
