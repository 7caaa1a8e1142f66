package org.arcfleet.planning.conditions;

import java.time.Instant;
import java.util.List;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/**
 * Where, when and how laden a vehicle is free to go on, in the middle of a plan's hours.
 *
 * @param approach the last arcs that it drove, which give its heading and the turns that are banned; none at its depot
 * @param product what its trip carries
 */
public record VehicleStartState(
        List<Arc> approach,
        Instant time,
        double load,
        @Nullable String product) {
    public boolean isAtDepot() {
        return approach.isEmpty();
    }
}
