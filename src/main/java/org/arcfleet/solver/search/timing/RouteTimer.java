package org.arcfleet.solver.search.timing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/**
 * Times a route that is given as stretches, and is the judge of its windows, breaks and shifts.
 *
 * <p>A stretch whose summary holds is passed in one step. Only one that has changed, or in which the vehicle waits, rests,
 * changes crew or meets a change of traffic, is timed stop by stop. The result is the same however the route is cut. It
 * belongs to one thread.
 */
public final class RouteTimer {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final TravelTimer timer;
    private final ShiftRule[] shifts;
    private final BreakRule[] breaks;
    private final CrewClock[] clocks;
    private @Nullable Int2ObjectMap<List<RoutePause>> pauses;

    public RouteTimer(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        timer = new TravelTimer(problem);
        shifts = new ShiftRule[tables.vehicleCount()];
        breaks = new BreakRule[shifts.length];
        clocks = new CrewClock[shifts.length];
        Arrays.setAll(shifts, vehicle -> new ShiftRule(problem, timer, vehicle));
        Arrays.setAll(breaks, this::atStart);
        Arrays.setAll(clocks, vehicle -> new CrewClock(problem, timer, shifts[vehicle], vehicle));
    }

    public TravelTimer travel() {
        return timer;
    }

    /** The timing of a route that has no stop yet, and is to grow by one at a time. */
    public BreakRule atStart(int vehicle) {
        return new BreakRule(problem, timer, shifts[vehicle], vehicle);
    }

    /** The pauses of a route that keeps the rules, by the index of the stop on the way to which they are made. */
    public Int2ObjectMap<List<RoutePause>> pausesOf(RouteBuffer route) {
        var found = new Int2ObjectOpenHashMap<List<RoutePause>>();
        var whole = new TimedStretch(problem);
        whole.reset(route);
        pauses = found;
        time(route.vehicle(), List.of(whole), new RouteTotals(tables));
        pauses = null;
        return found;
    }

    /** Fills in the times among the route's totals, unless it breaks a rule. Tells whether it keeps them all. */
    public boolean time(int vehicle, List<TimedStretch> stretches, RouteTotals totals) {
        BreakRule rests = breaks[vehicle];
        if (shifts[vehicle].hasBreaks()) {
            rests.start();
            for (int i = 0; i < stretches.size() && !rests.isSettled(); i++) {
                rests.append(stretches.get(i));
            }
        }
        CrewClock clock = clocks[vehicle];
        clock.start();
        int stops = 0;
        for (int i = 0; i < stretches.size() && !clock.isBroken(); i++) {
            TimedStretch stretch = stretches.get(i);
            int count = stretch.stops.length() - 1;
            int breakAt = clock.breakDue == null ? InstanceArrays.NONE : rests.breakBefore(clock.shift) - stops;
            if ((breakAt < 0 || breakAt >= count) && clock.maySkip(stretch, clock.now)) {
                stretch.delay = clock.now - stretch.timedFrom;
                clock.now += stretch.summary.duration();
            } else {
                walk(stretch, clock, rests, stops);
            }
            stops += count;
        }
        if (clock.isBroken()) {
            return false;
        }
        totals.end = clock.now;
        totals.waiting = clock.waiting;
        totals.busy = clock.now - clock.resting - clock.waiting;
        lookBack(stretches, totals);
        return true;
    }

    /** Times each stop, and sums the stretch up anew. */
    private void walk(TimedStretch stretch, CrewClock clock, BreakRule rests, int stopsBefore) {
        RouteBuffer route = stretch.stops;
        ShiftRule ownShifts = shifts[route.vehicle()];
        stretch.timedFrom = clock.now;
        stretch.delay = 0;
        stretch.done[0] = clock.now;
        stretch.summary.clear();
        stretch.longestWayBack = 0;
        stretch.endsRoute = tables.taskOf(route.visit(route.length() - 1)) == RouteStop.END;
        Arrays.fill(stretch.finishAfter, -1);
        Arrays.fill(stretch.doneAfter, -1);
        for (int index = 1; index < route.length(); index++) {
            int breakAt =
                    clock.breakDue == null ? InstanceArrays.NONE : rests.breakBefore(clock.shift) - stopsBefore + 1;
            index = walkPlainStops(
                    stretch, clock, index, breakAt >= index ? Math.min(breakAt, route.length()) : route.length());
            if (index == route.length()) {
                break;
            }
            int visit = route.visit(index);
            long left = clock.now;
            long waiting = clock.waiting;
            long resting = clock.resting;
            int shift = clock.shift;
            listen(clock, index);
            if (index == breakAt) {
                clock.rest();
            }
            timer.forgetClosures();
            clock.serve(route.visit(index - 1), visit, route.gap(index));
            if (clock.isBroken()) {
                stretch.summary.discard();
                return;
            }
            long done = clock.now;
            stretch.done[index] = done;
            stretch.waitingAhead[index] = clock.waiting - waiting;
            stretch.tolerance[index] = timer.windowCloses() - done;
            boolean paused = clock.waiting > waiting || clock.resting > resting || clock.shift > shift;
            long leeway = timer.leewayAfter(left, done);
            if (paused || leeway < 0 || timer.metClosure()) {
                stretch.summary.discard();
            }
            stretch.summary.append(done - left, left - timer.leewayBefore(left), left + leeway);
            stretch.longestWayBack = Math.max(stretch.longestWayBack, ownShifts.safeWayBack(visit));
            noteDone(stretch, visit, done);
        }
        accumulateSlack(stretch);
    }

