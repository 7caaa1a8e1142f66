package org.arcfleet.planning.feeds;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.arcfleet.planning.events.EventType;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a feed, and what it asks of the planner.
 *
 * @param id the feed's name for it; empty if it has none
 * @param type the event that it amounts to; null if it asks for nothing, or cannot be read
 * @param reason why there is no event
 */
public record Item(
        String id,
        @Nullable EventType type,
        ObjectNode data,
        boolean valid,
        @Nullable String reason) {
    static Item asking(String id, EventType type, ObjectNode data) {
        return new Item(id, type, data, true, null);
    }

    static Item harmless(String id, String reason) {
        return new Item(id, null, JsonNodeFactory.instance.objectNode(), true, reason);
    }

    static Item invalid(String id, String reason) {
        return new Item(id, null, JsonNodeFactory.instance.objectNode(), false, reason);
    }
}
