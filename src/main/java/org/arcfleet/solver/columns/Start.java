package org.arcfleet.solver.columns;

import java.util.Arrays;
import java.util.List;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Progress;

/**
 * What the fleet search gives to begin with. It shares a task only where that is above the capacity.
 *
 * @param leftOut the instance's tasks for which it found no room
 */
record Start(List<Route> routes, long lowerBound, List<Integer> leftOut) {

    static Start of(Parts parts, NodeRouting routing, Budget budget, Progress progress) {
        Instance instance = parts.instance();
        List<int[]> loads = parts.loads();
        List<Task> tasks = loads.stream()
                .map(load -> Task.of(
                        instance.tasks().get(routing.part(load[0]).task()).visits(),
                        load.length * routing.part(load[0]).demand()))
                .toList();
        Solution solution = Solver.solve(
                Instance.of(instance.roads(), tasks, instance.vehicles()), budget, progress, Long::toString);
        List<Route> routes = solution.routes().stream()
                .map(events -> nodes(events, loads, routing))
                .filter(nodes -> nodes.length > 0)
                .map(nodes -> new Route(routing, nodes))
                .toList();
        List<Integer> leftOut = solution.unserved().stream()
                .map(left -> routing.part(loads.get(left.task())[0]).task())
                .distinct()
                .toList();

        // The search's bound is for the tasks that it served, each in one piece.
        return new Start(routes, leftOut.isEmpty() && !parts.anyChain() ? solution.lowerBound() : work(tasks), leftOut);
    }

    private static long work(List<Task> tasks) {
        return tasks.stream()
                .mapToLong(task ->
                        task.visits().stream().mapToInt(Visit::time).min().orElseThrow())
                .sum();
    }

    private static int[] nodes(List<Solution.Event> events, List<int[]> loads, NodeRouting routing) {
        return events.stream()
                .filter(Solution.Work.class::isInstance)
                .map(event -> ((Solution.Work) event).stop())
                .filter(stop -> stop.task() >= 0)
                .flatMapToInt(
                        stop -> Arrays.stream(loads.get(stop.task())).map(part -> routing.node(part, stop.visit())))
                .toArray();
    }
}
