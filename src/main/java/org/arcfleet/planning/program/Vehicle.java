package org.arcfleet.planning.program;

import java.time.Duration;
import org.arcfleet.streets.Dimensions;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as a program books it.
 *
 * @param end where its route ends; null for wherever its work does
 * @param capacity what one trip can carry, in the program's unit of load; null for no limit
 * @param speedFactor its speed, as a multiple of the usual one
 * @param fixedCost the working time that it is worth to leave it in the yard
 * @param arm the sides on which it can serve a curb
 * @param serves the only streets that it may serve; null for all
 * @param avoids streets that it may not enter at all
 */
public record Vehicle(
        String id,
        Site depot,
        @Nullable Site end,
        @Nullable Double capacity,
        Duration shift,
        double speedFactor,
        Duration fixedCost,
        Side arm,
        Dimensions size,
        @Nullable Selector serves,
        @Nullable Selector avoids,
        @Nullable Break rest) {

    public Vehicle with(Duration otherShift, @Nullable Break otherRest) {
        return new Vehicle(
                id, depot, end, capacity, otherShift, speedFactor, fixedCost, arm, size, serves, avoids, otherRest);
    }

    /** A pause that lies within a window, given as times since the start. */
    public record Break(Duration length, Duration from, Duration until) {}
}
