package org.arcfleet.operations.matching;

import java.time.Instant;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/**
 * How far a vehicle has come on its route. The service stores it as JSON, so a component may be added but not renamed.
 *
 * @param time of its latest report
 * @param step the index of the first step that is not clearly behind it; the number of steps once it is done
 * @param since when it began that step
 * @param metres how far it has come since the beginning of that step, which may be a little into the next ones
 * @param astray whether the latest fix is somewhere else than that
 * @param likelyStep while it is astray, the index of another step that it seems to follow
 */
public record RouteProgress(
        Instant time,
        int step,
        Instant since,
        double metres,
        @Nullable Fix fix,
        boolean astray,
        @Nullable Integer likelyStep) {
    /** At a step, by a timetable or a repair's reckoning. It may have been seen there. */
    public static RouteProgress onRoute(Instant time, int step, Instant since, double metres, @Nullable Fix fix) {
        return new RouteProgress(time, step, since, metres, fix, false, null);
    }
}
