package org.arcfleet.program;

import java.time.Duration;
import org.arcfleet.streets.VehicleDimensions;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle can do and what it costs, wherever and whenever it works.
 *
 * @param speedFactor its speed, as a multiple of the usual one
 * @param fixedCost the working time that it is worth to leave it in the yard
 * @param arm the sides on which it can serve a curb
 * @param serves the only streets that it may serve; null for all
 * @param avoids streets that it may not enter at all
 * @param contractor whose it is; null for the department's own
 */
public record VehicleType(
        double speedFactor,
        Duration fixedCost,
        Side arm,
        VehicleDimensions size,
        @Nullable StreetSelector serves,
        @Nullable StreetSelector avoids,
        @Nullable String contractor) {}
