package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Grows parts of routes from the depot, forwards or backwards, and keeps those that no other beats.
 *
 * <p>Labels are settled by rising load. So a new one is held only against its node's front: the settled labels that are
 * unbeaten when load is left aside. Backwards, time is negated, and the same rule then serves both directions.
 */
final class LabellingAlgorithm {
    /** About 100 MB of labels. */
    private static final int MOST_LABELS = 1_500_000;

    /** Loads are divided into at most this many bands. Unless a run is exact, those of one band count as equal. */
    private static final int EXACT_BANDS = 512;

    private static final int ROUGH_BANDS = 48;
    private static final Comparator<PathLabel> BY_COST = (one, other) -> Double.compare(one.cost(), other.cost());
    private static final Comparator<PathLabel> BY_LOAD = (one, other) ->
            one.load() != other.load() ? Long.compare(one.load(), other.load()) : BY_COST.compare(one, other);

    private static final int LABELS_BETWEEN_LOOKS_AT_THE_CLOCK = 128;

    private final NodeRouting routing;
    private final NgMemories memories;
    private final boolean forwards;
    private final int[][] next;
    private final double[][] nextCost;
    private final boolean exact;
    private final boolean remembers;
    private final int step;
    private final List<List<PathLabel>> settled = new ArrayList<>();
    private final PathLabel[][] fronts;
    private final int[] frontSize;

    /** By node: a label that costs this much is beaten, whatever its time and memory. */
    private final double[] hopeless;

    /** The load that one band spans. */
    private final long bandWidth;

    /** By node and band: the cheapest label made, which turns most others away before they are queued. */
    private final @Nullable PathLabel[][] cheapest;

    private final List<PriorityQueue<PathLabel>> open = new ArrayList<>();
    private int made;

    /**
     * Prepares one run.
     *
     * @param next for each node, those that a label may go on to
     */
    LabellingAlgorithm(
            NodeRouting routing,
            NgMemories memories,
            DualPrices prices,
            boolean forwards,
            int[][] next,
            PricingDepth depth) {
        this.routing = routing;
        this.memories = memories;
        this.forwards = forwards;
        this.next = next;
        exact = depth == PricingDepth.EXACT;
        remembers = exact || depth == PricingDepth.CAREFUL;
        nextCost = new double[next.length][];
        Arrays.setAll(
                nextCost,
                from -> Arrays.stream(next[from])
                        .mapToDouble(to -> forwards ? prices.of(from, to) : prices.of(to, from))
                        .toArray());
        bandWidth = routing.capacity() / (exact ? EXACT_BANDS : ROUGH_BANDS) + 1;
        cheapest = new PathLabel[routing.size()][bandOf(routing.capacity()) + 1];
        for (int each = 0; each <= bandOf(routing.capacity()); each++) {
            open.add(new PriorityQueue<>(exact ? BY_LOAD : BY_COST));
        }
        step = loadLimitsLength(routing) ? 0 : 1;
        fronts = new PathLabel[routing.size()][4];
        frontSize = new int[routing.size()];
        hopeless = new double[routing.size()];
        Arrays.fill(hopeless, Double.POSITIVE_INFINITY);
        for (int node = 0; node < routing.size(); node++) {
            settled.add(new ArrayList<>());
        }
    }

    /** Whether bands merge any loads. If not, a careful run would do all the work of an exact one. */
    static boolean hasWideBands(NodeRouting routing) {
        return routing.capacity() >= ROUGH_BANDS;
    }

    /** If not, a route could circle among light tasks almost for ever, and its tasks are counted too. */
    private static boolean loadLimitsLength(NodeRouting routing) {
        long lightest = IntStream.range(0, routing.taskCount())
                .mapToLong(routing::demand)
                .min()
                .orElseThrow();
        return lightest > 0 && routing.capacity() / lightest <= 8L * routing.taskCount();
    }

