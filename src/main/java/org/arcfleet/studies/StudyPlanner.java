package org.arcfleet.studies;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.CrewPreferences;
import org.arcfleet.program.Program;
import org.arcfleet.program.Program.Objective;
import org.arcfleet.program.Program.Priorities;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.today.StudyFleet;

/** Has the planner make a study's plans: for an ordinary day, with no closure and no absence. */
record StudyPlanner(
        Network network,
        Program program,
        Instant start,
        StreetSelection selection,
        List<UnservedEntry> strays,
        StudyAgenda agenda) {

    /** Above zero, so that the planner starts from earlier routes; below its tick, so that leaving them costs nothing. */
    private static final Duration FREE_TO_MOVE = Duration.ofMillis(1);

    /** A route is seldom longer than so many times its service. */
    private static final int ROOM_OVER_SERVICE = 3;

    /**
     * What a search aims at.
     *
     * @param shaped whether the program's preferences for shape count
     */
    record Aim(
            Objective objective,
            Priorities priorities,
            double balance,
            double compactness,
            double continuity,
            boolean shaped) {
        Aim(Objective objective, Priorities priorities, double balance, double compactness, double continuity) {
            this(objective, priorities, balance, compactness, continuity, true);
        }

        Aim finishing() {
            return new Aim(Objective.FINISH, priorities, balance, compactness, continuity, shaped);
        }

        Aim with(Priorities other) {
            return new Aim(objective, other, balance, compactness, continuity, shaped);
        }

        Aim unshaped() {
            return new Aim(objective, priorities, 0, 0, 0, false);
        }
    }

    /** With these targets for the plans whose priorities are timed. */
    StudyPlanner withTargets(Map<Integer, Duration> targets) {
        return new StudyPlanner(network, program.withTargets(targets), start, selection, strays, agenda);
    }

    /** A plan within the fleet's shifts. A pin to a vehicle that is not in the fleet is dropped. */
    Plan plan(StudyFleet fleet, List<StreetTask> tasks, Aim aim, PreviousRoutes from, Budget budget) {
        Set<String> ids = fleet.vehicles().stream().map(Vehicle::id).collect(Collectors.toSet());
        Program variant = program.with(fleet.sites(), fleet.vehicles())
                .with(
                        aim.objective(),
                        aim.priorities(),
                        new Program.ShapeWeights(
                                aim.balance(),
                                aim.compactness(),
                                FREE_TO_MOVE,
                                aim.continuity(),
                                aim.shaped() ? program.goal().shape().crews() : CrewPreferences.NONE));
        List<StreetTask> work = tasks.stream()
                .map(task -> ids.contains(task.terms().vehicle()) ? task : task.pinnedTo(null))
                .toList();
        var request = new PlanRequest(network, variant, Conditions.NONE, start, from);
        return agenda.timed(
                budget,
                progress ->
                        Planner.plan(request, Horizon.of(variant, start), selection, work, strays, budget, progress));
    }

    /**
     * A plan whose routes run over their shifts rather than leave work out. The shifts are not endless at first, because the
     * planner tells urgent work by the part of the shift in which it is due.
     */
    StudiedPlan uncut(StudyFleet fleet, List<StreetTask> tasks, Aim aim, PreviousRoutes from, Budget budget) {
        Duration most = tasks.stream()
                .collect(Collectors.groupingBy(
                        task -> String.valueOf(task.terms().vehicle())))
                .values()
                .stream()
                .map(own -> serviceTime(own).dividedBy(own.get(0).terms().vehicle() == null ? fleet.size() : 1))
                .reduce(Duration.ZERO, (one, other) -> Collections.max(List.of(one, other)));
        StudyFleet roomy = fleet.withShifts(vehicle -> vehicle.backBy().plus(most.multipliedBy(ROOM_OVER_SERVICE)));
        Plan plan = plan(roomy, tasks, aim, from, budget);
        if (losesWorkToShifts(plan, tasks)) {
            plan = plan(fleet.withShifts(vehicle -> StudyFleet.ENDLESS_SHIFT), tasks, aim, from, budget);
        }
        return new StudiedPlan(plan, fleet);
    }

    Duration serviceTime(List<StreetTask> tasks) {
        return tasks.stream()
                .map(StreetTask::dwell)
                .reduce(Duration.ofSeconds(PlanWork.leastSeconds(tasks, network, program)), Duration::plus);
    }

    /** Whether longer shifts would serve more. They do nothing for work that misses its window. */
    boolean losesWorkToShifts(Plan plan, List<StreetTask> tasks) {
        Set<TaskId> lost = plan.unserved().stream()
                .filter(task -> task.cause() == UnservedEntry.Cause.FLEET_TOO_SMALL
                        || task.cause() == UnservedEntry.Cause.BEYOND_SHIFT)
                .map(UnservedEntry::task)
                .collect(Collectors.toSet());
        return tasks.stream().anyMatch(task -> task.terms().hours().isAlways() && lost.contains(task.id(network)));
    }
}
