package org.arcfleet.events.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.events.EventType;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a feed, and what it asks of the planner.
 *
 * @param id the feed's name for it; empty if it has none
 * @param type the event that it amounts to; null if it asks for nothing, or cannot be read
 * @param outcome what becomes of it if there is no event
 * @param reason why there is no event
 */
public record FeedItem(
        String id,
        @Nullable EventType type,
        ObjectNode data,
        FeedUpload.Outcome outcome,
        @Nullable String reason) {
    private static final int MAX_DESCRIPTION = 500;

    static FeedItem asking(String id, EventType type, ObjectNode data) {
        return new FeedItem(id, type, data, FeedUpload.Outcome.NO_EFFECT, null);
    }

    /** A closure, to which the caller adds its times. */
    static FeedItem closing(String id, JsonNode geometry, String direction, String description) {
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        data.putObject("where").set("geometry", geometry);
        data.put("direction", direction)
                .put("description", description.substring(0, Math.min(MAX_DESCRIPTION, description.length())));
        return asking(id, EventType.STREET_CLOSED, data);
    }

    static FeedItem harmless(String id, String reason) {
        return without(id, FeedUpload.Outcome.NO_EFFECT, reason);
    }

    static FeedItem invalid(String id, String reason) {
        return without(id, FeedUpload.Outcome.INVALID, reason);
    }

    static FeedItem without(String id, FeedUpload.Outcome outcome, String reason) {
        return new FeedItem(id, null, JsonNodeFactory.instance.objectNode(), outcome, reason);
    }

    /** The same stretch, slowed in place of closed. */
    FeedItem slowedTo(JsonNode kmh) {
        return asking(id, EventType.STREET_SLOWED, data.set("kmh", kmh));
    }

    /** Sets its start and its end, where the feed gives them. A time with no offset is local, and so goes into a period. */
    FeedItem lasting(String from, String until, List<ObjectNode> periods) {
        Map<String, String> local = new HashMap<>();
        Map.of("from", from.strip(), "until", until.strip()).forEach((key, time) -> {
            if (time.matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+")) {
                local.put(key, time);
            } else if (!time.isEmpty()) {
                data.put(key, time);
            }
        });
        for (ObjectNode period : periods.isEmpty() && !local.isEmpty() ? List.of(data.objectNode()) : periods) {
            local.forEach((key, time) -> period.putIfAbsent(key, data.textNode(time)));
            data.withArrayProperty("during").add(period);
        }
        return this;
    }

    /** One item of {@code during}. What is empty is left out. */
    static ObjectNode period(String from, String until, List<String> hours) {
        ObjectNode period = JsonNodeFactory.instance.objectNode();
        if (!from.isBlank()) {
            period.put("from", from.strip());
        }
        if (!until.isBlank()) {
            period.put("until", until.strip());
        }
        hours.forEach(each -> period.withArrayProperty("hours").add(each));
        return period;
    }
}
