package org.arcfleet.events;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Cuts each type's JSON Schema out of a file in {@code schemas}, where the types share their definitions. */
public final class EventSchemas {
    /** The types that Arcfleet sends. */
    public static final List<String> OUTGOING = List.of("arcfleet.assignment.issued", "arcfleet.assignment.withdrawn");

    private EventSchemas() {}

    /** The schema of a whole event in structured mode, of a type that comes in or goes out. It refers to no other file. */
    public static ObjectNode of(String type) {
        try (InputStream in = EventSchemas.class.getResourceAsStream(
                OUTGOING.contains(type) ? "/schemas/assignments.json" : "/schemas/events.json")) {
            var schema = (ObjectNode) new ObjectMapper().readTree(in);
            var own = (ObjectNode) schema.remove("types").get(type);
            schema.put("title", type);
            schema.withObjectProperty("properties").putObject("type").put("const", type);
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
