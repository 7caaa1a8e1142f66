package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;

/** What an operator should know about a solution before it is published. */
final class PlanWarnings {
    /** For a plan whose own time is mostly that of later rounds. */
    private static final double USUAL_TIME_PER_WORK = 1.4;

    private PlanWarnings() {}

    static List<String> about(
            Program program, InstanceFormulation formulation, Solution solution, List<UnservedEntry> unserved) {
        List<String> warnings = new ArrayList<>();
        if (formulation.firstOutset() == 0) {
            warnings.add(
                    unserved.isEmpty()
                            ? "The program selects no work on this network, so the plan has no routes."
                            : "None of the work can be served, so the plan has no routes. The unserved list says why.");
        }
        if (program.mode().limitsVehicleLoad()
                && !formulation.tasks.isEmpty()
                && formulation.tasks.stream().allMatch(task -> task.load() == 0)
                && program.vehicles().stream()
                        .anyMatch(vehicle -> vehicle.capacity().isLimited())) {
            warnings.add("The work has no load, so the capacities limit nothing. A rule's loadPerKm gives it one.");
        }
        double km = km(unserved, UnservedEntry.Cause.FLEET_TOO_SMALL);
        if (km > 0) {
            long more = vehiclesMissing(program, formulation, solution);
            warnings.add(String.format(
                    Locale.ROOT,
                    "The fleet is too small: %,.1f km are left unserved, lowest priority first. It takes about %,d more"
                            + " %s, or longer shifts.",
                    km,
                    more,
                    more == 1 ? "vehicle" : "vehicles"));
        }
        km = km(unserved, UnservedEntry.Cause.BEYOND_SHIFT);
        if (km > 0) {
            warnings.add(String.format(
                    Locale.ROOT, "The shifts are too short to reach %,.1f km of the work and return.", km));
        }
        km = km(unserved, UnservedEntry.Cause.OVER_CAPACITY);
        if (km > 0) {
            warnings.add(String.format(
                    Locale.ROOT, "On %,.1f km, a single segment's load is above every vehicle's capacity.", km));
        }
        warnings.addAll(RouteBeginnings.warnings(formulation, solution));
        if (formulation.lacksTeam) {
            warnings.add(
                    "Some streets have more lanes than the vehicles that can serve them from one depot, and are not served in tandem."
                            + " A number such as tandem: 2 makes smaller teams.");
        }
        if (!solution.searched()) {
            warnings.add(
                    "The time ran out before the search began. This is the first plan found; allow more time for a better one.");
        }
        return warnings;
    }

    private static double km(List<UnservedEntry> unserved, UnservedEntry.Cause cause) {
        return unserved.stream()
                        .filter(task -> task.cause() == cause)
                        .mapToDouble(task -> Math.max(1, task.line().metres()))
                        .sum()
                / 1000;
    }

    /** Supposes that what is left takes as much driving, for its work, as what is served. */
    private static long vehiclesMissing(Program program, InstanceFormulation formulation, Solution solution) {
        List<Task> tasks = formulation.instance.tasks();
        double all = tasks.stream().mapToLong(PlanWarnings::time).sum();
        double left = solution.unserved().stream()
                .mapToLong(task -> time(tasks.get(task.task())))
                .sum();
        double noRoom = solution.unserved().stream()
                .filter(task -> task.why() == Solution.Why.NO_ROOM)
                .mapToLong(task -> time(tasks.get(task.task())))
                .sum();
        double needed = noRoom * (program.hasLoops() ? USUAL_TIME_PER_WORK : solution.cost() / Math.max(1, all - left));
        return Math.max(1, (long) Math.ceil(needed / Horizon.ticks(program.horizon())));
    }

    private static long time(Task task) {
        return task.visits().get(0).time();
    }
}
