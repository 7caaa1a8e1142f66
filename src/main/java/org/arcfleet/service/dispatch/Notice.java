package org.arcfleet.service.dispatch;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle is told, on its stream and on the topic. A route can outgrow a Kafka record, so it is linked to.
 *
 * @param plan the plan that gives the route, or that takes it away
 * @param start when the route begins, or the withdrawal takes effect
 * @param replaces the vehicle's earlier assignments that this one ends. One that is under way holds until {@code start}.
 */
public record Notice(
        Kind kind,
        String vehicle,
        long sequence,
        UUID plan,
        String program,
        Instant start,
        @Nullable Instant end,
        List<Long> replaces,
        Instant issuedAt,
        @Nullable String url) {

    /** Whether a route is given or taken away. */
    public enum Kind {
        ISSUED,
        WITHDRAWN
    }
}
