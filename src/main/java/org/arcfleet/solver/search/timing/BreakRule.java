package org.arcfleet.solver.search.timing;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle.BreakWindow;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Each crew begins its break within a window, between two stops, unless its work is over by then. This finds the places
 * with which the route ends soonest.
 *
 * <p>Being done sooner never hurts. So it is enough to follow two ways of driving the route: the soonest in which the crew
 * has yet to rest, and the soonest in which it has rested. Of equally good places it takes the first, unless the work is
 * urgent.
 */
public final class BreakRule {
    private final InstanceArrays tables;
    private final int shiftCount;
    private final ShiftRule shifts;
    private final boolean urgent;
    private DrivingWay unrested;
    private DrivingWay rested;
    private DrivingWay spare;

    /** How many stops have been made. */
    private int stops;

    /** A clock, and for each shift the number of the stop on the way to which the break was taken. */
    private static final class DrivingWay {
        final CrewClock clock;
        final int[] breakBefore;

        DrivingWay(CrewClock clock, int shiftCount) {
            this.clock = clock;
            breakBefore = new int[shiftCount];
        }

        void copyFrom(DrivingWay other) {
            clock.copyFrom(other.clock);
            System.arraycopy(other.breakBefore, 0, breakBefore, 0, breakBefore.length);
        }
    }

    BreakRule(SearchProblem problem, TravelTimer timer, ShiftRule shifts, int vehicle) {
        this.shifts = shifts;
        tables = problem.tables;
        shiftCount = shifts.count();
        urgent = problem.goal.finish();
        unrested = new DrivingWay(new CrewClock(problem, timer, shifts, vehicle), shiftCount);
        rested = new DrivingWay(new CrewClock(problem, timer, shifts, vehicle), shiftCount);
        spare = new DrivingWay(new CrewClock(problem, timer, shifts, vehicle), shiftCount);
        start();
    }

    void start() {
        stops = 0;
        unrested.clock.start();
        Arrays.fill(unrested.breakBefore, InstanceArrays.NONE);
        rested.clock.now = TimeWindows.NEVER;
        sort();
    }

    public void copyFrom(BreakRule other) {
        stops = other.stops;
        unrested.copyFrom(other.unrested);
        rested.copyFrom(other.rested);
    }

    /** The soonest that the stops so far can be done, or {@link TimeWindows#NEVER}. */
    public long soonest() {
        return best().clock.now;
    }

    /** The time spent standing until something opens, in the way that is soonest. */
    public long waiting() {
        return best().clock.waiting;
    }

    /** The number of the stop before which this shift's break is best taken, from 0; or {@link InstanceArrays#NONE}. */
    int breakBefore(int shift) {
        return best().breakBefore[shift];
    }

    /** Whether no later stop can change where a break is best taken. */
    boolean isSettled() {
        return unrested.clock.isBroken() && (rested.clock.isBroken() || shifts.isLast(rested.clock.shift));
    }

    /** Goes on to one more stop. Until the window opens, a later place for the break is never worse, so none is tried. */
    public void add(int from, int visit, int gap) {
        BreakWindow window = unrested.clock.breakDue;
        if (window != null && !unrested.clock.isBroken()) {
            CrewClock clock = unrested.clock;
            long now = clock.now;
            long waiting = clock.waiting;
            long resting = clock.resting;
            int shift = clock.shift;
            clock.serve(from, visit, gap);
            if (clock.now > window.earliest() && mayRestSooner(window, now)) {
                spare.copyFrom(unrested);
                spare.clock.set(now, shift, window, waiting, resting);
                restSpare();
            }
        }
        if (!rested.clock.isBroken()) {
            rested.clock.serve(from, visit, gap);
        }
        stops++;
        sort();
    }

    /**
     * Goes on along a stretch, until the breaks are settled. That takes one step if every place in it is as good for the
     * break as its beginning or its end.
     */
    void append(TimedStretch stretch) {
        RouteBuffer route = stretch.stops;
        BreakWindow window = unrested.clock.isBroken() ? null : unrested.clock.breakDue;
        long begin = unrested.clock.now;
        long duration = stretch.summary.duration();
        boolean isOpen = window != null && begin + duration > window.earliest();
        boolean skips = (rested.clock.isBroken() || rested.clock.maySkip(stretch, rested.clock.now))
                && (window == null || unrested.clock.maySkip(stretch, begin))
                && (window == null
                        || !isOpen
                        || (shiftCount == 1
                                && begin > window.earliest()
                                && stretch.summary.holdsFor(window.endFrom(begin))));
        // Where the last of equal places is taken, it may be the one before the route's end.
        if (!skips || (urgent && isOpen && stretch.endsRoute)) {
            for (int index = 1; index < route.length() && !isSettled(); index++) {
                index = passPlainStops(route, index);
                add(route.visit(index - 1), route.visit(index), route.gap(index));
            }
            return;
        }
        if (window != null) {
            if (isOpen && mayRestSooner(window, begin)) {
                spare.copyFrom(unrested);
                restSpare();
            }
            unrested.clock.now += duration;
        }
        rested.clock.now = Math.min(TimeWindows.NEVER, rested.clock.now + duration);
        stops += route.length() - 1;
    }

    /**
     * Goes on for as long as both ways only take the usual time and no place could be better for the break, but not to the
     * last stop. Gives the index of the next stop.
     */
    private int passPlainStops(RouteBuffer route, int first) {
        CrewClock clock = unrested.clock;
        BreakWindow window = clock.isBroken() ? null : clock.breakDue;
        if (window == null || (clock.now > window.earliest() && mayRestSooner(window, clock.now))) {
            return first;
        }
        long room = Math.min(clock.limit(), clock.now > window.earliest() ? TimeWindows.NEVER : window.earliest())
                - clock.now;
        long passed = 0;
        int index = first;
        for (; index < route.length() - 1 && clock.isPlain(route.visit(index)); index++) {
            long next = passed + route.gap(index) + tables.time(route.visit(index));
            if (next > room) {
                break;
            }
            passed = next;
        }
        clock.now += passed;
        rested.clock.now = Math.min(TimeWindows.NEVER, rested.clock.now + passed);
        stops += index - first;
        return index;
    }

    /** Whether a break from this time on would beat the way that has rested. */
    private boolean mayRestSooner(BreakWindow window, long from) {
        long restedAt = window.endFrom(from);
        return restedAt < rested.clock.now || (urgent && restedAt == rested.clock.now);
    }

    /** Lets the spare way rest before the next stop, and takes it for the one that has rested. */
    private void restSpare() {
        spare.breakBefore[spare.clock.shift] = stops;
        spare.clock.rest();
        DrivingWay beaten = rested;
        rested = spare;
        spare = beaten;
    }

    /** After a changeover a way may belong on the other side, where only the sooner of two is kept. */
    private void sort() {
        boolean hasRested = !unrested.clock.isBroken() && unrested.clock.breakDue == null;
        boolean mustRest = !rested.clock.isBroken() && rested.clock.breakDue != null;
        if (!hasRested && !mustRest) {
            return;
        }
        if ((hasRested && mustRest)
                || (hasRested ? unrested.clock.now < rested.clock.now : rested.clock.now < unrested.clock.now)) {
            DrivingWay other = rested;
            rested = unrested;
            unrested = other;
        }
        if (hasRested != mustRest) {
            (hasRested ? unrested : rested).clock.now = TimeWindows.NEVER;
        }
    }

    private DrivingWay best() {
        return unrested.clock.now <= rested.clock.now ? unrested : rested;
    }
}