    /**
     * False if the time or the room ran out.
     *
     * @param growUpTo the most load of a label that is taken further
     * @param keepUpTo the most load of any label
     */
    boolean run(long growUpTo, long keepUpTo, Budget budget) {
        open.get(0).add(new PathLabel(NodeRouting.DEPOT, 0, 0, earliest(NodeRouting.DEPOT), 0, 0, null));
        int taken = 0;
        for (PriorityQueue<PathLabel> queue : open) {
            while (!queue.isEmpty()) {
                if (made > MOST_LABELS || (taken++ % LABELS_BETWEEN_LOOKS_AT_THE_CLOCK == 0 && budget.isOverdue())) {
                    return false;
                }
                PathLabel label = queue.remove();
                if (!isBeaten(label.node(), label.cost(), label.time(), label.length(), label.memory())) {
                    settle(label);
                    if (label.load() <= growUpTo && label.length() < routing.taskCount()) {
                        grow(label, keepUpTo);
                    }
                }
            }
        }
        return true;
    }

    private int bandOf(long load) {
        return (int) (load / bandWidth);
    }

    /** By rising load, or by rising band if the run was not exact. */
    List<PathLabel> at(int node) {
        return settled.get(node);
    }

    int made() {
        return made;
    }

    private void grow(PathLabel label, long keepUpTo) {
        int from = label.node();
        int task = routing.task(from);
        int[] targets = next[from];
        double[] costs = nextCost[from];
        for (int i = 0; i < targets.length; i++) {
            int to = targets[i];
            double cost = label.cost() + costs[i];
            if (cost >= hopeless[to]) {
                continue;
            }
            int nextTask = routing.task(to);
            long load = label.load() + routing.demand(nextTask);
            long takes = routing.cost(forwards ? routing.arc(from, to) : routing.arc(to, from));
            double time = Math.max(label.time() + (double) takes, earliest(to));
            if (load > keepUpTo || time > latest(to) || memories.bars(task, label.memory(), nextTask)) {
                continue;
            }
            int memory = memories.after(task, label.memory(), nextTask);
            int length = label.length() + step;
            int band = bandOf(load);
            PathLabel rival = cheapest[to][band];
            boolean dearer = rival != null && rival.cost() <= cost;
            if (rival != null && dearer && (!exact || rival.load() <= load) && isAsFree(rival, time, length, memory)) {
                continue;
            }
            if (!isBeaten(to, cost, time, length, memory)) {
                var grown = new PathLabel(to, cost, load, time, length, memory, label);
                open.get(band).add(grown);
                cheapest[to][band] = dearer ? rival : grown;
                made++;
            }
        }
    }

    private double earliest(int node) {
        return forwards ? routing.ready(node) : -routing.due(node);
    }

    private double latest(int node) {
        return forwards ? routing.due(node) : -routing.ready(node);
    }

    private boolean isBeaten(int node, double cost, double time, int length, int memory) {
        PathLabel[] front = fronts[node];
        for (int i = 0; i < frontSize[node] && front[i].cost() <= cost; i++) {
            if (isAsFree(front[i], time, length, memory)) {
                return true;
            }
        }
        return false;
    }

    private boolean isAsFree(PathLabel label, double time, int length, int memory) {
        return (!remembers || (label.memory() & ~memory) == 0) && label.time() <= time && label.length() <= length;
    }

    /** The front stays in order of cost. */
    private void settle(PathLabel label) {
        int node = label.node();
        settled.get(node).add(label);
        if (frontSize[node] == fronts[node].length) {
            fronts[node] = Arrays.copyOf(fronts[node], 2 * frontSize[node]);
        }
        PathLabel[] front = fronts[node];
        int kept = 0;
        for (int i = 0; i < frontSize[node]; i++) {
            PathLabel old = front[i];
            if (old.cost() < label.cost() || !isAsFree(label, old.time(), old.length(), old.memory())) {
                front[kept++] = old;
            }
        }
        frontSize[node] = kept + 1;
        for (; kept > 0 && front[kept - 1].cost() > label.cost(); kept--) {
            front[kept] = front[kept - 1];
        }
        front[kept] = label;
        int task = routing.task(node);
        if (isAsFree(label, earliest(node), step, memories.after(task, 0, task))) {
            hopeless[node] = label.cost();
        }
    }
}
