package org.arcfleet.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads CloudEvents 1.0 in JSON. Whatever is wrong with one gives a {@link BadInputException} that names the field. */
public final class EventReader {
    /** Room for a polygon of some 20,000 points, well within Kafka's default limit for a record. */
    public static final int MAX_BYTES = 512 * 1024;

    private static final int MAX_DEPTH = 32;
    private static final List<String> ATTRIBUTES = List.of("specversion", "id", "source", "type", "subject", "time");
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build());

    private EventReader() {}

    /** Reads what {@link Event#json} has given, which need not be written again. */
    public static Event readStored(String json) {
        return event(parse(json.getBytes(StandardCharsets.UTF_8)), unused -> json);
    }

    /** Reads an event in structured mode. */
    public static Event read(String json) {
        return read(Map.of(), json.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Reads a message in either mode. It is in binary mode if its headers carry attributes, as Kafka's {@code ce_id}
     * or HTTP's {@code ce-id}, and its content type does not say otherwise.
     */
    public static Event read(Map<String, String> headers, byte @Nullable [] body) {
        checkSize(body);
        return event(structured(headers, body));
    }

    /** Reads a message that holds one event, or an array of them. The caller limits its size. */
    public static List<Event> readAll(Map<String, String> headers, byte[] body) {
        JsonNode content = structured(headers, body);
        if (!content.isArray()) {
            return List.of(event(content));
        }
        List<Event> events = new ArrayList<>();
        for (JsonNode item : content) {
            try {
                events.add(event(item));
            } catch (BadInputException problem) {
                throw new BadInputException(
                        "event " + (events.size() + 1) + " of " + content.size() + ": " + problem.getMessage(),
                        problem);
            }
        }
        return events;
    }

    /** Those of id, source, type and subject that can be made out in a message that is no valid event. */
    public static Map<String, String> labels(Map<String, String> headers, byte @Nullable [] body) {
        JsonNode content = binaryAttributes(headers);
        if (content.isEmpty() && body != null && body.length <= MAX_BYTES) {
            try {
                content = parse(body);
            } catch (BadInputException notJson) {
                return Map.of();
            }
        }
        Map<String, String> labels = new HashMap<>();
        for (String name : List.of("id", "source", "type", "subject")) {
            if (content.path(name).isTextual() || content.path(name).isNumber()) {
                labels.put(name, JsonField.clipped(content.get(name).asText()));
            }
        }
        return labels;
    }

    private static void checkSize(byte @Nullable [] body) {
        if (body != null && body.length > MAX_BYTES) {
            throw new BadInputException("the event has " + body.length + " bytes, and the limit is " + MAX_BYTES);
        }
    }

    private static JsonNode structured(Map<String, String> headers, byte @Nullable [] body) {
        ObjectNode attributes = binaryAttributes(headers);
        byte[] content = body == null ? new byte[0] : body;
        if (attributes.isEmpty()) {
            return parse(content);
        }
        return content.length == 0 ? attributes : attributes.set("data", parse(content));
    }

    private static ObjectNode binaryAttributes(Map<String, String> headers) {
        ObjectNode attributes = JSON.createObjectNode();
        for (var header : headers.entrySet()) {
            String name = header.getKey().toLowerCase(Locale.ROOT);
            if (name.equals("content-type")
                    && header.getValue().toLowerCase(Locale.ROOT).startsWith("application/cloudevents")) {
                return JSON.createObjectNode();
            }
            if ((name.startsWith("ce_") || name.startsWith("ce-")) && ATTRIBUTES.contains(name.substring(3))) {
                attributes.put(name.substring(3), header.getValue());
            }
        }
        return attributes;
    }

    private static JsonNode parse(byte[] body) {
        try (JsonParser parser = JSON.createParser(body)) {
            JsonNode content = JSON.readTree(parser);
            if (content == null) {
                throw new BadInputException("the message is empty");
            }
            if (parser.nextToken() != null) {
                throw new BadInputException("more text follows the event's JSON" + place(parser.currentLocation()));
            }
            return content;
        } catch (JsonProcessingException problem) {
            // Jackson's messages end with the names of its own settings.
            String cause = problem.getOriginalMessage()
                    .replaceAll("(?s), from `[^`]*`| \\((start marker|for \\w+ starting) at.*", "");
            throw new BadInputException(
                    "the event is not valid JSON" + place(problem.getLocation()) + ": " + JsonField.clipped(cause),
                    problem);
        } catch (IOException problem) {
            throw new BadInputException("the event is not text in UTF-8", problem);
        }
    }

    private static String place(@Nullable JsonLocation location) {
        return location == null || location.getByteOffset() < 0 ? "" : " at byte " + location.getByteOffset();
    }

    private static Event event(JsonNode content) {
        return event(content, EventReader::json);
    }

    private static Event event(JsonNode content, Function<JsonNode, String> text) {
        var event = new JsonField("", content);
        if (!event.get("specversion").text().equals("1.0")) {
            throw event.get("specversion").mustBe("\"1.0\"");
        }
        EventType type = type(event.get("type"));
        if (event.get("data_base64").isPresent()) {
            throw event.get("data_base64").problem("is not read; give the data as a JSON object in data");
        }
        return new Event(
                event.get("source").text(),
                event.get("id").text(),
                type,
                event.get("subject").text(),
                event.get("time").instant(),
                ChangeReader.read(type, event.get("data")),
                ChangeReader.unknownFields(type, event.get("data")),
                text.apply(content));
    }

    private static String json(JsonNode content) {
        try {
            // Written as bytes, since that escapes what UTF-8 cannot hold.
            byte[] bytes = JSON.writeValueAsBytes(content);
            checkSize(bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        } catch (JsonProcessingException problem) {
            throw new BadInputException("the event cannot be written as JSON", problem);
        }
    }

    private static EventType type(JsonField type) {

        return EventType.named(type.text())
                .orElseThrow(() -> type.mustBe(Arrays.stream(EventType.values())
                        .map(EventType::wireName)
                        .collect(Collectors.joining(", ", "one of ", ""))));
    }
}
