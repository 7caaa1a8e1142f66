package org.arcfleet.solver.rounds;

import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.MinCostFlow;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Visit;

/**
 * How many vehicles it takes at least to hold the cycles, with loops or in any other way.
 *
 * <p>Any stretch of time that is k cycles long holds k passes of a task. Each pass takes at least its toll: its time, less the rise along it
 * of the potentials of a min-cost flow that joins the passes up. A vehicle has the stretch's length for them, less its changeovers, plus
 * what the potentials can fall between its first pass and its last. The best of many such stretches counts.
 */
final class CycleBound {
    private CycleBound() {}

    /** For those of these tasks that are always open, and vehicles like the best of the fleet. */
    static int leastVehicles(RoundsProblem problem, BitSet served) {
        List<Integer> tasks = served.stream()
                .filter(task -> problem.needsLoop(task)
                        && problem.rhythms().get(task).hasCycle()
                        && problem.task(task).visits().stream()
                                .allMatch(visit -> visit.hours().isAlways()))
                .boxed()
                .toList();
        if (tasks.isEmpty()) {
            return 0;
        }
        MinCostFlow flow = flow(problem, tasks);
        Map<Long, Long> tollsByCycle = new TreeMap<>();
        var potentials = new LongSummaryStatistics();
        long longestTask = 0;
        for (int task : tasks) {
            long toll = Long.MAX_VALUE;
            for (Visit visit : problem.task(task).visits()) {
                toll = Math.min(toll, visit.drive() - flow.potential(visit.to()) + flow.potential(visit.from()));
                potentials.accept(flow.potential(visit.from()));
                potentials.accept(flow.potential(visit.to()));
                longestTask = Math.max(longestTask, visit.drive());
            }
            tollsByCycle.merge(problem.rhythms().get(task).cycle(), Math.max(0, toll), Long::sum);
        }
        long slack = potentials.getMax() - potentials.getMin() + longestTask;
        long firstChangeover = problem.instance().vehicles().stream()
                .flatMap(vehicle -> vehicle.changeovers().crews().stream())
                .mapToLong(Changeovers.NextCrew::due)
                .min()
                .orElse(0);
        return tollsByCycle.keySet().stream()
                .flatMap(cycle -> LongStream.rangeClosed(1, problem.horizon() / cycle)
                        .boxed()
                        .flatMap(cycles -> LongStream.of(0, firstChangeover)
                                .mapToObj(from -> new TimeSpan(from, from + cycles * cycle))))
                .filter(stretch -> stretch.until() < problem.horizon())
                .mapToInt(
                        stretch -> (int) Math.ceil(work(tollsByCycle, stretch) / (slack + mostTime(problem, stretch))))
                .reduce(1, Math::max);
    }

    /** Each task that has one direction is in it as often as the horizon asks. */
    private static MinCostFlow flow(RoundsProblem problem, List<Integer> tasks) {
        Graph graph = problem.instance().roads().graph();
        int[] supply = new int[graph.nodeCount()];
        for (int task : tasks) {
            List<Visit> visits = problem.task(task).visits();
            int passes = visits.size() == 1
                    ? (int) (problem.horizon() / problem.rhythms().get(task).cycle())
                    : 0;
            supply[visits.get(0).to()] += passes;
            supply[visits.get(0).from()] -= passes;
        }
        return new MinCostFlow(graph, link -> MinCostFlow.UNLIMITED, supply);
    }

    private static double work(Map<Long, Long> tollsByCycle, TimeSpan stretch) {
        return (double) tollsByCycle.entrySet().stream()
                .mapToLong(tolls -> stretch.length() / tolls.getKey() * tolls.getValue())
                .sum();
    }

    /** As time at the usual speed. */
    private static double mostTime(RoundsProblem problem, TimeSpan stretch) {
        double traffic = (double) problem.instance().roads().traffic().topSpeedPercent() / SolverVehicle.USUAL_SPEED;
        return IntStream.range(0, problem.bases().size())
                .mapToObj(problem::vehicle)
                .mapToDouble(vehicle -> traffic
                        * vehicle.speedPercent()
                        / SolverVehicle.USUAL_SPEED
                        * stretch
                                .without(vehicle.changeovers().crews().stream()
                                        .map(crew -> new TimeSpan(
                                                crew.due(),
                                                crew.due()
                                                        + vehicle.changeovers()
                                                                .atDepot()
                                                                .dwell()))
                                        .toList())
                                .stream()
                                .mapToLong(TimeSpan::length)
                                .sum())
                .max()
                .orElseThrow();
    }
}
