package org.arcfleet.service.history;

import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.arcfleet.service.api.RequestNames;
import org.jspecify.annotations.Nullable;

/** The hours that a request asks for. By default they are the last week, and what a simulation has driven ahead of the clock. */
public class PeriodRequest {
    private static final Duration USUAL_LENGTH = Duration.ofDays(7);

    @QueryParam("from")
    @Nullable
    String from;

    @QueryParam("until")
    @Nullable
    String until;

    Instant from(Clock clock) {
        return from != null
                ? RequestNames.instant("from", from)
                : (until == null ? clock.instant() : until(clock)).minus(USUAL_LENGTH);
    }

    Instant until(Clock clock) {
        return until == null ? clock.instant().plus(USUAL_LENGTH) : RequestNames.instant("until", until);
    }
}
