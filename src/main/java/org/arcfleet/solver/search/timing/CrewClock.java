package org.arcfleet.solver.search.timing;

import java.util.function.Consumer;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SolverVehicle.BreakWindow;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/** One way of driving a route, stop by stop: what time it is, whose shift it is, and whether that crew has had its break. */
final class CrewClock {
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final TravelTimer timer;
    private final ShiftRule shifts;
    private final int vehicle;

    /** With one shift at a steady speed, only a window or a break makes a stop take other than its usual time. */
    private final boolean steady;

    /** {@link TimeWindows#NEVER} once a rule is broken. */
    long now;

    int shift;

    /** The break that the crew has yet to take, if any. */
    @Nullable
    BreakWindow breakDue;

    /** The time so far spent standing until something opens, and in breaks. */
    long waiting;

    long resting;

    /** Hears of each pause, if set. */
    @Nullable
    Consumer<RoutePause> listener;

    CrewClock(SearchProblem problem, TravelTimer timer, ShiftRule shifts, int vehicle) {
        this.timer = timer;
        this.shifts = shifts;
        this.vehicle = vehicle;
        tables = problem.tables;
        deadheads = problem.deadheads;
        steady = shifts.count() == 1 && timer.isSteady(vehicle);
    }

    /** Sets it to when the vehicle is ready to leave its start. */
    void start() {
        now = tables.time(tables.startVisit(vehicle));
        shift = 0;
        breakDue = shifts.breakOf(0);
        waiting = 0;
        resting = 0;
    }

    void copyFrom(CrewClock other) {
        set(other.now, other.shift, other.breakDue, other.waiting, other.resting);
    }

    void set(long time, int ofShift, @Nullable BreakWindow due, long waited, long rested) {
        now = time;
        shift = ofShift;
        breakDue = due;
        waiting = waited;
        resting = rested;
    }

    boolean isBroken() {
        return now >= TimeWindows.NEVER;
    }

    /** Whether the visit, and the deadhead to it, take their usual time whenever they are made. */
    boolean isPlain(int visit) {
        return steady && !tables.isTimed(visit) && tables.taskOf(visit) != RouteStop.END;
    }

    /** The latest that a stop may be done, as things stand. */
    long limit() {
        return breakDue == null ? shifts.end(shift) : Math.min(shifts.end(shift), breakDue.latest());
    }

    /** Takes the break that is due, where the vehicle stands. */
    void rest() {
        BreakWindow window = breakDue;
        if (window != null) {
            waiting += Math.max(0, window.earliest() - now);
            resting += window.length();
            now = window.endFrom(now);
            breakDue = null;
            tell(new RoutePause(now - window.length(), now, false));
        }
    }

    /** Drives on from one stop and makes the next, by way of the depot if this crew has no time left for it. */
    void serve(int fromVisit, int visit, int gap) {
        int from = fromVisit;
        long arrival = timer.arrival(vehicle, from, visit, gap, now);
        long done = timer.completion(vehicle, visit, arrival);
        long wait = timer.began() - arrival;
        while (!shifts.isLast(shift) && done < TimeWindows.NEVER && !canHandOver(visit, done)) {
            changeCrew(from);
            from = shifts.depot();
            int fromDepot = deadheads.between(vehicle, from, visit);
            if (breakDue != null
                    && timer.completion(vehicle, visit, timer.arrival(vehicle, from, visit, fromDepot, now))
                            > breakDue.latest()) {
                rest();
            }
            arrival = timer.arrival(vehicle, from, visit, fromDepot, now);
            done = timer.completion(vehicle, visit, arrival);
            wait = timer.began() - arrival;
        }
        waiting += wait;
        now = done > limit() ? TimeWindows.NEVER : done;
    }

    /** Whether the stretch's summary tells all that would happen if the vehicle began it at this time. */
    boolean maySkip(TimedStretch stretch, long begin) {
        if (!stretch.summary.holdsFor(begin)) {
            return false;
        }
        long end = begin + stretch.summary.duration();
        return breakDue == null
                ? shifts.hasTimeFor(shift, end, stretch.longestWayBack)
                : end <= breakDue.latest() && shifts.hasTimeFor(shift, breakDue.endFrom(end), stretch.longestWayBack);
    }

    /** Whether a crew that is done with this stop at this time gets to the depot before its shift ends. */
    private boolean canHandOver(int visit, long done) {
        if (tables.taskOf(visit) == RouteStop.END) {
            return done <= shifts.end(shift) && (breakDue == null || done <= breakDue.latest());
        }
        long back = shifts.backAt(visit, done);
        if (breakDue != null && back > breakDue.latest()) {
            back = shifts.backAt(visit, breakDue.endFrom(done));
        }
        return back <= shifts.end(shift);
    }

    /** A crew that is back by the time its break must begin needs none. */
    private void changeCrew(int from) {
        if (breakDue != null && shifts.backAt(from, now) > breakDue.latest()) {
            rest();
        }
        long back = shifts.backAt(from, now);
        long due = shifts.end(shift);
        waiting += due - back;
        now = back > due ? TimeWindows.NEVER : due + tables.time(shifts.depot());
        breakDue = shifts.breakOf(++shift);
        tell(new RoutePause(due, now, true));
    }

    private void tell(RoutePause pause) {
        if (listener != null) {
            listener.accept(pause);
        }
    }
}
