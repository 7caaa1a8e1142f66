package org.arcfleet.solver.postman;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.MinCostFlow;

/**
 * The steps that make a tour leave each node as often as it enters, by a min-cost flow. Where roads or limits do not allow
 * it, they balance what they can, and the result is no tour.
 */
public final class FlowBalancing {
    private FlowBalancing() {}

    /**
     * The cheapest directions for these drives, with further drives in pairs (Edmonds and Johnson; Win for windy costs).
     *
     * <p>Every surplus is even, so a unit of flow turns one drive around or adds two. No node becomes odd again, which
     * saves Frederickson's third phase.
     *
     * @param times how often to drive each link, giving every node an even degree
     */
    public static DriveCounts ofEven(TourProblem problem, int[] times) {
        DriveCounts drives = directed(problem, times);
        int[] supply = Arrays.stream(drives.surplus()).map(left -> left / 2).toArray();
        var moves = new Graph.GraphBuilder();
        for (int way = 0; way < problem.wayCount(); way++) {
            if (problem.has(way)) {
                moves.link(problem.tail(way), problem.head(way), 2 * problem.cost(way), way);
                if (drives.along(way ^ 1) > 0) {
                    moves.link(problem.tail(way), problem.head(way), problem.cost(way) - problem.cost(way ^ 1), ~way);
                }
            }
        }
        Graph graph = moves.build(problem.nodeCount());
        var flow = new MinCostFlow(
                graph,
                move -> graph.label(move) < 0
                        ? drives.along(~graph.label(move) ^ 1)
                        : (problem.link(graph.label(move) / 2).max() - times[graph.label(move) / 2]) / 2,
                supply);
        for (int move = 0; move < graph.linkCount(); move++) {
            int label = graph.label(move);
            if (label >= 0) {
                drives.add(label, 2 * flow.flow(move));
            } else {
                drives.add(~label, flow.flow(move));
                drives.add(~label ^ 1, -flow.flow(move));
            }
        }
        return drives;
    }

    /** These drives, as they are directed, and the cheapest deadheads that balance them. */
    public static DriveCounts ofDirected(TourProblem problem, DriveCounts served) {
        return ofDirected(problem, served, way -> problem.link(way / 2).max() - served.on(way / 2));
    }

    /** The same, with at most so many deadheads along each way. */
    public static DriveCounts ofDirected(TourProblem problem, DriveCounts served, IntUnaryOperator room) {
        Graph graph = problem.ways(way -> room.applyAsInt(way) > 0);
        var flow = new MinCostFlow(graph, link -> room.applyAsInt(graph.label(link)), served.surplus());
        DriveCounts drives = served.copy();
        for (int link = 0; link < graph.linkCount(); link++) {
            drives.add(graph.label(link), flow.flow(link));
        }
        return drives;
    }

    /** Each link in its cheaper direction. Where both cost the same, links follow trails, which leaves little to balance. */
    static DriveCounts directed(TourProblem problem, int[] times) {
        var drives = new DriveCounts(problem);
        int[] left = new int[times.length];
        for (int link = 0; link < times.length; link++) {
            TourLink road = problem.link(link);
            if (road.cost() == road.reverseCost()) {
                left[link] = times[link];
            } else {
                drives.add(road.cost() == road.leastCost() ? 2 * link : 2 * link + 1, times[link]);
            }
        }
        Graph graph = problem.ways(way -> left[way / 2] > 0);
        int[] next = new int[graph.nodeCount()];
        Arrays.setAll(next, graph::firstLink);
        int[] surplus = drives.surplus();
        for (boolean anywhere : new boolean[] {false, true}) {
            for (int start = 0; start < next.length; start++) {
                while ((anywhere || surplus[start] > 0) && next[start] < graph.firstLink(start + 1)) {
                    surplus[start]--;
                    surplus[followTrail(graph, start, next, left, drives)]++;
                }
            }
        }
        return drives;
    }

    private static int followTrail(Graph graph, int start, int[] next, int[] left, DriveCounts drives) {
        int node = start;
        while (next[node] < graph.firstLink(node + 1)) {
            int way = graph.label(next[node]);
            if (left[way / 2] == 0) {
                next[node]++;
            } else {
                left[way / 2]--;
                drives.add(way, 1);
                node = graph.head(next[node]);
            }
        }
        return node;
    }
}
