package org.arcfleet.planning;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RouteDuty;
import org.jspecify.annotations.Nullable;

/** The priorities of some tasks as the solver numbers them: from 0, the highest first, and with no gaps. */
final class PriorityNumbering {
    private final List<Integer> priorities;
    private final Program.Priorities order;

    PriorityNumbering(Program.Priorities order, List<StreetTask> tasks) {
        this.order = order;
        priorities =
                tasks.stream().map(StreetTask::priority).distinct().sorted().toList();
    }

    int numberOf(int priority) {
        return priorities.indexOf(priority);
    }

    /** A route serves the stages in order. What ranks after every priority shares the last priority's stage. */
    int stage(int priority, boolean repeat) {
        int rank = order.rank(priority, repeat);
        long earlier = priorities.stream()
                .filter(other -> order.rank(other, false) < rank)
                .count();
        return (int) Math.min(earlier, priorities.size() - 1L);
    }

    PriorityTargets targets(Program.RoutingGoal goal) {
        if (order != Program.Priorities.TIMED) {
            return PriorityTargets.NONE;
        }
        if (goal.targets().isEmpty()) {
            return PriorityTargets.fromFleet(priorities.size());
        }
        return new PriorityTargets(priorities.stream()
                .map(goal.targets()::get)
                .map(target -> target == null ? PriorityTargets.NO_TARGET : Horizon.ticks(target))
                .toList());
    }

    /** The solver's times for its priorities, in seconds by the program's. What is not a time is left out. */
    Map<Integer, Long> seconds(List<Long> ticks) {
        Map<Integer, Long> seconds = new TreeMap<>();
        for (int number = 0; number < Math.min(ticks.size(), priorities.size()); number++) {
            long time = ticks.get(number);
            if (time >= 0 && time != PriorityTargets.NO_TARGET) {
                seconds.put(priorities.get(number), Horizon.duration(time).toSeconds());
            }
        }
        return seconds;
    }

    /** For a route that is meant for this priority, which may be one that no task has. */
    int ofRoute(@Nullable Integer priority) {
        return priority == null
                ? RouteDuty.ANY_PRIORITY
                : priorities.contains(priority) ? numberOf(priority) : priorities.size();
    }
}
