package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;
import org.jspecify.annotations.Nullable;

/** Some tasks of a larger instance, as an instance of their own with other vehicles. Callers use only the larger one's numbers. */
final class InstancePart {
    final Instance instance;

    private final List<Integer> tasks;
    private final Map<Integer, Integer> numberOf = new HashMap<>();
    private final List<Integer> priorities;

    /** A vehicle of the part, with the tasks that it may serve and the stops that it starts from. */
    record PartVehicle(SolverVehicle vehicle, IntPredicate mayServe, List<RouteStop> previous) {}

    InstancePart(
            RoadGraphs roads,
            List<Visit> reloads,
            SortedMap<Integer, Task> work,
            List<PartVehicle> vehicles,
            SearchGoal goal) {
        tasks = List.copyOf(work.keySet());
        tasks.forEach(task -> numberOf.put(task, numberOf.size()));
        priorities = distinct(work, Task::priority);
        List<Integer> stages = distinct(work, Task::stage);
        List<Task> own = new ArrayList<>();
        work.forEach((index, task) -> own.add(task.servedBy(allowed(index, vehicles))
                .ranked(priorities.indexOf(task.priority()), stages.indexOf(task.stage()))));
        List<List<RouteStop>> previous =
                vehicles.stream().map(vehicle -> inPart(vehicle.previous())).toList();
        instance = new Instance(
                roads,
                own,
                vehicles.stream().map(vehicle -> inPart(vehicle.vehicle())).toList(),
                reloads,
                goal.with(inPart(goal.targets()), inPart(goal.shape())),
                previous.stream().allMatch(List::isEmpty) ? List.of() : previous,
                false);
    }

    private static List<Integer> distinct(SortedMap<Integer, Task> work, ToIntFunction<Task> rank) {
        return work.values().stream().mapToInt(rank).distinct().sorted().boxed().toList();
    }

    private static @Nullable BitSet allowed(int task, List<PartVehicle> vehicles) {
        var allowed = new BitSet();
        IntStream.range(0, vehicles.size())
                .filter(index -> vehicles.get(index).mayServe().test(task))
                .forEach(allowed::set);
        return allowed.cardinality() == vehicles.size() ? null : allowed;
    }

    private SolverVehicle inPart(SolverVehicle vehicle) {
        RouteDuty duty = vehicle.duty();
        int priority = duty.priority() == RouteDuty.ANY_PRIORITY
                ? RouteDuty.ANY_PRIORITY
                : priorities.contains(duty.priority()) ? priorities.indexOf(duty.priority()) : priorities.size();
        return vehicle.with(
                vehicle.shift(),
                new RouteDuty(duty.preparation(), duty.target(), duty.leeway(), priority, duty.trips()));
    }

    private List<RouteStop> inPart(List<RouteStop> stops) {
        return stops.stream()
                .filter(stop -> stop.task() == RouteStop.RELOAD || numberOf.containsKey(stop.task()))
                .map(stop -> new RouteStop(numberOf.getOrDefault(stop.task(), RouteStop.RELOAD), stop.visit()))
                .toList();
    }

    private PriorityTargets inPart(PriorityTargets targets) {
        return targets.times().isEmpty()
                ? targets
                : new PriorityTargets(priorities.stream().map(targets::of).toList());
    }

    private ShapePrices inPart(ShapePrices shape) {
        List<ShapePrices.TaskTie> ties = shape.ties().stream()
                .map(tie -> new ShapePrices.TaskTie(
                        tie.tasks().stream()
                                .map(numberOf::get)
                                .filter(Objects::nonNull)
                                .toList(),
                        tie.price(),
                        tie.block()))
                .filter(tie -> tie.tasks().size() > 1)
                .toList();
        return new ShapePrices(ties, shape.piece(), shape.halfServed(), shape.passedOver(), shape.grace());
    }

    /** The part's solution in the larger instance's numbers. It has no bounds, and no vehicle makes ready. */
    Solution inWhole(Solution solution) {
        List<Long> targets = IntStream.rangeClosed(0, priorities.isEmpty() ? -1 : priorities.get(priorities.size() - 1))
                .mapToObj(priority -> priorities.contains(priority)
                        ? solution.targets().of(priorities.indexOf(priority))
                        : PriorityTargets.NO_TARGET)
                .toList();
        return new Solution(
                solution.routes().stream().map(this::inWhole).toList(),
                solution.unserved().stream()
                        .map(left -> new Solution.Left(tasks.get(left.task()), left.why()))
                        .toList(),
                solution.cost(),
                0,
                new PriorityTargets(targets),
                List.of(),
                solution.searched());
    }

    private List<Solution.RouteEvent> inWhole(List<Solution.RouteEvent> events) {
        return events.stream()
                .filter(event -> !(event instanceof Solution.Prepare))
                .map(event ->
                        event instanceof Solution.AtStop work && work.stop().task() >= 0
                                ? new Solution.AtStop(
                                        new RouteStop(
                                                tasks.get(work.stop().task()),
                                                work.stop().visit()),
                                        work.load(),
                                        work.end())
                                : event)
                .toList();
    }
}
