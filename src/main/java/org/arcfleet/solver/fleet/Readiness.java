package org.arcfleet.solver.fleet;

import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.model.Vehicle;

/**
 * The earliest that a vehicle can be done with the stops so far, both before its break and after it.
 *
 * <p>Being done sooner never hurts, so these two times are enough to place the break best.
 *
 * @param breakBefore the number of the stop on the way to which {@code rested} takes the break
 */
record Readiness(long unrested, long rested, int breakBefore) {
    /** Before the first stop. */
    static Readiness at(long departure) {
        return new Readiness(departure, Hours.NEVER, Tables.NONE);
    }

    long earliest() {
        return Math.min(unrested, rested);
    }

    /** The stop before which the break is best taken, or {@link Tables#NONE} if the route does without. */
    int bestBreak() {
        return unrested <= rested ? Tables.NONE : breakBefore;
    }

    /**
     * After one more stop, which has this number along the route. Of equally good places for the break it takes the first,
     * unless the work is urgent.
     */
    Readiness after(
            Clock clock, Vehicle.Break rest, int vehicle, int from, int to, int gap, int number, boolean urgent) {
        long restingNow = unrested <= rest.latest() ? Math.max(unrested, rest.earliest()) + rest.length() : Hours.NEVER;
        long withBreak = Math.min(rested, restingNow);
        long without = clock.completion(vehicle, to, clock.arrival(vehicle, from, to, gap, unrested));
        return new Readiness(
                without <= rest.latest() ? without : Hours.NEVER,
                clock.completion(vehicle, to, clock.arrival(vehicle, from, to, gap, withBreak)),
                restingNow < rested || (urgent && restingNow == rested) ? number : breakBefore);
    }
}
