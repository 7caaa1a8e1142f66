package org.arcfleet.planning.events;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Cuts each type's JSON Schema out of {@code schemas/events.json}, where the types share their definitions. */
final class EventSchemas {
    private EventSchemas() {}

    static ObjectNode of(EventType type) {
        try (InputStream in = EventSchemas.class.getResourceAsStream("/schemas/events.json")) {
            var schema = (ObjectNode) new ObjectMapper().readTree(in);
            var own = (ObjectNode) schema.remove("types").get(type.wireName());
            schema.put("title", type.wireName());
            schema.withObjectProperty("properties").putObject("type").put("const", type.wireName());
            schema.set("description", own.remove("description"));
            if (own.has("required")) {
                schema.withArrayProperty("required").add("data");
            }
            if (!own.isEmpty()) {
                schema.withObjectProperty("properties").set("data", own);
            }
            return schema;
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
