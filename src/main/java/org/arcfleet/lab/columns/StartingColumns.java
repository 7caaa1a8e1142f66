package org.arcfleet.lab.columns;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.formats.DeliveredStop;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;

/**
 * The routes and the bound to begin with.
 *
 * @param leftOut the instance's tasks for which no room was found
 */
record StartingColumns(List<RouteColumn> routes, long lowerBound, List<Integer> leftOut) {
    /** The search gets this share of the time, but no more than so much for each task. */
    private static final double SEARCH_SHARE = 0.25;

    private static final Duration SEARCH_TIME_PER_TASK = Duration.ofMillis(100);
    private static final double WHOLE_LOADS_SHARE = 0.5;

    static StartingColumns of(DemandParts parts, NodeRouting routing, Budget budget, ProgressListener progress) {
        return parts.anyChain()
                ? byWholeLoads(parts, routing, BudgetShares.share(budget, WHOLE_LOADS_SHARE), progress)
                : bySearch(parts.instance(), routing, budget, progress);
    }

    /** The most of the time that it takes. */
    static double share(DemandParts parts) {
        return parts.anyChain() ? WHOLE_LOADS_SHARE : SEARCH_SHARE;
    }

    private static StartingColumns bySearch(
            Instance instance, NodeRouting routing, Budget budget, ProgressListener progress) {
        double left = (double) Math.max(1, budget.deadlineNanos() - System.nanoTime());
        double enough =
                (double) SEARCH_TIME_PER_TASK.toNanos() * instance.tasks().size() / left;
        Solution solution = Solver.solve(
                instance, BudgetShares.share(budget, Math.min(SEARCH_SHARE, enough)), progress, Long::toString);
        List<RouteColumn> routes = solution.routes().stream()
                .map(events -> events.stream()
                        .filter(Solution.AtStop.class::isInstance)
                        .map(event -> ((Solution.AtStop) event).stop())
                        .filter(stop -> stop.task() >= 0)
                        .mapToInt(stop -> routing.node(stop.task(), stop.visit()))
                        .toArray())
                .filter(nodes -> nodes.length > 0)
                .map(nodes -> new RouteColumn(routing, nodes))
                .toList();
        List<Integer> leftOut =
                solution.unserved().stream().map(Solution.Left::task).toList();

        // The search's bound is for the tasks that it served.
        return new StartingColumns(routes, leftOut.isEmpty() ? solution.lowerBound() : work(instance.tasks()), leftOut);
    }

    /** Solves the much easier problem in which a task is shared only if it is above the capacity. Its bound is of no use. */
    private static StartingColumns byWholeLoads(
            DemandParts parts, NodeRouting routing, Budget budget, ProgressListener progress) {
        Instance instance = parts.instance();
        List<int[]> loads = parts.loads();
        List<Task> tasks = loads.stream()
                .map(load -> Task.of(
                        instance.tasks().get(routing.part(load[0]).task()).visits(),
                        load.length * routing.part(load[0]).demand()))
                .toList();
        var whole = new DemandParts(Instance.of(instance.roads(), tasks, instance.vehicles()), false);
        ColumnGeneration.ProvenRoutes result = ColumnGeneration.solve(whole, budget, progress, Long::toString);
        List<RouteColumn> routes = result.routes().stream()
                .map(route -> new RouteColumn(routing, nodes(route.stream().map(DeliveredStop::stop), loads, routing)))
                .toList();
        List<Integer> leftOut = result.leftOut().stream()
                .map(load -> routing.part(loads.get(load)[0]).task())
                .distinct()
                .toList();
        return new StartingColumns(routes, work(tasks), leftOut);
    }

    private static int[] nodes(Stream<RouteStop> stops, List<int[]> loads, NodeRouting routing) {
        return stops.flatMapToInt(
                        stop -> Arrays.stream(loads.get(stop.task())).map(part -> routing.node(part, stop.visit())))
                .toArray();
    }

    private static long work(List<Task> tasks) {
        return tasks.stream()
                .mapToLong(task ->
                        task.visits().stream().mapToInt(Visit::time).min().orElseThrow())
                .sum();
    }
}
