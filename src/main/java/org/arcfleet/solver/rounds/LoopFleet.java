package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TrafficProfile;

/** Which vehicles can drive loops, which of them can form a team, and how long their loops may be. */
final class LoopFleet {
    private final RoundsProblem problem;
    private final List<Integer> able;
    private final Map<List<Object>, Long> limits = new HashMap<>();

    /** The vehicles without which some task that needs no loop could not be served. */
    private final BitSet indispensable = new BitSet();

    LoopFleet(RoundsProblem problem) {
        this.problem = problem;
        List<Integer> all = IntStream.range(0, problem.bases().size()).boxed().toList();
        long now = all.stream().mapToLong(problem::readyAt).min().orElseThrow();
        List<Integer> present = all.stream()
                .filter(vehicle -> problem.bases().get(vehicle).joins() <= now)
                .toList();
        long end = present.stream()
                .mapToLong(vehicle -> problem.vehicle(vehicle).shift())
                .max()
                .orElse(0);
        boolean loaded =
                problem.usesLoad(problem.loopTasks().mapToObj(problem::forTeam).toList());
        able = present.stream()
                .filter(vehicle -> problem.vehicle(vehicle).shift() == end && canReload(vehicle, loaded))
                .toList();
        problem.oneOffTasks()
                .mapToObj(problem::task)
                .map(Task::vehicles)
                .filter(allowed -> allowed != null && allowed.cardinality() == 1)
                .forEach(indispensable::or);
    }

    /** Every trip from the yard begins full, so their number must not be limited. */
    private boolean canReload(int index, boolean loaded) {
        SolverVehicle vehicle = problem.vehicle(index);
        return problem.instance().reloads().isEmpty()
                ? !loaded || vehicle.capacity() >= SolverVehicle.UNLIMITED_CAPACITY
                : vehicle.duty().trips() == Integer.MAX_VALUE;
    }

    /** Those that are there from now to the end, and are not on these loops. */
    List<Integer> apartFrom(Collection<CrewLoop> loops) {
        List<Integer> free = new ArrayList<>(able);
        loops.stream().filter(loop -> !loop.spare()).forEach(loop -> free.removeAll(loop.team()));
        return free;
    }

    boolean isIndispensable(int vehicle) {
        return indispensable.get(vehicle);
    }

    /** As many teams of this size as these vehicles make. Those that may serve most of the tasks are put together. */
    List<List<Integer>> teams(List<Integer> vehicles, int width, Collection<Integer> tasks) {
        Map<Integer, Long> useful = vehicles.stream()
                .collect(Collectors.toMap(
                        vehicle -> vehicle,
                        vehicle -> tasks.stream()
                                .filter(task -> problem.lanesOf(task).stream()
                                        .anyMatch(lane -> problem.task(lane).allows(vehicle)))
                                .count()));
        List<List<Integer>> teams = new ArrayList<>();
        vehicles.stream()
                .filter(vehicle -> useful.getOrDefault(vehicle, 0L) > 0)
                .sorted(Comparator.comparingLong(vehicle -> -useful.getOrDefault(vehicle, 0L)))
                .collect(Collectors.groupingBy(this::likeness, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> IntStream.range(0, alike.size() / width)
                        .forEach(team -> teams.add(List.copyOf(alike.subList(team * width, (team + 1) * width)))));
        return teams;
    }

    /** Vehicles can drive together if they have one depot and may enter the same streets. */
    List<Integer> likeness(int vehicle) {
        return List.of(
                problem.bases().get(vehicle).yard(), problem.vehicle(vehicle).graph());
    }

    /** The team as one vehicle, which is as slow and as small as any of its members. It leaves the yard and returns to it. */
    SolverVehicle asOne(List<Integer> team, boolean loaded, TimeSpan hours) {
        VehicleBase base = problem.bases().get(team.get(0));
        return team.stream()
                .map(problem::vehicle)
                .reduce(SolverVehicle::heldBackBy)
                .map(slowest -> slowest.with(hours.until(), slowest.duty()))
                .orElseThrow()
                .leaving(base.yard(), hours.from())
                .endingAt(base.ends(loaded))
                .with(null, Changeovers.NONE);
    }

    /** How long the leader's round may take. A loop that is driven once may go on after each pause. */
    long limit(List<Integer> team, long cycle) {
        return limits.computeIfAbsent(List.of(team, cycle), unused -> {
            List<TimeSpan> free = VehicleDay.free(team.stream()
                    .map(vehicle -> new VehicleDay(problem, vehicle))
                    .toList());
            long end = free.isEmpty() ? 0 : free.get(free.size() - 1).until();
            long whole = cycle == TaskRhythm.NO_CYCLE
                    ? free.stream().mapToLong(TimeSpan::length).sum()
                    : RoundTimetable.longestRound(free, cycle, swing(), Math.min(end, problem.horizon()));
            return Math.max(0, whole - CrewLoop.trail(team));
        });
    }

    /** The same for a loop that is being driven, whatever is left of the shifts: its cycle, less the longest pause. */
    long limitUnderWay(List<Integer> team, long cycle) {
        long pause = team.stream()
                .map(problem::vehicle)
                .mapToLong(vehicle -> Math.max(
                        vehicle.rest() == null ? 0 : vehicle.rest().length(),
                        vehicle.changeovers().atDepot().dwell()))
                .max()
                .orElseThrow();
        return cycle == TaskRhythm.NO_CYCLE
                ? limit(team, cycle)
                : Math.max(0, (long) ((cycle - pause) / (1 + swing())) - CrewLoop.trail(team));
    }

    /** The share of its longest time by which a drive is quicker at the best hour. */
    double swing() {
        TrafficProfile traffic = problem.instance().roads().traffic();
        return 1 - (double) traffic.lowestSpeedPercent() / traffic.topSpeedPercent();
    }
}
