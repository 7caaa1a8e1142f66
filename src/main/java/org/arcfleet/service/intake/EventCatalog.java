package org.arcfleet.service.intake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.events.EventSchemas;
import org.arcfleet.events.EventType;
import org.arcfleet.service.kafka.KafkaTopics;

/** Every type of event, by its topic, and the AsyncAPI description that is made from their schemas. */
final class EventCatalog {
    static final Map<String, String> TOPIC_OF_TYPE = topics();

    private EventCatalog() {}

    private static Map<String, String> topics() {
        Map<String, String> topics = new LinkedHashMap<>();
        Stream.of(EventType.values())
                .forEach(type -> topics.put(type.wireName(), type.family().topic()));
        EventSchemas.OUTGOING.forEach(type -> topics.put(type, KafkaTopics.ASSIGNMENTS));
        return Collections.unmodifiableMap(topics);
    }

    static ObjectNode asyncApi() {
        ObjectNode api = JsonNodeFactory.instance
                .objectNode()
                .put("asyncapi", "3.0.0")
                .put("defaultContentType", "application/cloudevents+json");
        api.putObject("info")
                .put("title", "Arcfleet")
                .put("version", "1")
                .put(
                        "description",
                        "CloudEvents 1.0 on Kafka. Those that come in may be late, twice and out of order, and in binary mode too.");
        TOPIC_OF_TYPE.forEach((type, topic) -> {
            ObjectNode payload = EventSchemas.of(type).without("$schema");
            JsonNode shared = payload.remove("$defs");
            api.withObject("/components/schemas").setAll((ObjectNode) relinked(shared));
            message(api, topic, type)
                    .put("summary", payload.path("description").asText())
                    .set("payload", relinked(payload));
        });
        ObjectNode letter = message(api, KafkaTopics.DEAD_LETTERS, "dead-letter")
                .put("contentType", "application/octet-stream")
                .put("summary", "A rejected record, with its own key, value and headers.");
        ObjectNode headers = letter.putObject("headers").put("type", "object");
        for (String name : List.of("reason", "topic", "partition", "offset")) {
            headers.withArrayProperty("required").add("arcfleet-" + name);
            headers.withObject("/properties/arcfleet-" + name).put("type", "string");
        }
        headers.withObject("/properties/arcfleet-truncated").put("const", "true");
        return api;
    }

    private static ObjectNode message(ObjectNode api, String topic, String name) {
        boolean incoming = KafkaTopics.INCOMING.contains(topic);
        api.withObject("/operations/" + topic)
                .put("action", incoming ? "receive" : "send")
                .putObject("channel")
                .put("$ref", "#/channels/" + topic);
        return api.withObject("/channels/" + topic)
                .put("address", topic)
                .withObjectProperty("messages")
                .putObject(name);
    }

    /** AsyncAPI reads JSON Schema draft 7, which ignores all that stands beside a reference, and has other words for tuples. */
    private static JsonNode relinked(JsonNode schema) {
        schema.forEach(EventCatalog::relinked);
        if (schema instanceof ObjectNode object && object.has("$ref")) {
            String target = object.remove("$ref").asText().replace("#/$defs/", "#/components/schemas/");
            (object.isEmpty() ? object : object.withArrayProperty("allOf").addObject()).put("$ref", target);
        }
        if (schema instanceof ObjectNode object && object.has("prefixItems")) {
            if (object.has("items")) {
                object.set("additionalItems", object.get("items"));
            }
            object.set("items", object.remove("prefixItems"));
        }
        return schema;
    }
}
