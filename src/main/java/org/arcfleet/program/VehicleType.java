package org.arcfleet.program;

import java.time.Duration;
import java.util.List;
import org.arcfleet.streets.LonLat;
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
        StreetAccess access,
        @Nullable String contractor) {
    /**
     * Where it can go, beyond public streets.
     *
     * @param footways whether it is a small machine, which drives on paths and sidewalks and keeps off highways
     * @param opens the private streets that it may enter; null for none
     * @param backsUpMetres how far it may reverse, if it is too long to turn in a dead end; null if it can turn there
     * @param yards the program's sites, where it can always turn
     */
    public record StreetAccess(
            boolean footways,
            @Nullable StreetSelector opens,
            @Nullable Double backsUpMetres,
            List<LonLat> yards) {}
}
