package org.arcfleet.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.arcfleet.operations.matching.TrackMatcher;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/**
 * How much of a track must be matched again for a fix that arrives late, or after a restart.
 *
 * @param first the index of the fix to begin with
 * @param cut entries that end after this time are written anew. The fixes before it only warm the matcher up.
 */
public record ReplayWindow(int first, Instant cut) {
    /** A matcher keeps no entry open for longer than both of these. */
    private static final int OPEN_FIXES = 24;

    private static final Duration OPEN_TIME = Duration.ofMinutes(4);

    /** Nearer fixes may be those of a standing vehicle, which the matcher does not count. */
    private static final double MOVED_METRES = 30;

    /**
     * Null if earlier fixes are needed.
     *
     * @param earlier the latest fixes before the new one, in order
     * @param all whether no earlier ones are to be had
     */
    public static @Nullable ReplayWindow before(Instant time, List<Fix> earlier, boolean all) {
        Instant cut = null;
        Instant next = time;
        LonLat place = null;
        int moves = 0;
        int index = earlier.size() - 1;
        for (;
                index >= 0
                        && !earlier.get(index)
                                .time()
                                .plus(VehicleLog.LONGEST_SILENCE)
                                .isBefore(next);
                index--) {
            Fix fix = earlier.get(index);
            next = fix.time();
            if (place == null || place.metresTo(fix.at()) > MOVED_METRES) {
                place = fix.at();
                moves++;
            }
            if (cut == null && moves >= OPEN_FIXES && next.plus(OPEN_TIME).isBefore(time)) {
                cut = next;
                moves = 0;
            } else if (cut != null && moves >= TrackMatcher.WARM_UP_FIXES) {
                return new ReplayWindow(index, cut);
            }
        }
        return index < 0 && !all
                ? null
                : new ReplayWindow(index + 1, cut == null ? next.minus(1, ChronoUnit.MICROS) : cut);
    }
}
