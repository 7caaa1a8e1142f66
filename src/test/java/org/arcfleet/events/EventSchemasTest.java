package org.arcfleet.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.testing.Contracts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes each value of a valid event in many ways, and expects the schema and the reader to agree on each result. */
class EventSchemasTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String OTHER_VALUES = """
            ["", " ", "x", "a\\u0000", "%s", "2027-01-13", "2027-01-13T00:00:00Z", "2027-01-13T00:00:00", "both", "forward",
             "backward", "northbound", "north", -1, 0, 0.005, 0.5, 1, 1.5, 91, 100, 181, 201, 2e9, true, [], [1], ["x"], {}]
            """.formatted("x".repeat(257));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            street.closed   | {'network': 'n', 'where': {'street': 'A'}, 'direction': 'forward', 'description': 'd', 'from': '2027-01-01T00:00:00Z', 'until': '2027-02-01T00:00:00+01:00'}
            street.closed   | {'where': {'segments': ['a', 'b']}}
            street.closed   | {'where': {'geometry': {'type': 'MultiPolygon', 'coordinates': [[[[0, 0], [1, 0], [1, 1], [0, 0]]]]}}}
            street.closed   | {'where': {'geometry': {'type': 'Polygon', 'coordinates': [[[0, 0], [1, 0], [1, 1], [0, 0]]]}}}
            street.closed   | {'where': {'geometry': {'type': 'MultiLineString', 'coordinates': [[[0, 0], [1, 0]]]}}}
            street.closed   | {'where': {'geometry': {'type': 'MultiPoint', 'coordinates': [[0, 0, 5]]}}}
            street.slowed   | {'where': {'sourceIds': [7, '8']}, 'kmh': 10}
            street.slowed   | {'where': {'geometry': {'type': 'LineString', 'coordinates': [[0, 0], [1, 1]]}}, 'factor': 0.5}
            street.reopened | {}
            demand.set      | {'network': 'n', 'program': 'p', 'where': {'geometry': {'type': 'Point', 'coordinates': [1, 2]}}, 'quantity': 5, 'priority': 1, 'date': '2027-01-13', 'window': {'from': '2027-01-01T00:00:00Z', 'until': '2027-02-01T00:00:00Z'}}
            demand.cleared  | {}
            demand.set      | {'program': 'p', 'where': {'street': 'A'}, 'recurring': true}
            vehicle.available   | {}
            vehicle.unavailable | {'from': '2027-01-01T00:00:00Z', 'until': '2027-02-01T00:00:00Z', 'description': 'd'}
            vehicle.position    | {'lon': 1, 'lat': 2, 'heading': 90, 'serving': false, 'assignment': 3}
            vehicle.served      | {'steps': [1, 2], 'assignment': 3}
            vehicle.served      | {'where': {'street': 'A'}, 'direction': 'forward'}
            vehicle.skipped     | {'steps': [4, 5], 'assignment': 3}
            vehicle.blocked     | {'where': {'street': 'A'}, 'until': '2027-02-01T00:00:00Z', 'assignment': 3}
            """)
    void theSchemaAcceptsWhatTheReaderAccepts(String type, String data) throws IOException {
        JsonNode valid = JSON.readTree(Events.json("e1", type, data));
        Event event = EventReader.read(valid.toString());
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(EventSchemas.of(event.type().wireName()).toString());
        assertThat(event.unknownFields()).isEmpty();
        assertThat(accepts(schema, valid)).isTrue();

        for (JsonNode variant : variants(valid, JsonPointer.empty())) {
            String reason = "";
            try {
                EventReader.read(variant.toString());
            } catch (BadInputException refusal) {
                reason = refusal.getMessage();
            }
            // JSON Schema cannot compare two values, so it cannot tell that a ring is open.
            if (!reason.contains("must end at the position")) {
                assertThat(accepts(schema, variant))
                        .as("%s %s", variant, reason)
                        .isEqualTo(reason.isEmpty())
                        .isEqualTo(accepts(Contracts.payloadOf(event.type().wireName()), variant));
            }
        }
    }

    private static boolean accepts(Schema schema, JsonNode event) {
        return schema.validate(
                        event, context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)))
                .isEmpty();
    }

    /** The event with each value below this place removed, and replaced by each of the other values. */
    private static List<JsonNode> variants(JsonNode event, JsonPointer place) throws IOException {
        List<JsonPointer> children = new ArrayList<>();
        event.at(place).fieldNames().forEachRemaining(name -> children.add(place.appendProperty(name)));
        for (int index = 0; event.at(place).isArray() && index < event.at(place).size(); index++) {
            children.add(place.appendIndex(index));
        }
        List<JsonNode> variants = new ArrayList<>();
        for (JsonPointer child : children) {
            variants.add(with(event, child, null));
            JSON.readTree(OTHER_VALUES).forEach(value -> variants.add(with(event, child, value)));
            variants.addAll(variants(event, child));
        }
        return variants;
    }

    private static JsonNode with(JsonNode event, JsonPointer place, JsonNode value) {
        JsonNode copy = event.deepCopy();
        if (copy.at(place.head()) instanceof ArrayNode array) {
            array.remove(place.last().getMatchingIndex());
            if (value != null) {
                array.insert(place.last().getMatchingIndex(), value);
            }
        } else if (copy.at(place.head()) instanceof ObjectNode object) {
            object.remove(place.last().getMatchingProperty());
            if (value != null) {
                object.set(place.last().getMatchingProperty(), value);
            }
        }
        return copy;
    }
}
