package org.arcfleet.planning.repair;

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
import org.arcfleet.planning.Reasons;
import org.arcfleet.planning.conditions.Conditions.Demand;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.Unserved;
import org.arcfleet.planning.plan.Unserved.Cause;
import org.arcfleet.planning.tasks.StreetTask;
import org.jspecify.annotations.Nullable;

/** Where each of the day's tasks stands before a repair: done, on a route, listed as left out, or in want of a vehicle. */
final class Ledger {
    private static final Set<Cause> SHUT = EnumSet.of(Cause.CLOSED, Cause.CUT_OFF_BY_CLOSURE);

    private final Situation situation;
    private final Map<TaskId, StreetTask> open = new LinkedHashMap<>();

    /** The tasks that stay left out, with their reasons. */
    final List<Unserved> listed = new ArrayList<>();

    /** The tasks that are on no route and should be, apart from those of lost vehicles. */
    final List<StreetTask> loose = new ArrayList<>();

    /** With {@code moreVehicles}, what was left out for want of one is tried again. */
    Ledger(
            Situation situation,
            Horizon horizon,
            List<StreetTask> tasks,
            Collection<Remainder> remainders,
            Ways ways,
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
        for (StreetTask task : tasks) {
            Instant served = situation.served().get(task.id(situation.network()));
            if (served == null
                    || (!task.isForOwnPoints() && served.isBefore(askedAt.getOrDefault(task.segment(), Instant.MIN)))) {
                open.put(task.id(situation.network()), task);
            }
        }
        Map<TaskId, StreetTask> onNoRoute = new LinkedHashMap<>(open);
        remainders.forEach(remainder -> remainder.ahead().forEach(step -> onNoRoute.remove(step.task())));
        Map<TaskId, Unserved> reasons = reasons(remainders, onNoRoute);
        onNoRoute.forEach((id, task) -> {
            Unserved reason = reasons.get(id);
            if (reason == null || isWorthAnotherTry(task, reason, ways, moreVehicles)) {
                loose.add(task);
            } else {
                listed.add(reason);
            }
        });
        situation.plan().unserved().stream()
                .filter(stray -> stray.cause() == Cause.NO_STREET)
                .forEach(listed::add);
    }

    private boolean isWorthAnotherTry(StreetTask task, Unserved reason, Ways ways, boolean moreVehicles) {
        if (SHUT.contains(reason.cause())) {
            return task.arcs().stream().anyMatch(arc -> !ways.isCutOff(arc));
        }
        return situation.thorough()
                || task.priority() < reason.priority()
                || (moreVehicles && reason.cause() != Cause.MISSED);
    }

    private Map<TaskId, Unserved> reasons(Collection<Remainder> remainders, Map<TaskId, StreetTask> onNoRoute) {
        Map<TaskId, Unserved> reasons = new HashMap<>();
        situation.plan().unserved().forEach(left -> reasons.put(left.task(), left));
        for (Remainder remainder : remainders) {
            for (Step step : remainder.behind()) {
                StreetTask task = onNoRoute.get(step.task());
                boolean askedAfresh = task != null && step.priority() != null && task.priority() < step.priority();
                if (task != null && !askedAfresh && !situation.served().containsKey(step.task())) {
                    reasons.putIfAbsent(
                            step.task(),
                            Reasons.missed(remainder.vehicle, remainder.presumed)
                                    .of(task, situation.network()));
                }
            }
        }
        return reasons;
    }

    /** The task that a step serves, unless it is done or no longer asked for. */
    @Nullable
    StreetTask taskOf(Step step) {
        return open.get(step.task());
    }

    boolean isDone(Step step) {
        return !open.containsKey(step.task()) && situation.served().containsKey(step.task());
    }

    /** The tasks of these steps that are still to do, in order. */
    List<StreetTask> tasksOf(List<Step> steps) {
        return steps.stream().map(this::taskOf).filter(Objects::nonNull).toList();
    }
}
