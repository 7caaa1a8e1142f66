package org.arcfleet.events.feeds;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.arcfleet.events.EventType;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a feed, and what it asks of the planner.
 *
 * @param id the feed's name for it; empty if it has none
 * @param type the event that it amounts to; null if it asks for nothing, or cannot be read
 * @param reason why there is no event
 */
public record FeedItem(
        String id,
        @Nullable EventType type,
        ObjectNode data,
        boolean valid,
        @Nullable String reason) {
    static FeedItem asking(String id, EventType type, ObjectNode data) {
        return new FeedItem(id, type, data, true, null);
    }

    static FeedItem harmless(String id, String reason) {
        return new FeedItem(id, null, JsonNodeFactory.instance.objectNode(), true, reason);
    }

    static FeedItem invalid(String id, String reason) {
        return new FeedItem(id, null, JsonNodeFactory.instance.objectNode(), false, reason);
    }
}
