package org.arcfleet.events;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Decides which events hold, whatever the order in which they came and however often. */
public final class EventOrder {
    public static final Comparator<Event> BY_PRECEDENCE =
            Comparator.comparing(Event::precedence, Arrays::compareUnsigned);

    public static final Comparator<Event> BY_KEY = Comparator.comparing(
                    (Event event) -> event.type().family())
            .thenComparing(Event::source)
            .thenComparing(Event::subject);

    private EventOrder() {}

    /**
     * The latest event of each key, sorted by key. Reopenings and clearings are among them. Of events with one identity,
     * only the first counts.
     */
    public static List<Event> latest(Collection<Event> events) {
        Set<Event.Identity> seen = new HashSet<>();
        Map<Event.Key, Event> latest = new HashMap<>();
        for (Event event : events) {
            if (seen.add(event.identity())) {
                latest.merge(event.key(), event, BinaryOperator.maxBy(BY_PRECEDENCE));
            }
        }
        return latest.values().stream().sorted(BY_KEY).toList();
    }
}
