package org.arcfleet.solver.search.route;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;

/**
 * The earliest that a vehicle can be done with the stops so far, both before its break and after it.
 *
 * <p>Being done sooner never hurts, so these two times are enough to place the break best.
 *
 * @param breakBefore the number of the stop on the way to which {@code rested} takes the break
 */
public record BreakReadiness(long unrested, long rested, int breakBefore) {
    /** Before the first stop. */
    public static BreakReadiness at(long departure) {
        return new BreakReadiness(departure, TimeWindows.NEVER, InstanceArrays.NONE);
    }

    public long earliest() {
        return Math.min(unrested, rested);
    }

    /** The stop before which the break is best taken, or {@link InstanceArrays#NONE} if the route does without. */
    public int bestBreak() {
        return unrested <= rested ? InstanceArrays.NONE : breakBefore;
    }

    /**
     * After one more stop, which has this number along the route. Of equally good places for the break it takes the first,
     * unless the work is urgent.
     */
    public BreakReadiness after(
            TravelTimer clock,
            SolverVehicle.BreakWindow rest,
            int vehicle,
            int from,
            int to,
            int gap,
            int number,
            boolean urgent) {
        long restingNow =
                unrested <= rest.latest() ? Math.max(unrested, rest.earliest()) + rest.length() : TimeWindows.NEVER;
        long withBreak = Math.min(rested, restingNow);
        long without = clock.completion(vehicle, to, clock.arrival(vehicle, from, to, gap, unrested));
        return new BreakReadiness(
                without <= rest.latest() ? without : TimeWindows.NEVER,
                clock.completion(vehicle, to, clock.arrival(vehicle, from, to, gap, withBreak)),
                restingNow < rested || (urgent && restingNow == rested) ? number : breakBefore);
    }
}
