package org.arcfleet.streets.tracks;

import java.time.Instant;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * Where a vehicle was. The service stores it as JSON, so a component may be added but not renamed.
 *
 * @param heading the compass bearing on which it went
 * @param serving whether its blade was down or its spreader on; null if that is not known
 * @param kgPerKm the rate at which it spread
 */
public record Fix(
        Instant time,
        LonLat at,
        @Nullable Double heading,
        @Nullable Double kmh,
        @Nullable Boolean serving,
        @Nullable Double kgPerKm) {

    public static Fix of(Instant time, LonLat at, @Nullable Double heading) {
        return new Fix(time, at, heading, null, null, null);
    }
}
