package org.arcfleet.studies;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.program.Program;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.today.StudyFleet;
import org.arcfleet.studies.today.TodaysWork;
import org.jspecify.annotations.Nullable;

/**
 * Today's routes in today's order, joined by the quickest legal drives; or else the reason why there is no such plan. The
 * little work that has no place in the order is put in where it costs least.
 */
record AsDriven(@Nullable StudiedPlan outcome, String whyAbsent) {
    /** With less, the order would be more the planner's than the department's. */
    private static final double LEAST_ORDERED_SHARE = 0.9;

    private static final Aim IN_ORDER = new Aim(Program.Objective.COST, Program.Priorities.IGNORE, 0, 0, 0, false);

    static AsDriven of(StudyPlanner bench, TodaysWork today, Budget budget) {
        long ordered = today.order.byVehicle().values().stream()
                .flatMap(List::stream)
                .filter(stop -> stop.pass() > 0)
                .count();
        if (ordered > 0 && today.pinned.stream().anyMatch(task -> task.terms().onFoot())) {
            return new AsDriven(
                    null,
                    "Today's order does not say where carriers park and fill their satchels, so routes with work on foot cannot be followed.");
        }
        if (ordered == 0) {
            return new AsDriven(
                    null,
                    "Today's routes say which streets each has, but not in which order it drives them. A table with"
                            + " the columns route, order and street would show that.");
        }
        if (ordered < LEAST_ORDERED_SHARE * today.pinned.size()) {
            return new AsDriven(
                    null,
                    String.format(
                            Locale.ROOT,
                            "Today's order covers only %d%% of the work, and %.0f%% is needed. Number the other rows"
                                    + " too, or leave out the streets that no route has.",
                            100L * ordered / today.pinned.size(),
                            100 * LEAST_ORDERED_SHARE));
        }
        Plan plan = bench.plan(
                today.fleet.withShifts(vehicle -> StudyFleet.ENDLESS_SHIFT),
                today.pinned,
                IN_ORDER,
                today.order,
                Budget.ofIterations(0).withThreads(budget.threads()).cancelledWhen(budget.cancelled()));
        return keepsOrder(plan, today.order)
                ? new AsDriven(new StudiedPlan(plan, today.fleet), "")
                : new AsDriven(
                        null,
                        "Today's order cannot be driven under the program's rules: it misses windows or deadlines, or"
                                + " much of it is out of its vehicles' reach.");
    }

    private static boolean keepsOrder(Plan plan, PreviousRoutes order) {
        return plan.routes().stream().allMatch(route -> {
            List<TaskId> served = route.steps().stream()
                    .filter(step -> step.action() == Step.Action.SERVE)
                    .map(Step::task)
                    .distinct()
                    .toList();
            Set<TaskId> isServed = Set.copyOf(served);
            List<TaskId> listed = order.byVehicle().getOrDefault(route.vehicle(), List.of()).stream()
                    .map(stop -> new TaskId(stop.segment(), stop.pass()))
                    .filter(isServed::contains)
                    .toList();
            Set<TaskId> isListed = listed.stream().collect(Collectors.toSet());
            return served.stream().filter(isListed::contains).toList().equals(listed);
        });
    }
}
