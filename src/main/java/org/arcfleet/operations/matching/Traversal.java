package org.arcfleet.operations.matching;

import java.time.Duration;
import java.time.Instant;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle on one arc, from one time to another.
 *
 * @param metres how much of the arc it drove
 * @param complete whether it drove the arc from end to end
 * @param certain false where the path between two fixes is a guess
 * @param serving whether its blade was down or its spreader on; null if no fix says
 * @param switching whether that changed between two fixes far apart, so that it may have done so before this arc or after it
 * @param kgPerKm the rate at which it spread; null if no fix says
 */
public record Traversal(
        Arc arc,
        Instant start,
        Instant end,
        double metres,
        boolean complete,
        boolean certain,
        @Nullable Boolean serving,
        boolean switching,
        @Nullable Double kgPerKm) {

    /** Whether it can earn credit, if it serves. */
    public boolean isProven() {
        return complete && certain;
    }

    /** Whether it earns credit. */
    public boolean isService() {
        return isProven() && Boolean.TRUE.equals(serving);
    }

    public double seconds() {
        return Duration.between(start, end).toMillis() / 1000.0;
    }

    public double kmh() {
        return 3.6 * metres / Math.max(1, seconds());
    }

    public Traversal withServing(boolean state) {
        return new Traversal(arc, start, end, metres, complete, certain, state, false, kgPerKm);
    }
}
