package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Visit;

/**
 * Which tasks the vehicles can really begin with. Those become a stage before all others, for those vehicles only, so the
 * solver needs no rule for them.
 */
final class RouteBeginnings {
    /** A route does not begin with a street that is closed or out of its hours for any of this time. */
    private static final long OPEN_FOR = Horizon.ticks(Duration.ofMinutes(15));

    private final Program program;
    private final Horizon horizon;
    private final Map<String, VehicleStartState> outsets;
    private final Set<Integer> groupsWithWork;

    RouteBeginnings(Program program, Horizon horizon, Map<String, VehicleStartState> outsets, List<StreetTask> tasks) {
        this.program = program;
        this.horizon = horizon;
        this.outsets = outsets;
        groupsWithWork = tasks.stream()
                .filter(task -> task.turn().isInGroup())
                .map(task -> task.turn().group())
                .collect(Collectors.toSet());
    }

    /** Of the vehicles that can serve the task, those that are to begin with it and can. */
    BitSet beginners(StreetTask task, List<Visit> visits, BitSet able) {
        var beginners = new BitSet();
        if (task.turn().beginsRoute() && !waitsForOthers(task)) {
            able.stream()
                    .filter(index -> canBegin(program.vehicles().get(index), task, visits))
                    .forEach(beginners::set);
        }
        return beginners;
    }

    /** The task as it is to be served, given its beginners. */
    StreetTask settled(StreetTask task, BitSet beginners) {
        return !task.turn().beginsRoute()
                ? task
                : task.beginning(beginners.stream()
                        .mapToObj(index -> program.vehicles().get(index).id())
                        .collect(Collectors.toSet()));
    }

    private boolean waitsForOthers(StreetTask task) {
        return task.turn().isInGroup()
                && program.work().groups().get(task.turn().group()).after().stream()
                        .anyMatch(groupsWithWork::contains);
    }

    private boolean canBegin(Vehicle vehicle, StreetTask task, List<Visit> visits) {
        VehicleStartState outset = outsets.get(vehicle.id());
        long free = outset == null ? 0 : Horizon.ticks(Duration.between(horizon.start(), outset.time()));
        return task.turn().beginners().contains(vehicle.id())
                && visits.stream().anyMatch(visit -> visit.hours().hold(free, free + OPEN_FOR));
    }

    /** One for each vehicle that does not begin as it was told to. */
    static List<String> warnings(InstanceFormulation formulation, Solution solution) {
        List<String> warnings = new ArrayList<>();
        for (int index = 0; index < formulation.program.vehicles().size(); index++) {
            Vehicle vehicle = formulation.program.vehicles().get(index);
            if (vehicle.begin() != null
                    && Solution.stopsOf(solution.routes().get(index)).stream()
                            .filter(stop -> stop.task() >= 0)
                            .flatMap(stop -> formulation.tasksOf(stop.task()).stream())
                            .limit(1)
                            .noneMatch(task -> task.turn().beginners().contains(vehicle.id()))) {
                warnings.add(vehicle.id()
                        + " does not begin with the streets in its \"begin\". They have no work for it, are"
                        + " not open at the start, or wait for another group.");
            }
        }
        return warnings;
    }
}
