package org.arcfleet.program;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as a program books it.
 *
 * @param end where its route ends; null for wherever its work does
 * @param priority the priority that its route is meant for, if the program rewards continuity; null for any
 */
public record Vehicle(
        String id,
        VehicleType type,
        TripCapacity capacity,
        Site depot,
        @Nullable Site end,
        Duration shift,
        @Nullable Break rest,
        @Nullable Integer priority) {

    public Vehicle with(Duration otherShift, @Nullable Break otherRest) {
        return new Vehicle(id, type, capacity, depot, end, otherShift, otherRest, priority);
    }

    /** Another vehicle of the same kind. */
    public Vehicle like(String otherId, Site otherDepot, @Nullable Site otherEnd) {
        return new Vehicle(otherId, type, capacity, otherDepot, otherEnd, shift, rest, priority);
    }

    public Vehicle forPriority(@Nullable Integer other) {
        return new Vehicle(id, type, capacity, depot, end, shift, rest, other);
    }

    /** A pause that lies within a window, given as times since the start. */
    public record Break(Duration length, Duration from, Duration until) {}
}
