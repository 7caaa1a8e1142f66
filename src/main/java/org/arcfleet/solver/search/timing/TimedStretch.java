package org.arcfleet.solver.search.timing;

import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Consecutive stops of a route, with the times at which they were last made. While its summary holds, a stretch that
 * begins sooner or later only moves as a whole, and its stops need not be timed again.
 */
public final class TimedStretch {
    /** The stop before the stretch at index 0, and then its own. */
    RouteBuffer stops;

    final DurationSummary summary = new DurationSummary();
    int longestWayBack;
    boolean endsRoute;

    /** By stage, how long after the stretch begins its last such task is done; negative if it has none. */
    final long[] finishAfter;

    /** The same by priority, for those with a target. */
    final long[] doneAfter;

    /** When it began as its stops were last timed, and how much later it begins now. */
    long timedFrom;

    long delay;

    /** What the stretches after it tolerate, and how long they wait. */
    long toleranceAfter;

    long waitingAfter;

    /** The least by which any of its stops could be later within its window, as they were last timed. */
    long leastSpare;

    /** By stop, as last timed, and as if the route ended with this stretch. */
    long[] done = new long[0];

    long[] tolerance = done;
    long[] waitingAhead = done;

    public TimedStretch(SearchProblem problem) {
        stops = new RouteBuffer(problem);
        finishAfter = new long[problem.tables.stageCount()];
        doneAfter = new long[problem.tables.targetClassCount()];
    }

    public RouteBuffer stops() {
        return stops;
    }

    /** Becomes these stops, which it does not copy, and forgets its times. */
    public void reset(RouteBuffer newStops) {
        stops = newStops;
        summary.discard();
        if (done.length < stops.length()) {
            done = new long[2 * stops.length()];
            tolerance = new long[done.length];
            waitingAhead = new long[done.length];
        }
    }

    /** When the stop at this index is done. */
    public long done(int index) {
        return done[index] + delay;
    }

    /** How much later the vehicle could come to this stop with it, and each stop after it, in the window that it is in. */
    public long tolerance(int index) {
        return Math.min(tolerance[index] - delay, waitingAhead[index] + toleranceAfter);
    }

    /** The waiting at this stop and after it, which a delay uses up first. */
    public long waitingAhead(int index) {
        return waitingAhead[index] + waitingAfter;
    }
}
