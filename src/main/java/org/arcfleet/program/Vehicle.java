package org.arcfleet.program;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.streets.VehicleDimensions;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as a program books it.
 *
 * @param end where its route ends; null for wherever its work does
 * @param capacity what one trip can carry, in the program's unit of load; null for no limit
 * @param capacities by product, if it carries only these; {@code capacity} is then the largest
 * @param speedFactor its speed, as a multiple of the usual one
 * @param fixedCost the working time that it is worth to leave it in the yard
 * @param arm the sides on which it can serve a curb
 * @param serves the only streets that it may serve; null for all
 * @param avoids streets that it may not enter at all
 * @param priority the one that its route is meant for, under the program's continuity; null for any
 */
public record Vehicle(
        String id,
        Site depot,
        @Nullable Site end,
        @Nullable Double capacity,
        Map<String, Double> capacities,
        Duration shift,
        double speedFactor,
        Duration fixedCost,
        Side arm,
        VehicleDimensions size,
        @Nullable StreetSelector serves,
        @Nullable StreetSelector avoids,
        @Nullable Break rest,
        @Nullable Integer priority) {
    public Vehicle with(Duration otherShift, @Nullable Break otherRest) {
        return new Vehicle(
                id,
                depot,
                end,
                capacity,
                capacities,
                otherShift,
                speedFactor,
                fixedCost,
                arm,
                size,
                serves,
                avoids,
                otherRest,
                priority);
    }

    /** Another vehicle of the same kind. */
    public Vehicle like(String otherId, Site otherDepot, @Nullable Site otherEnd) {
        return new Vehicle(
                otherId,
                otherDepot,
                otherEnd,
                capacity,
                capacities,
                shift,
                speedFactor,
                fixedCost,
                arm,
                size,
                serves,
                avoids,
                rest,
                priority);
    }

    public Vehicle forPriority(@Nullable Integer other) {
        return new Vehicle(
                id,
                depot,
                end,
                capacity,
                capacities,
                shift,
                speedFactor,
                fixedCost,
                arm,
                size,
                serves,
                avoids,
                rest,
                other);
    }

    /** What one trip can carry of a product, or of work that has none: infinite for no limit, and 0 if it does not carry it. */
    public double capacityFor(@Nullable String product) {
        return product != null && !capacities.isEmpty()
                ? capacities.getOrDefault(product, 0.0)
                : Objects.requireNonNullElse(capacity, Double.POSITIVE_INFINITY);
    }

    /** A pause that lies within a window, given as times since the start. */
    public record Break(Duration length, Duration from, Duration until) {}
}
