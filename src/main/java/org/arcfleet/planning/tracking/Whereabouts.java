package org.arcfleet.planning.tracking;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a vehicle has come on its route. The service stores it as JSON, so a component may be added but not renamed.
 *
 * @param time of its latest report
 * @param step the index of the first step that is not clearly behind it; the number of steps once it is done
 * @param since when it began that step
 * @param metres how far it has come since the beginning of that step, which may be a little into the next ones
 * @param astray whether the latest fix is somewhere else than that
 */
public record Whereabouts(
        Instant time,
        int step,
        Instant since,
        double metres,
        @Nullable Fix fix,
        boolean astray) {}
