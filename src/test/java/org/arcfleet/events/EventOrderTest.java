package org.arcfleet.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EventOrderTest {
    private static final List<String> BY_CAUTION =
            List.of("street.reopened", "street.slowed", "street.closed", "demand.cleared", "demand.set");
    private static final Instant NOON = Instant.parse("2027-01-12T12:00:00Z");

    @Test
    void aReopeningThatOvertookItsClosureStillWins() {
        Event closed = event("/a", "1", "street.closed", "s", NOON);
        Event reopened = event("/a", "2", "street.reopened", "s", NOON.plusNanos(1));

        assertThat(EventOrder.latest(List.of(reopened, closed))).containsExactly(reopened);
    }

    @Test
    void aReopeningLeavesOtherSourcesSubjectsAndDemandAlone() {
        List<Event> events = List.of(
                event("/a", "1", "street.closed", "other", NOON),
                event("/b", "1", "street.closed", "s", NOON),
                event("/a", "2", "demand.set", "s", NOON),
                event("/a", "3", "street.reopened", "s", NOON.plusSeconds(1)));

        assertThat(EventOrder.latest(events)).containsExactlyInAnyOrderElementsOf(events);
    }

    @Test
    void aSecondEventWithTheSameIdDoesNotCount() {
        Event first = event("/a", "1", "street.closed", "s", NOON);
        Event second = event("/a", "1", "street.reopened", "s", NOON.plusSeconds(1));

        assertThat(EventOrder.latest(List.of(first, second))).containsExactly(first);
    }

    @Test
    void anyOrderAndRepetitionGivesTheStateOfAnOrderlyDelivery() {
        var random = new Random(1);
        for (int round = 0; round < 200; round++) {
            List<Event> events = new ArrayList<>();
            for (int id = random.nextInt(25); id >= 0; id--) {
                // Few distinct times, so that ties are common, and on both sides of 1970.
                Instant time = Instant.ofEpochSecond(200L * random.nextInt(-2, 2), 500_000_000L * random.nextInt(2));
                String type = BY_CAUTION.get(random.nextInt(BY_CAUTION.size()));
                events.add(event("/" + random.nextInt(2), "e" + id, type, "s" + random.nextInt(3), time));
            }
            events.sort(Comparator.comparing(Event::time)
                    .thenComparing(
                            event -> BY_CAUTION.indexOf(event.type().wireName().replace("arcfleet.", "")))
                    .thenComparing(Event::id));
            Map<Event.Key, Event> orderly = new HashMap<>();
            events.forEach(event -> orderly.put(event.key(), event));
            List<Event> expected = EventOrder.latest(events);
            assertThat(expected).containsExactlyInAnyOrderElementsOf(orderly.values());

            for (int shuffle = 0; shuffle < 5; shuffle++) {
                events.add(events.get(random.nextInt(events.size())));
                Collections.shuffle(events, random);
                assertThat(EventOrder.latest(events)).isEqualTo(expected);
            }
        }
    }

    private static Event event(String source, String id, String type, String subject, Instant time) {
        return EventReader.read(
                Events.json(source, id, type, subject, time, "{'program': 'p', 'where': {'street': 'A'}, 'kmh': 5}"));
    }
}
