package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.tasks.PassNumbering;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.rounds.RoundsProblem;
import org.arcfleet.solver.rounds.RoundsSolver;
import org.arcfleet.solver.rounds.TaskRhythm;
import org.arcfleet.solver.rounds.VehicleBase;
import org.arcfleet.streets.Arc;

/** An instance's cycles and tandems in the solver's terms. */
final class RoundsFormulation {
    private final InstanceFormulation formulation;
    private final List<StreetTask> tasks;
    private final List<Vehicle> vehicles;

    private RoundsFormulation(InstanceFormulation formulation) {
        this.formulation = formulation;
        tasks = formulation.tasks;
        vehicles = formulation.program.vehicles();
    }

    /** Solves any instance. Without cycles and tandems, the given solver has all of it. */
    static SolvedInstance solve(
            InstanceFormulation formulation,
            PreviousRoutes previous,
            Horizon horizon,
            BiFunction<Instance, Budget, Solution> solver,
            Budget budget) {
        var rounds = new RoundsFormulation(formulation);
        List<TaskRhythm> rhythms = rounds.rhythms();
        if (rhythms.stream().noneMatch(TaskRhythm::needsLoop)) {
            return GroupHandover.solve(formulation, solver, budget);
        }
        var problem = new RoundsProblem(
                formulation.instance,
                rhythms,
                IntStream.range(0, rounds.vehicles.size())
                        .mapToObj(rounds::base)
                        .toList(),
                formulation.instance.previous().isEmpty() ? List.of() : rounds.earlier(previous),
                horizon.ticks());
        RoundsSolver.RoundsSolution solved = RoundsSolver.solve(problem, solver, budget);
        return new SolvedInstance(
                formulation.instance,
                solved.solution(),
                new PlanCycles(
                        solved.vehiclesNeeded() > 0 ? solved.vehiclesNeeded() : null,
                        solved.leastVehicles() > 0 ? solved.leastVehicles() : null,
                        solved.loops().stream().map(rounds::planned).toList(),
                        List.of(),
                        List.of()));
    }

    private PlanCycles.PlannedLoop planned(RoundsSolver.LoopOutline loop) {
        return new PlanCycles.PlannedLoop(
                loop.team().stream().map(member -> vehicles.get(member).id()).toList(),
                Horizon.duration(loop.cycle()).toSeconds(),
                Horizon.duration(loop.length()).toSeconds());
    }

    /** A street with one lane goes to a tandem too, if any with its cycle has several: it most often lies on the team's way. */
    private List<TaskRhythm> rhythms() {
        Map<TaskKey, List<Integer>> tandems = IntStream.range(0, tasks.size())
                .filter(task -> tasks.get(task).rhythm().inTandem())
                .boxed()
                .sorted(Comparator.comparingInt(
                        task -> -tasks.get(task).key().course().lane()))
                .collect(Collectors.groupingBy(task -> tasks.get(task).tandem()));
        formulation.lacksTeam = tandems.values().removeIf(lanes -> !hasTeam(lanes));
        Set<Long> cycles = tandems.values().stream()
                .filter(lanes -> lanes.size() > 1)
                .map(lanes -> tasks.get(lanes.get(0)).rhythm().cycle())
                .collect(Collectors.toSet());
        List<TaskRhythm> rhythms = new ArrayList<>();
        for (int index = 0; index < tasks.size(); index++) {
            StreetTask task = tasks.get(index);
            List<Integer> lanes =
                    task.rhythm().inTandem() && cycles.contains(task.rhythm().cycle())
                            ? tandems.getOrDefault(task.tandem(), List.of())
                            : List.of();
            if (lanes.isEmpty() && task.rhythm().inTandem()) {
                tasks.set(index, task.outOfTandem());
            }
            rhythms.add(new TaskRhythm(
                    task.rhythm().hasCycle() ? task.rhythm().cycle() : TaskRhythm.NO_CYCLE,
                    task.rhythm().lastPass(),
                    lanes));
        }
        return rhythms;
    }

