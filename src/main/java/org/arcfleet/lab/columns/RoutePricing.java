package org.arcfleet.lab.columns;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.arcfleet.common.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Finds routes of negative reduced cost: a shortest path problem with a capacity and windows.
 *
 * <p>Labels grow from both ends to half a load, and are joined across the arc on which a route passes that half (Righini
 * and Salani). The best route through each node is given, so that the routes differ.
 */
final class RoutePricing {
    private static final int QUICK_ARCS = 12;
    private static final int HEADS_BETWEEN_LOOKS_AT_THE_CLOCK = 128;

    /**
     * What was found.
     *
     * @param routes the lowest reduced cost first
     * @param finished false if the time or the room ran out
     * @param labels how many it took
     */
    record Found(List<RouteColumn> routes, boolean finished, int labels) {}

    private final NodeRouting routing;
    private final NgMemories memories;
    private final DualPrices prices;
    private final BitSet doneTasks;
    private final long half;

    /** By node: the least reduced cost of an arc into it. */
    private final double[] arrivals;

    /** No route serves one of the done tasks. */
    RoutePricing(NodeRouting routing, NgMemories memories, DualPrices prices, BitSet doneTasks) {
        this.routing = routing;
        this.memories = memories;
        this.prices = prices;
        this.doneTasks = doneTasks;
        half = routing.capacity() / 2;
        arrivals = new double[routing.size()];
        Arrays.fill(arrivals, Double.POSITIVE_INFINITY);
        for (int from = 0; from < arrivals.length; from++) {
            for (int to = 0; to < arrivals.length; to++) {
                arrivals[to] = Math.min(arrivals[to], prices.of(from, to));
            }
        }
    }

    Found find(PricingDepth depth, Budget budget) {
        int[][] successors = next(true, depth);
        var out = new LabellingAlgorithm(routing, memories, prices, true, successors, depth);
        var back = new LabellingAlgorithm(routing, memories, prices, false, next(false, depth), depth);
        boolean finished =
                out.run(half, half, budget) && back.run(routing.capacity() - half - 1, routing.capacity(), budget);
        List<Tails> tails = new ArrayList<>();
        for (int node = 0; node < routing.size(); node++) {
            tails.add(new Tails(back.at(node)));
        }
        List<RouteColumn> routes = new ArrayList<>();
        for (int node = 0; node < routing.size() && finished; node++) {
            var best = new LabelJoin();
            List<PathLabel> heads = out.at(node);
            for (int i = heads.size() - 1; i >= 0 && finished; i--) {
                join(heads.get(i), successors[node], tails, best);
                finished = i % HEADS_BETWEEN_LOOKS_AT_THE_CLOCK != 0 || !budget.isOverdue();
            }
            if (best.head != null) {
                routes.add(best.route());
            }
        }
        routes.sort(Comparator.comparingDouble(prices::of));
        return new Found(routes, finished, out.made() + back.made());
    }

    private int[][] next(boolean forwards, PricingDepth depth) {
        int[][] next = new int[routing.size()][];
        int[] others = new int[routing.size()];
        double[] ranks = new double[routing.size()];
        for (int node = 0; node < next.length; node++) {
            int room = depth == PricingDepth.QUICK && node != NodeRouting.DEPOT ? QUICK_ARCS : Integer.MAX_VALUE;
            int count = 0;
            for (int other = 1; other < next.length; other++) {
                double cost = forwards ? prices.of(node, other) : prices.of(other, node);
                if (cost == Double.POSITIVE_INFINITY || doneTasks.get(routing.task(other))) {
                    continue;
                }
                // A task's price is on the arcs into it, so going backwards it is known only from those.
                double rank = forwards ? cost : cost + arrivals[other];
                int at = count;
                for (; room < others.length && at > 0 && ranks[at - 1] > rank; at--) {
                    ranks[at] = ranks[at - 1];
                    others[at] = others[at - 1];
                }
                ranks[at] = rank;
                others[at] = other;
                count = Math.min(room, count + 1);
            }
            next[node] = Arrays.copyOf(others, count);
        }
        return next;
    }

    private void join(PathLabel head, int[] successors, List<Tails> tails, LabelJoin best) {
        tails.get(NodeRouting.DEPOT).join(head, NodeRouting.DEPOT, best);
        for (int to : successors) {
            if (head.load() + routing.demand(routing.task(to)) > half) {
                tails.get(to).join(head, to, best);
            }
        }
    }

    /** The backward labels of one node. */
    private final class Tails {
        private final List<PathLabel> labels;
        private final long[] loads;

        /** The least cost of this label and all before it. */
        private final double[] least;

        Tails(List<PathLabel> labels) {
            this.labels = labels;
            loads = new long[labels.size()];
            least = new double[labels.size()];
            for (int i = 0; i < least.length; i++) {
                loads[i] = labels.get(i).load();
                least[i] = i == 0
                        ? labels.get(i).cost()
                        : Math.min(least[i - 1], labels.get(i).cost());
            }
        }

        void join(PathLabel head, int node, LabelJoin best) {
            double cost = head.cost() + prices.of(head.node(), node);
            if (least.length == 0 || cost + least[least.length - 1] >= best.cost) {
                return;
            }
            int memory = memories.carried(routing.task(head.node()), head.memory(), routing.task(node));
            double time = head.time() + (double) routing.cost(routing.arc(head.node(), node));
            for (int i = lastUpTo(routing.capacity() - head.load()); i >= 0 && cost + least[i] < best.cost; i--) {
                PathLabel tail = labels.get(i);
                if (cost + tail.cost() < best.cost
                        && head.load() + tail.load() <= routing.capacity()
                        && (memory & tail.memory()) == 0
                        && time <= -tail.time()
                        && head.length() + tail.length() <= routing.taskCount()) {
                    best.cost = cost + tail.cost();
                    best.head = head;
                    best.tail = tail;
                }
            }
        }

        private int lastUpTo(long load) {
            int low = 0;
            int high = loads.length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (loads[middle] <= load) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low - 1;
        }
    }

    /** The best pair of labels so far, if any is below 0. */
    private final class LabelJoin {
        double cost;

        @Nullable
        PathLabel head;

        @Nullable
        PathLabel tail;

        RouteColumn route() {
            var nodes = new IntArrayList();
            for (PathLabel label = head; label != null && label.before() != null; label = label.before()) {
                nodes.add(0, label.node());
            }
            for (PathLabel label = tail; label != null && label.before() != null; label = label.before()) {
                nodes.add(label.node());
            }
            return new RouteColumn(routing, nodes.toIntArray());
        }
    }
}
