package org.arcfleet.operations.repair;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.planning.UnservedReasons;
import org.arcfleet.planning.conditions.Conditions.Demand;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.plan.UnservedEntry.Cause;
import org.arcfleet.planning.tasks.StreetTask;
import org.jspecify.annotations.Nullable;

/** Where each of the day's tasks stands before a repair: done, on a route, listed as left out, or in want of a vehicle. */
final class TaskLedger {
    private static final Set<Cause> SHUT = EnumSet.of(Cause.CLOSED, Cause.CUT_OFF_BY_CLOSURE);

    private final RepairSituation situation;
    private final CycleHistory all;
    private final Map<TaskId, StreetTask> open = new LinkedHashMap<>();

    /** The tasks that stay left out, with their reasons. */
    final List<UnservedEntry> listed = new ArrayList<>();

    /** The tasks that are on no route and should be, apart from those of lost vehicles. */
    final List<StreetTask> loose = new ArrayList<>();

    /**
     * The tasks that are on a route, and are left out only if that route changes: those that its crew has skipped, and those that
     * it is presumed to have served.
     */
    final Map<TaskId, UnservedEntry> leftOnRoute = new LinkedHashMap<>();

    /** With {@code moreVehicles}, what was left out for want of one is tried again. */
    TaskLedger(
            RepairSituation situation,
            Horizon horizon,
            List<StreetTask> tasks,
            Collection<RouteRemainder> remainders,
            PassableStreets ways,
            boolean moreVehicles) {
        this.situation = situation;
        Map<Integer, Instant> askedAt = new HashMap<>();
        for (Demand demand : situation.conditions().demands()) {
            if (demand.holdsDuring(horizon) && !demand.recurring()) {
                demand.segments()
                        .forEach(segment -> askedAt.merge(
                                segment, demand.since(), (one, other) -> one.isAfter(other) ? one : other));
            }
        }
        all = new CycleHistory(situation, horizon, tasks, remainders);
        for (StreetTask task : all.tasks()) {
            Instant served = situation.reports().served().get(task.id(situation.network()));
            if (served == null
                    || (!task.isForOwnPoints()
                            && !task.rhythm().hasCycle()
                            && served.isBefore(askedAt.getOrDefault(task.segment(), Instant.MIN)))) {
                open.put(task.id(situation.network()), task);
            }
        }
        remainders.forEach(this::leaveOnRoute);
        Map<TaskId, StreetTask> onNoRoute = new LinkedHashMap<>(open);
        remainders.forEach(remainder -> remainder.ahead().forEach(step -> onNoRoute.remove(step.task())));
        Map<TaskId, UnservedEntry> reasons = reasons(remainders, onNoRoute);
        onNoRoute.forEach((id, task) -> {
            UnservedEntry reason = reasons.get(id);
            if (!all.isSuperseded(task) && (reason == null || isWorthAnotherTry(task, reason, ways, moreVehicles))) {
                loose.add(task);
            } else if (reason != null) {
                listed.add(reason);
            }
        });
        situation.plan().unserved().stream()
                .filter(stray -> stray.cause() == Cause.NO_STREET)
                .forEach(listed::add);
    }

    private void leaveOnRoute(RouteRemainder remainder) {
        Set<TaskId> skipped = situation.reports().skippedBy(remainder.vehicle);
        for (Step step : remainder.ahead()) {
            if (skipped.contains(step.task())) {
                leaveOnRoute(step, UnservedReasons.skipped(remainder.vehicle));
            }
        }
        for (Step step : remainder.presumed ? remainder.behind() : List.<Step>of()) {
            if (isStillAsPlanned(step)) {
                leaveOnRoute(step, UnservedReasons.missed(remainder.vehicle, true));
            }
        }
    }

    private void leaveOnRoute(Step step, UnservedReasons.Reason reason) {
        StreetTask task = open.remove(step.task());
        if (task != null) {
            leftOnRoute.put(step.task(), reason.of(task, situation.network()));
        }
    }

    /** Whether a step's task is open, and has not been asked for afresh. */
    private boolean isStillAsPlanned(Step step) {
        StreetTask task = open.get(step.task());
        return task != null
                && (step.priority() == null || task.priority() >= step.priority())
                && !situation.reports().served().containsKey(step.task());
    }

    private boolean isWorthAnotherTry(
            StreetTask task, UnservedEntry reason, PassableStreets ways, boolean moreVehicles) {
        if (SHUT.contains(reason.cause())) {
            return task.arcs().stream().anyMatch(arc -> !ways.isCutOff(arc));
        }
        return situation.thorough()
                || situation.moves().containsKey(reason.segment())
                || task.priority() < reason.priority()
                || (moreVehicles && reason.cause() != Cause.MISSED);
    }

    private Map<TaskId, UnservedEntry> reasons(
            Collection<RouteRemainder> remainders, Map<TaskId, StreetTask> onNoRoute) {
        Map<TaskId, UnservedEntry> reasons = new HashMap<>();
        situation.plan().unserved().forEach(left -> reasons.put(left.task(), left));
        for (RouteRemainder remainder : remainders) {
            for (Step step : remainder.behind()) {
                StreetTask task = onNoRoute.get(step.task());
                if (task != null && isStillAsPlanned(step)) {
                    UnservedReasons.Reason reason =
                            situation.reports().skippedBy(remainder.vehicle).contains(step.task())
                                    ? UnservedReasons.skipped(remainder.vehicle)
                                    : UnservedReasons.missed(remainder.vehicle, false);
                    reasons.putIfAbsent(step.task(), reason.of(task, situation.network()));
                }
            }
        }
        return reasons;
    }

    /** Every task of the day, done or not. */
    List<StreetTask> allTasks() {
        return all.tasks();
    }

    /** The task that a step serves, unless it is done or no longer asked for. */
    @Nullable
    StreetTask taskOf(Step step) {
        return open.get(step.task());
    }

    /** Whether a step can stay on its route although it has no task to do. */
    boolean isSettled(Step step) {
        return leftOnRoute.containsKey(step.task()) || isServed(step);
    }

    boolean isServed(Step step) {
        return !open.containsKey(step.task()) && situation.reports().served().containsKey(step.task());
    }

    /** The tasks of these steps that are still to do, in order. */
    List<StreetTask> tasksOf(List<Step> steps) {
        return steps.stream().map(this::taskOf).filter(Objects::nonNull).toList();
    }
}
