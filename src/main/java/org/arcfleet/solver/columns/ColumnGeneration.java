package org.arcfleet.solver.columns;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Stop;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Effort;
import org.arcfleet.solver.run.Progress;

/**
 * Solves a small instance to a proof, or as near as the budget allows: the fleet search first, then branch, cut and price.
 *
 * <p>It takes like vehicles on closed routes from one depot, and tasks with a demand and at most one window. The cost is
 * that of driving and working. Waiting is free.
 */
public final class ColumnGeneration {
    /** With more, even the first linear program is rarely solved in minutes. */
    public static final int MOST_TASKS = 200;

    /** The search gets this share of the time, but no more than so much for each task. */
    private static final double SEARCH_SHARE = 0.25;

    private static final Duration SEARCH_TIME_PER_TASK = Duration.ofMillis(100);

    /**
     * How it ended.
     *
     * @param routes the tasks of each route in use; none if no solution was found
     * @param lowerBound {@link #NO_SOLUTION} if it is proven that there is none
     * @param leftOut if no solution was found, the tasks for which the search had no room
     */
    public record Result(List<List<Stop>> routes, long lowerBound, List<Solution.Left> leftOut) {
        public static final long NO_SOLUTION = Long.MAX_VALUE;
    }

    private ColumnGeneration() {}

    /** Progress reports name a cost in the given words. */
    public static Result solve(Instance instance, Budget budget, Progress progress, LongFunction<String> costInWords) {
        if (instance.tasks().isEmpty()) {
            return new Result(List.of(), 0, List.of());
        }
        var routing = new NodeRouting(instance);
        Solution start = Solver.solve(
                instance,
                forSearch(budget, routing.taskCount()),
                (fraction, status) -> progress.report(SEARCH_SHARE * fraction, "searching for first routes"),
                costInWords);
        List<Route> first = start.routes().stream()
                .map(events -> nodes(events, routing))
                .filter(nodes -> nodes.length > 0)
                .map(nodes -> new Route(routing, nodes))
                .toList();
        var incumbent = new Incumbent(routing);
        incumbent.offer(first);

        progress.report(SEARCH_SHARE, "generating columns");
        long began = System.nanoTime();
        long bound = new BranchAndPrice(routing, incumbent, budget)
                .solve(
                        first,
                        start.unserved().isEmpty() ? start.lowerBound() : 0,
                        soFar -> progress.report(
                                fraction(budget, began),
                                (incumbent.routes().isEmpty()
                                                ? ""
                                                : "best " + costInWords.apply(incumbent.cost()) + ", ")
                                        + "bound " + costInWords.apply(soFar)));
        if (incumbent.routes().isEmpty()) {
            return new Result(List.of(), bound < incumbent.cost() ? bound : Result.NO_SOLUTION, start.unserved());
        }
        List<List<Stop>> routes = incumbent.routes().stream()
                .map(route ->
                        Arrays.stream(route.nodes()).mapToObj(routing::stop).toList())
                .toList();
        return new Result(routes, bound, List.of());
    }

    private static Budget forSearch(Budget budget, int tasks) {
        double left = (double) Math.max(1, budget.deadlineNanos() - System.nanoTime());
        return Effort.share(budget, Math.min(SEARCH_SHARE, (double) SEARCH_TIME_PER_TASK.toNanos() * tasks / left));
    }

    private static double fraction(Budget budget, long began) {
        double spent = (double) (System.nanoTime() - began) / (double) Math.max(1, budget.deadlineNanos() - began);
        return SEARCH_SHARE + (budget.isTimed() ? (1 - SEARCH_SHARE) * Math.min(1, spent) : 0);
    }

    private static int[] nodes(List<Solution.Event> events, NodeRouting routing) {
        return events.stream()
                .filter(Solution.Work.class::isInstance)
                .map(event -> ((Solution.Work) event).stop())
                .filter(stop -> stop.task() >= 0)
                .mapToInt(routing::node)
                .toArray();
    }
}
