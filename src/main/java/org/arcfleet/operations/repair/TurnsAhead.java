package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.planning.check.GroupCheck;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.Program;

/** What a repair has to keep of the streets that routes begin with, and of the order between groups of streets. */
final class TurnsAhead {
    private final Program program;
    private final Horizon horizon;
    private final TaskLedger ledger;
    private final Collection<RouteRemainder> working;

    /** The tasks that are still at the front of a route that was to begin with them, each with that vehicle. */
    private final Map<TaskKey, String> atFront = new HashMap<>();

    /** The vehicles that have yet to set out. */
    private final Set<String> inYard;

    TurnsAhead(Program program, Horizon horizon, TaskLedger ledger, Collection<RouteRemainder> working) {
        this.program = program;
        this.horizon = horizon;
        this.ledger = ledger;
        this.working = working;
        working.forEach(remainder -> ledger.tasksOf(remainder.rest()).stream()
                .takeWhile(task -> task.turn().beginners().contains(remainder.vehicle))
                .forEach(task -> atFront.put(task.key(), remainder.vehicle)));
        inYard = working.stream()
                .filter(remainder -> remainder.outset().isAtDepot())
                .map(remainder -> remainder.vehicle)
                .collect(Collectors.toSet());
    }

    /** Whether the step's route is to begin with it. */
    boolean isAtFront(Step step) {
        StreetTask task = ledger.taskOf(step);
        return task != null && atFront.containsKey(task.key());
    }

    /**
     * The tasks as these vehicles are to serve them. Each waits for the earlier groups' work that stays as it is. A vehicle
     * begins with what it still has at its front and, until it sets out, with what has come up on its streets.
     */
    List<StreetTask> forMovers(Set<String> movers, List<StreetTask> tasks) {
        GroupCheck fixed = groups(movers.stream().collect(Collectors.toMap(id -> id, unused -> List.of())));
        Set<TaskKey> loose = ledger.loose.stream().map(StreetTask::key).collect(Collectors.toSet());
        return tasks.stream()
                .map(task -> task.turn().beginsRoute() ? task.beginning(beginners(task, loose)) : task)
                .map(task -> fixed.release(task).isAfter(horizon.start())
                        ? task.notBefore(Horizon.ticks(Duration.between(horizon.start(), fixed.release(task))))
                        : task)
                .toList();
    }

    private Set<String> beginners(StreetTask task, Set<TaskKey> loose) {
        return task.turn().beginners().stream()
                .filter(id -> id.equals(atFront.get(task.key())) || (loose.contains(task.key()) && inYard.contains(id)))
                .collect(Collectors.toSet());
    }

    /** Whether the groups are served in order if some vehicles go on with these steps, and the others as before. */
    boolean keepsOrder(Map<String, List<Step>> onward) {
        return groups(onward).faults().isEmpty();
    }

    /** Whether any of these steps has a group's task to serve. */
    boolean servesGroups(List<Step> steps) {
        return ledger.tasksOf(steps).stream().anyMatch(task -> task.turn().isInGroup());
    }

    /**
     * A route that stays counts both at its planned times and at its expected ones. A lead can no longer be made to wait, and
     * so counts only as work to wait for.
     */
    private GroupCheck groups(Map<String, List<Step>> onward) {
        var groups = new GroupCheck(program);
        for (RouteRemainder remainder : program.work().groups().isEmpty() ? List.<RouteRemainder>of() : working) {
            remainder.lead().forEach(step -> add(groups, step, Instant.MAX, step.end()));
            List<Step> steps = onward.getOrDefault(remainder.vehicle, remainder.rest());
            steps.forEach(step -> add(groups, step, step.start(), step.end()));
            if (!onward.containsKey(remainder.vehicle)) {
                remainder.restAsExpected().forEach(step -> add(groups, step, step.start(), step.end()));
            }
        }
        return groups;
    }

    private void add(GroupCheck groups, Step step, Instant start, Instant end) {
        StreetTask task = ledger.taskOf(step);
        if (task != null) {
            groups.add(task, start, end);
        }
    }
}
