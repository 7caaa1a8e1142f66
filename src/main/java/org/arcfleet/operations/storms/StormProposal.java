package org.arcfleet.operations.storms;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.program.CallOut;
import org.arcfleet.program.Program;

/**
 * What a program's thresholds make of a forecast.
 *
 * @param callAt when to call the crews, which may be past
 * @param start when they leave: once the lowest threshold has fallen, or as soon as they can
 * @param snowEnds when the fall is over
 * @param cm its whole depth
 * @param vehicles how many go out
 */
public record StormProposal(Instant callAt, Instant start, Instant snowEnds, double cm, int vehicles) {
    /** A fall that ended so long ago is taken to have been dealt with. */
    private static final Duration STALE = Duration.ofHours(6);

    /** For the first fall that reaches a threshold, and that is not over by {@code handledUntil}. */
    public static Optional<StormProposal> of(Program program, Snowfall forecast, Instant now, Instant handledUntil) {
        CallOut callOut = program.runs().callOut();
        for (Snowfall fall : forecast.within(handledUntil, Instant.MAX).falls()) {
            double cm = fall.cmBetween(fall.begins(), fall.ends());
            Map.Entry<Double, Integer> threshold = callOut.vehiclesByCm().floorEntry(cm + 1e-9);
            if (threshold != null && fall.ends().plus(STALE).isAfter(now)) {
                Instant deepEnough = fall.reaches(callOut.vehiclesByCm().firstKey(), fall.begins())
                        .orElse(fall.ends());
                Instant start = Collections.max(List.of(deepEnough, now)).truncatedTo(ChronoUnit.MINUTES);
                return Optional.of(new StormProposal(
                        start.minus(callOut.notice()),
                        start,
                        fall.ends(),
                        Math.round(10 * cm) / 10.0,
                        Math.min(threshold.getValue(), program.vehicles().size())));
            }
        }
        return Optional.empty();
    }
}
