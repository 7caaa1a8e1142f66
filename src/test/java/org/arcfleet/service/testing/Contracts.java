package org.arcfleet.service.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Holds what the service really sends against the descriptions in docs. Every answer that any test gets goes through here. */
public final class Contracts {
    public static final Path OPEN_API = Path.of("docs/openapi.json");
    public static final Path ASYNC_API = Path.of("docs/asyncapi.json");

    private static final JsonNode ROUTES = closed(read(OPEN_API));
    private static final JsonNode TOPICS = read(ASYNC_API);
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Contracts() {}

    public static JsonNode read(Path file) {
        try {
            return Api.parse(Files.readString(file));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** A field that the description lacks is a fault too. */
    private static JsonNode closed(JsonNode api) {
        api.at("/components/schemas").forEachEntry((name, schema) -> {
            if (schema.has("properties")) {
                ((ObjectNode) schema).put("additionalProperties", false);
            }
        });
        return api;
    }

    static void checkAnswer(String method, String path, Api.Answer answer) {
        String plain = "/api/v1" + path.replaceFirst("\\?.*", "").replaceFirst("/$", "");
        String verb = method.toLowerCase(Locale.ROOT);
        Optional<JsonNode> responses = ROUTES.get("paths")
                .propertyStream()
                .filter(route -> plain.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+"))
                        && route.getValue().has(verb))
                .min(Comparator.comparing(route ->
                        route.getKey().chars().filter(letter -> letter == '{').count()))
                .map(route -> route.getValue().get(verb).get("responses"));
        if (path.startsWith("/q/") || answer.status() == 304 || (responses.isEmpty() && answer.status() >= 400)) {
            return;
        }
        String what = method + " " + path + " answering " + answer.status();
        JsonNode response =
                responses.orElseThrow().path(answer.status() >= 400 ? "default" : Integer.toString(answer.status()));
        assertThat(response.isMissingNode())
                .as("%s is not in %s", what, OPEN_API)
                .isFalse();
        String type = answer.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        JsonNode schema = response.path("content").path(type).path("schema");
        // A plan's and a calendar's files have formats of their own.
        if (type.endsWith("json")
                && !plain.matches(".*/plans/[^/]+/.+\\.\\w+|.*/calendars/[^/]+/[^/]+\\.\\w+|.*/match/.*\\.geojson")
                && answer.headers().firstValue("Content-Encoding").isEmpty()) {
            assertThat(schema.isObject())
                    .as("%s has no schema for %s", what, type)
                    .isTrue();
            assertThat(compiled(schema, ROUTES, SpecificationVersion.DRAFT_2020_12)
                            .validate(Api.parse(answer.body())))
                    .as(what)
                    .isEmpty();
        }
    }

    public static void checkEvent(String event) {
        assertThat(payloadOf(Api.parse(event).get("type").asText()).validate(Api.parse(event)))
                .as(event)
                .isEmpty();
    }

    /** The schema that the AsyncAPI description has for a type of event. */
    public static Schema payloadOf(String type) {
        return compiled(TOPICS.get("channels").findValue(type).get("payload"), TOPICS, SpecificationVersion.DRAFT_7);
    }

    private static Schema compiled(JsonNode schema, JsonNode document, SpecificationVersion dialect) {
        return SCHEMAS.computeIfAbsent(
                schema,
                unused -> SchemaRegistry.withDefaultDialect(dialect)
                        .getSchema(((ObjectNode) schema.deepCopy())
                                .<JsonNode>set("components", document.get("components"))));
    }
}
