package org.arcfleet.solver.bounds;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * The least time of routes that are done with each priority by a given time (a Lagrangean relaxation of those times).
 *
 * <p>A route's phase ends with its last task that is due by then, so all routes together have only so much time up to the end
 * of each phase. That time has a price, which makes it weigh more, and the price of all the time allowed is given back. A task's
 * toll is that of its cheapest phase: a side street is served early only where that saves more than the price.
 */
final class TargetBound {
    private final InstanceArrays tables;
    private final TripCounts trips;
    private final PhaseGraph phases;
    private final double[] prices;
    private final TaskTolls tolls;

    /**
     * @param phases as {@link #phasesFor} gives them
     * @param due by task, the times for which the bound should be at its best
     * @param allowsEpoch whether there is time for more work after so many epochs
     */
    TargetBound(InstanceArrays tables, PhaseGraph phases, BitSet tasks, long[] due, IntPredicate allowsEpoch) {
        this.tables = tables;
        this.phases = phases;
        trips = new TripCounts(tables.instance());
        Graph graph = phases.toTheEnds().build(phases.nodeCount());
        var program = new TargetProgram(tables, phases, graph, tasks, limits(due));
        for (int epoch = 0; allowsEpoch.test(epoch); epoch++) {
            program.runEpoch();
        }
        prices = IntStream.range(0, phases.phaseCount() - 1)
                .mapToDouble(program::price)
                .toArray();
        double[] weights = IntStream.range(0, phases.phaseCount())
                .mapToDouble(
                        phase -> 1 + Arrays.stream(prices, phase, prices.length).sum())
                .toArray();
        double[] potential = IntStream.range(0, graph.nodeCount())
                .mapToDouble(program::potential)
                .toArray();
        lowerUntilTrue(potential, graph, weights);
        tolls = new TaskTolls(tolls(potential, weights), phases.ofFleet(node -> potential[node], phases.home()));
    }

    /** One phase for each time at which some tasks are due, and one for those that never are. */
    static PhaseGraph phasesFor(InstanceArrays tables, long[] due) {
        long[] times = Arrays.stream(due).distinct().sorted().toArray();
        return new PhaseGraph(tables, task -> Arrays.binarySearch(times, due[task]));
    }

    /** At the usual speed. The tasks and the times need not be those that the bound was made for. */
    long of(BitSet served, long[] due) {
        double[] limits = limits(due);
        return tolls.plus(-IntStream.range(0, limits.length)
                        .mapToDouble(phase -> prices[phase] * limits[phase])
                        .sum())
                .of(served);
    }

    private double[] limits(long[] due) {
        double[] limits = new double[phases.phaseCount() - 1];
        long preparation = trips.preparation();
        double fleet = trips.speedUp() * tables.vehicleCount();
        for (int task = 0; task < tables.taskCount(); task++) {
            for (int phase = phases.phaseOfTask(task); phase < limits.length; phase++) {
                limits[phase] = Math.max(limits[phase], fleet * (double) (due[task] - preparation));
            }
        }
        return limits;
    }

    /** Lowers potentials until no link rises by more than it weighs. The links from home are no part of a route. */
    private void lowerUntilTrue(double[] potential, Graph graph, double[] weights) {
        var queue = new IntArrayFIFOQueue(graph.nodeCount());
        var queued = new BitSet();
        queued.set(0, graph.nodeCount());
        IntStream.range(0, phases.home()).forEach(queue::enqueue);
        while (!queue.isEmpty()) {
            int node = queue.dequeueInt();
            queued.clear(node);
            double weight = weights[phases.phaseOfNode(node)];
            for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                int next = graph.head(link);
                double most = potential[node] + weight * graph.cost(link);
                if (most < potential[next]) {
                    potential[next] = most;
                    if (!queued.get(next)) {
                        queued.set(next);
                        queue.enqueue(next);
                    }
                }
            }
        }
    }

    private double[] tolls(double[] potential, double[] weights) {
        double[] least = new double[tables.taskCount()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            int task = tables.taskOf(visit);
            for (int phase = 0; phase <= phases.phaseOfTask(task); phase++) {
                int offset = phases.offset(phase);
                double rise = potential[offset + tables.exit(visit)] - potential[offset + tables.entry(visit)];
                least[task] = Math.min(least[task], weights[phase] * tables.time(visit) - rise);
            }
        }
        return least;
    }
}
