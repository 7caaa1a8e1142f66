package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Vehicle;

/** Whether the rest of a route still holds under new conditions. Being late is not enough to change it. */
record RouteSoundness(Horizon horizon, TaskLedger ledger, PassableStreets ways) {
    /** A driver is not given a new route to save less than this. */
    private static final Duration WORTH_A_NEW_ROUTE = Duration.ofMinutes(2);

    private static final double LOAD_NOISE = 1e-3;

    boolean holds(Vehicle vehicle, RouteRemainder remainder) {
        List<Step> rest = remainder.rest();
        double load = remainder.outset().load();
        for (int index = 0; index < rest.size(); index++) {
            Step step = rest.get(index);
            Step expected = remainder.restAsExpected().get(index);
            if (ways.closure(step, expected.start(), expected.end()) != null
                    || (step.action() == Step.Action.SERVE
                            && !ledger.isSettled(step)
                            && !isUnchanged(step, vehicle.id(), load))) {
                return false;
            }
            load = step.load();
        }
        Instant shiftEnd = horizon.start().plus(vehicle.backBy());
        boolean cutShort = rest.stream().anyMatch(step -> step.action() == Step.Action.SERVE)
                && rest.get(rest.size() - 1).end().isAfter(shiftEnd);
        return !cutShort && !remainder.isStranded();
    }

    /** Whether so much of the work that is still ahead has been done, or so much time is lost to slowdowns, that a shorter route may be found. */
    boolean mayBeShortened(RouteRemainder remainder) {
        return remainder.slowedBy().compareTo(WORTH_A_NEW_ROUTE) >= 0
                || remainder.rest().stream()
                                .filter(ledger::isServed)
                                .map(Step::duration)
                                .reduce(Duration.ZERO, Duration::plus)
                                .compareTo(WORTH_A_NEW_ROUTE)
                        >= 0;
    }

    static boolean savesTime(RouteRemainder remainder, List<Step> onward) {
        Instant end = onward.isEmpty()
                ? remainder.free()
                : onward.get(onward.size() - 1).end();
        return !end.plus(WORTH_A_NEW_ROUTE).isAfter(remainder.end());
    }

    /** A task whose priority has changed must find a new place in the order, unless it is on a loop. So must one that is now for another vehicle. */
    boolean keepsItsPlace(Step step, String vehicle) {
        StreetTask task = ledger.taskOf(step);
        return step.action() != Step.Action.SERVE
                || (task != null
                        && Objects.requireNonNullElse(task.terms().vehicle(), vehicle)
                                .equals(vehicle)
                        && (task.rhythm().needsLoop() || Objects.equals(step.priority(), task.priority())));
    }

    private boolean isUnchanged(Step step, String vehicle, double loadBefore) {
        StreetTask task = ledger.taskOf(step);
        return task != null
                && keepsItsPlace(step, vehicle)
                && step.load() - loadBefore > task.load() - LOAD_NOISE
                && task.terms().hours().hold(ticks(step.start()), ticks(step.end()));
    }

    private long ticks(Instant time) {
        return Horizon.ticks(Duration.between(horizon.start(), time));
    }
}
