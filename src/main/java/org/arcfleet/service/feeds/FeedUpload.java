package org.arcfleet.service.feeds;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventMatch;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType;
import org.arcfleet.events.feeds.FeedItem;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.service.networks.LoadedNetwork;
import org.jspecify.annotations.Nullable;

/** What one upload of a feed changes. An entry that is as it was before makes no event, so polling disturbs no plan. */
public final class FeedUpload {
    private static final ObjectMapper JSON = new ObjectMapper();

    final List<Event> events = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();

    private final String source;
    private final LoadedNetwork streets;
    private final Instant now;

    /** What became of an entry. */
    public enum Outcome {
        CLOSURE,
        SLOWDOWN,
        DEMAND,
        /** It lies on no street of the network. It is kept, and holds if a later map has the street. */
        UNMATCHED,
        NO_EFFECT,
        INVALID,
        ENDED
    }

    /** An entry, and the segments that it matches. */
    public record Line(String id, Outcome outcome, @Nullable String reason, List<String> segments) {}

    /** The events that are {@code held} are those of earlier uploads that have not ended. */
    FeedUpload(
            String source,
            UploadedFeed feed,
            LoadedNetwork streets,
            @Nullable String program,
            List<Event> held,
            Instant now) {
        this.now = now;
        this.source = source;
        this.streets = streets;
        EventType ending =
                feed.format() == UploadedFeed.Format.WZDX ? EventType.STREET_REOPENED : EventType.DEMAND_CLEARED;
        Map<String, Event> before = new LinkedHashMap<>();
        held.stream()
                .filter(event -> event.type().family() == ending.family())
                .forEach(event -> before.put(event.subject(), event));
        for (FeedItem item : feed.items()) {
            Event earlier = before.remove(item.id());
            EventType type = item.type();
            if (type != null) {
                ObjectNode data = item.data().put("network", streets.name());
                lines.add(take(
                        item.id(), type, type == EventType.DEMAND_SET ? data.put("program", program) : data, earlier));
            } else if (earlier != null && item.valid()) {
                end(ending, item.id(), item.reason());
            } else {
                lines.add(new Line(
                        item.id(), item.valid() ? Outcome.NO_EFFECT : Outcome.INVALID, item.reason(), List.of()));
            }
        }
        if (feed.format() == UploadedFeed.Format.WZDX) {
            before.keySet().forEach(id -> end(ending, id, "it has left the feed"));
        }
    }

    private Line take(String id, EventType type, ObjectNode data, @Nullable Event earlier) {
        Event event;
        try {
            event = event(type, id, data);
        } catch (BadInputException refusal) {
            String reason = String.valueOf(refusal.getMessage())
                    .replace("data.from", "start_date")
                    .replace("data.until", "end_date")
                    .replace("data.kmh", "reduced_speed_limit_kph")
                    .replaceFirst("^subject", "its id");
            return new Line(id, Outcome.INVALID, reason, List.of());
        }
        if (earlier == null || !earlier.change().equals(event.change())) {
            events.add(event);
        }
        EventMatch match = EventMatch.of(event.change(), streets.matcher());
        Outcome kind = type == EventType.STREET_CLOSED
                ? Outcome.CLOSURE
                : type == EventType.STREET_SLOWED ? Outcome.SLOWDOWN : Outcome.DEMAND;
        return new Line(
                id,
                match.arcs().isEmpty() ? Outcome.UNMATCHED : kind,
                match.note().isEmpty() ? null : match.note(),
                match.segments().stream()
                        .map(segment ->
                                streets.network().segments().get(segment).id())
                        .toList());
    }

    private void end(EventType ending, String id, @Nullable String reason) {
        events.add(event(ending, id, JSON.createObjectNode()));
        lines.add(new Line(id, Outcome.ENDED, reason, List.of()));
    }

    private Event event(EventType type, String subject, ObjectNode data) {
        ObjectNode event = JSON.createObjectNode()
                .put("specversion", "1.0")
                .put("id", UUID.randomUUID().toString())
                .put("source", source)
                .put("type", type.wireName())
                .put("subject", subject)
                .put("time", now.toString());
        return EventReader.read(event.set("data", data).toString());
    }
}
