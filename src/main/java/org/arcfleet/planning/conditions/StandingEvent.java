package org.arcfleet.planning.conditions;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventOrder;
import org.jspecify.annotations.Nullable;

/**
 * The latest event of one subject, with what the service knows about its arrival.
 *
 * @param begunAt when the subject was first set, or set again after it had ended
 * @param earlyArrival when the event arrived, if it is dated later than that
 */
public record StandingEvent(
        Event event, Instant begunAt, @Nullable Instant earlyArrival) {

    /**
     * The latest event of each subject in a file. A file does not say when its events arrived, so they count as having
     * always been there.
     *
     * @param events in any order, duplicates and outdated ones included
     */
    public static List<StandingEvent> among(Collection<Event> events) {
        return EventOrder.latest(events).stream()
                .map(event -> new StandingEvent(event, Instant.MIN, null))
                .toList();
    }
}
