package org.arcfleet.lab.columns;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;

/**
 * Routes enter a set of tasks at least as often as its demand takes vehicles (rounded capacity cuts).
 *
 * <p>Sets grow greedily from every seed: task by task, and also by all the tasks at a place. The second kind matters on
 * streets, where routes that meet at a junction can swap their tails for nothing and so slip past a cut of the first.
 */
final class LoadCuts {
    private static final double LEAST_SHORTFALL = 0.02;
    private static final int MOST_CUTS = 30;

    private final NodeRouting routing;

    /** The flow between two tasks, both ways together. */
    private final double[][] between;

    private final Map<BitSet, Double> shortfalls = new LinkedHashMap<>();

    private LoadCuts(ArcFlow flow, NodeRouting routing) {
        this.routing = routing;
        between = new double[routing.taskCount() + 1][routing.taskCount() + 1];
        for (ArcFlow.FlowArc arc : flow.arcs()) {
            between[routing.task(arc.from())][routing.task(arc.to())] += arc.amount();
            between[routing.task(arc.to())][routing.task(arc.from())] += arc.amount();
        }
    }

    /** The flow must serve each task once. */
    static List<MasterRow> brokenBy(ArcFlow flow, NodeRouting routing, Budget budget) {
        var cuts = new LoadCuts(flow, routing);
        int[][] alone = IntStream.range(0, routing.taskCount())
                .mapToObj(task -> new int[] {task})
                .toArray(int[][]::new);
        int[][] byPlace =
                IntStream.range(1, routing.placeCount()).mapToObj(cuts::tasksAt).toArray(int[][]::new);
        for (int[][] groups : List.of(byPlace, alone)) {
            for (int seed = 0; seed < groups.length && !budget.isOverdue(); seed++) {
                cuts.grow(groups[seed], groups);
            }
        }
        return cuts.shortfalls.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_CUTS)
                .map(worst -> cuts.row(worst.getKey()))
                .toList();
    }

    private int[] tasksAt(int place) {
        return IntStream.range(1, routing.size())
                .filter(node -> routing.touches(node, place))
                .map(routing::task)
                .distinct()
                .toArray();
    }

    /** Keeps the worst set for each number of vehicles. */
    private void grow(int[] seed, int[][] groups) {
        var inside = new BitSet();
        double[] ties = new double[between.length];
        double entries = 0;
        long load = 0;
        Map<Long, Map.Entry<BitSet, Double>> worst = new LinkedHashMap<>();
        for (int[] group = seed; group.length > 0; group = mostTied(groups, inside, ties)) {
            for (int task : group) {
                if (!inside.get(task)) {
                    inside.set(task);
                    entries += 1 - ties[task];
                    load += routing.demand(task);
                    for (int other = 0; other < ties.length; other++) {
                        ties[other] += between[task][other];
                    }
                }
            }
            double shortfall = (double) routing.routesFor(load) - entries;
            if (shortfall > LEAST_SHORTFALL) {
                worst.merge(
                        routing.routesFor(load),
                        Map.entry((BitSet) inside.clone(), shortfall),
                        (old, now) -> now.getValue() > old.getValue() ? now : old);
            }
        }
        worst.values().forEach(cut -> shortfalls.put(cut.getKey(), cut.getValue()));
    }

    /** The group that adds the fewest entries for its demand; empty when none is tied to the set. */
    private int[] mostTied(int[][] groups, BitSet inside, double[] ties) {
        int[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int[] group : groups) {
            double tie = 0;
            for (int task : group) {
                tie += inside.get(task) ? 0 : ties[task];
            }
            if (tie > RestrictedMaster.TOLERANCE) {
                double added = slackOf(group, inside) - tie;
                if (added < least) {
                    least = added;
                    best = group;
                }
            }
        }
        return best;
    }

    /** How far the entries into the group's new tasks, on their own, are above their share of a vehicle. */
    private double slackOf(int[] group, BitSet inside) {
        double slack = 0;
        for (int i = 0; i < group.length; i++) {
            if (!inside.get(group[i])) {
                slack += 1 - (double) routing.demand(group[i]) / (double) routing.capacity();
                for (int j = 0; j < i; j++) {
                    slack -= inside.get(group[j]) ? 0 : between[group[i]][group[j]];
                }
            }
        }
        return slack;
    }

    private MasterRow row(BitSet tasks) {
        return MasterRow.cut(
                routing.arcs((from, to) -> !tasks.get(routing.task(from)) && tasks.get(routing.task(to))),
                routing.routesFor(tasks.stream().mapToLong(routing::demand).sum()));
    }
}