    /** Most stops only take their usual time. This makes such stops from {@code first} up to {@code end}, and gives the next index. */
    private int walkPlainStops(TimedStretch stretch, CrewClock clock, int first, int end) {
        RouteBuffer route = stretch.stops;
        long limit = clock.limit();
        long now = clock.now;
        int index = first;
        for (; index < end && clock.isPlain(route.visit(index)); index++) {
            long done = now + route.gap(index) + tables.time(route.visit(index));
            if (done > limit) {
                break;
            }
            now = done;
            stretch.done[index] = done;
            stretch.waitingAhead[index] = 0;
            stretch.tolerance[index] = TimeWindows.NEVER - done;
            noteDone(stretch, route.visit(index), done);
        }
        stretch.summary.append(now - clock.now, 0, TimeWindows.NEVER);
        clock.now = now;
        return index;
    }

    private void noteDone(TimedStretch stretch, int visit, long done) {
        int task = tables.taskOf(visit);
        if (task >= 0) {
            stretch.finishAfter[tables.stage(task)] = done - stretch.timedFrom;
            if (stretch.doneAfter.length > 0 && tables.targetClass(task) != InstanceArrays.NONE) {
                stretch.doneAfter[tables.targetClass(task)] = done - stretch.timedFrom;
            }
        }
    }

    private void listen(CrewClock clock, int index) {
        Int2ObjectMap<List<RoutePause>> found = pauses;
        clock.listener = found == null
                ? null
                : pause -> found.computeIfAbsent(index, unused -> new ArrayList<>())
                        .add(pause);
    }

    /** Turns each stop's own waiting and spare time into those of all the stretch from that stop on. */
    private static void accumulateSlack(TimedStretch stretch) {
        long tolerated = TimeWindows.NEVER;
        long waiting = 0;
        stretch.leastSpare = TimeWindows.NEVER;
        for (int index = stretch.stops.length() - 1; index > 0; index--) {
            stretch.leastSpare = Math.min(stretch.leastSpare, stretch.tolerance[index]);
            tolerated = stretch.waitingAhead[index] + Math.min(tolerated, stretch.tolerance[index]);
            waiting += stretch.waitingAhead[index];
            stretch.tolerance[index] = tolerated;
            stretch.waitingAhead[index] = waiting;
        }
    }

    /** Tells each stretch what lies after it, and finds when each stage is done. */
    private static void lookBack(List<TimedStretch> stretches, RouteTotals totals) {
        long[] finish = totals.finish;
        Arrays.fill(finish, 0);
        Arrays.fill(totals.doneBy, 0);
        totals.spare = TimeWindows.NEVER;
        long tolerated = TimeWindows.NEVER;
        long waiting = 0;
        for (int i = stretches.size() - 1; i >= 0; i--) {
            TimedStretch stretch = stretches.get(i);
            stretch.toleranceAfter = tolerated;
            stretch.waitingAfter = waiting;
            tolerated = stretch.tolerance(1);
            waiting = stretch.waitingAhead(1);
            totals.spare = Math.min(totals.spare, stretch.leastSpare - stretch.delay);
            raise(finish, stretch.done(0), stretch.finishAfter);
            raise(totals.doneBy, stretch.done(0), stretch.doneAfter);
        }
        for (int stage = 1; stage < finish.length; stage++) {
            finish[stage] = Math.max(finish[stage], finish[stage - 1]);
        }
    }

    private static void raise(long[] times, long begin, long[] after) {
        for (int i = 0; i < times.length; i++) {
            if (after[i] >= 0) {
                times[i] = Math.max(times[i], begin + after[i]);
            }
        }
    }
}
