package org.arcfleet.planning.events;

import java.time.Instant;
import java.time.LocalDate;
import org.arcfleet.planning.conditions.Conditions.Window;
import org.arcfleet.streets.Where;
import org.arcfleet.streets.match.TravelDirection;
import org.jspecify.annotations.Nullable;

/** What an event says of its subject, in terms that hold for any version of a network. */
public sealed interface Change {
    /** The network that it is about; null for any. */
    default @Nullable String network() {
        return null;
    }

    /** The program that it is about; null for all. */
    default @Nullable String program() {
        return null;
    }

    /** When it ends by itself; null for never. */
    default @Nullable Instant until() {
        return null;
    }

    /** The streets, the direction and the hours of a closure or a slowdown. An absent end of the hours is open. */
    record Extent(
            Where where,
            TravelDirection direction,
            @Nullable Instant from,
            @Nullable Instant until) {}

    record Closed(@Override @Nullable String network, Extent extent) implements Change {
        @Override
        public @Nullable Instant until() {
            return extent.until;
        }
    }

    /** Has one of {@code kmh} and {@code factor}. */
    record Slowed(
            @Override @Nullable String network,
            Extent extent,
            @Nullable Double kmh,
            @Nullable Double factor) implements Change {
        @Override
        public @Nullable Instant until() {
            return extent.until;
        }
    }

    record Demanded(
            @Override @Nullable String network,
            @Override String program,
            Where where,
            double quantity,
            @Nullable Integer priority,
            @Nullable Window window,
            @Nullable LocalDate date)
            implements Change {}

    /** The street is open again, or the demand is cleared. */
    record Ended() implements Change {}
}
