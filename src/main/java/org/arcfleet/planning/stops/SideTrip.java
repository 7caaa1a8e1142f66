package org.arcfleet.planning.stops;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.arcfleet.graph.Graph;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * A legal drive off a route and back to the same junction, by way of a quiet street.
 *
 * @param out ends with that street
 */
record SideTrip(List<SideTripLeg> out, List<SideTripLeg> back) {
    /** An arc, and its time with the turn into it, at the usual speed. */
    record SideTripLeg(Arc arc, long ticks) {}

    private record SideTripPath(
            int node,
            long ticks,
            boolean pastQuiet,
            int link,
            @Nullable SideTripPath before) {}

    /**
     * The quickest one, by Dijkstra's method on two copies of the graph: before a quiet street, and after one.
     *
     * @param from the node of a {@link org.arcfleet.planning.roads.DrivingGraph} at which the vehicle is
     * @param next the arc with which its route goes on
     * @return null if each takes longer than the limit
     */
    static @Nullable SideTrip find(Network network, Graph graph, int from, Arc next, long limit) {
        long usualTurn = Math.max(0, costInto(graph, from, next));
        var queue = new PriorityQueue<>(Comparator.comparingLong(SideTripPath::ticks));
        Set<Integer> reached = new HashSet<>();
        queue.add(new SideTripPath(from, 0, false, -1, null));
        SideTripPath best = null;
        long least = limit + 1;
        while (!queue.isEmpty() && queue.element().ticks < least) {
            SideTripPath path = queue.remove();
            if (!reached.add(2 * path.node + (path.pastQuiet ? 1 : 0))) {
                continue;
            }
            long turnBack = costInto(graph, path.node, next);
            long total = path.ticks + Math.max(0, turnBack - usualTurn);
            if (path.pastQuiet && turnBack >= 0 && total < least) {
                best = path;
                least = total;
            }
            for (int link = graph.firstLink(path.node); link < graph.firstLink(path.node + 1); link++) {
                if (graph.label(link) >= 0) {
                    boolean quiet = !StopPlaces.isBusy(network.segment(Arc.ofIndex(graph.label(link))));
                    queue.add(new SideTripPath(
                            graph.head(link), path.ticks + graph.cost(link), path.pastQuiet || quiet, link, path));
                }
            }
        }
        return best == null ? null : along(graph, best, least - best.ticks);
    }

    /** The time to turn into the arc and drive it, or -1 if that is not allowed. */
    private static long costInto(Graph graph, int node, Arc arc) {
        for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
            if (graph.label(link) == arc.index()) {
                return graph.cost(link);
            }
        }
        return -1;
    }

    /** The last leg also takes what the turn back onto the route takes more than the route's own did. */
    private static SideTrip along(Graph graph, SideTripPath last, long longerTurn) {
        Deque<SideTripLeg> out = new ArrayDeque<>();
        Deque<SideTripLeg> back = new ArrayDeque<>();
        long more = longerTurn;
        for (SideTripPath path = last; path.before != null; path = path.before) {
            (path.before.pastQuiet ? back : out)
                    .addFirst(new SideTripLeg(Arc.ofIndex(graph.label(path.link)), graph.cost(path.link) + more));
            more = 0;
        }
        return new SideTrip(List.copyOf(out), List.copyOf(back));
    }
}