    /** Whether enough vehicles of one depot may serve these lanes, and in the same ways. If not, each lane is served alone. */
    private boolean hasTeam(List<Integer> lanes) {
        List<Task> model = lanes.stream().map(formulation.instance.tasks()::get).toList();
        var able = new BitSet();
        IntStream.range(0, vehicles.size())
                .filter(vehicle -> model.stream().anyMatch(task -> task.allows(vehicle)))
                .forEach(able::set);
        return model.stream()
                                .map(task -> task.visits().stream()
                                        .map(visit -> List.of(visit.from(), visit.hours()))
                                        .toList())
                                .distinct()
                                .count()
                        == 1
                && able.stream()
                        .mapToObj(vehicle ->
                                List.of(vehicles.get(vehicle).depot(), formulation.territory.graphOf(vehicle)))
                        .collect(Collectors.groupingBy(likeness -> likeness, Collectors.counting()))
                        .values()
                        .stream()
                        .anyMatch(alike -> alike >= lanes.size());
    }

    private VehicleBase base(int index) {
        Vehicle vehicle = vehicles.get(index);
        VehicleStartState outset = formulation.outsets.get(vehicle.id());
        return new VehicleBase(
                formulation.fleet.yardOf(index),
                formulation.instance.reloads().isEmpty() ? List.of() : formulation.fleet.reloadsOnTheWayToYard(index),
                formulation.fleet.unloadsLast(),
                outset == null ? VehicleBase.NO_PAST : formulation.firstOutset() + index,
                outset != null && !outset.isAtDepot(),
                Horizon.ticks(vehicle.joins()));
    }

    /** The fleet's previous routes, and then those of other vehicles. Any round of a cycle stands for its lane's task. */
    private List<List<RouteStop>> earlier(PreviousRoutes previous) {
        Map<TaskKey, Integer> taskOf = new HashMap<>();
        PassNumbering[] numberings =
                new PassNumbering[formulation.network.segments().size()];
        for (int index = 0; index < tasks.size(); index++) {
            StreetTask task = tasks.get(index);
            taskOf.put(task.rhythm().hasCycle() ? task.key().inFirstRound() : task.key(), index);
            numberings[task.segment()] = task.numbering();
        }
        Set<String> fleet = formulation.program.vehicleIds();
        return Stream.concat(
                        vehicles.stream().map(Vehicle::id),
                        previous.byVehicle().keySet().stream()
                                .filter(id -> !fleet.contains(id))
                                .sorted())
                .map(id -> previous.byVehicle().getOrDefault(id, List.of()).stream()
                        .flatMap(stop -> stopOf(stop, numberings, taskOf))
                        .toList())
                .toList();
    }

    private Stream<RouteStop> stopOf(
            PreviousRoutes.Stop stop, PassNumbering[] numberings, Map<TaskKey, Integer> taskOf) {
        var arc = new Arc(formulation.network.indexOf(stop.segment()), stop.forward());
        if (stop.pass() == 0) {
            int reload = formulation.visitOn(arc, formulation.instance.reloads());
            return reload < 0 ? Stream.empty() : Stream.of(new RouteStop(RouteStop.RELOAD, reload));
        }
        if (arc.segment() < 0 || numberings[arc.segment()] == null) {
            return Stream.empty();
        }
        TaskKey key = numberings[arc.segment()].keyOf(stop.pass());
        Integer first = taskOf.get(key.inFirstRound());
        Integer task = first != null && tasks.get(first).rhythm().hasCycle() ? first : taskOf.get(key);
        return Stream.ofNullable(task)
                .map(index -> new RouteStop(
                        index,
                        Math.max(
                                0,
                                formulation.visitOn(
                                        arc,
                                        formulation.instance.tasks().get(index).visits()))));
    }
}
