package org.arcfleet.streets.layers;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.layers.Source.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Reads a feature collection, single features one after another, or an array of them. Only one is held as JSON at a time. */
final class GeoJson {
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Source.MAX_DEPTH)
                    .build())
            .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build());

    private final Source source;
    private final Set<String> fields = new LinkedHashSet<>();
    private final List<Row> rows = new ArrayList<>();
    private @Nullable String crs;

    private GeoJson(Source source) {
        this.source = source;
    }

    static Content read(String text, Source source) {
        var file = new GeoJson(source);
        try (JsonParser json = JSON.createParser(text.replace('\u001e', ' '))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    file.readObject(json);
                } else {
                    file.readFeatures(json);
                }
            }
        } catch (com.fasterxml.jackson.core.exc.StreamConstraintsException problem) {
            throw source.refusal("is over the limit of " + Source.MAX_DEPTH
                    + " levels of nesting, or has a value of enormous length");
        } catch (JsonProcessingException problem) {
            var at = problem.getLocation();
            String cause = problem.getOriginalMessage().startsWith("Unexpected end-of-input")
                    ? "the file is cut short"
                    : "not valid JSON: " + problem.getOriginalMessage();
            throw source.refusal(
                    at == null
                            ? "feature " + (file.rows.size() + 1)
                            : "line " + at.getLineNr() + ", column " + at.getColumnNr(),
                    cause);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return new Content(
                "geojson",
                source.crs(() -> file.crs == null ? null : Crs.named(file.crs)),
                List.copyOf(file.fields),
                file.rows);
    }

    private void readObject(JsonParser json) throws IOException {
        ObjectNode rest = JSON.createObjectNode();
        boolean collection = false;
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (key.equals("features")) {
                readFeatures(json);
                collection = true;
            } else {
                rest.set(key, JSON.readTree(json));
            }
        }
        crs = rest.at("/crs/properties/name").isTextual()
                ? rest.at("/crs/properties/name").textValue()
                : crs;
        if (!collection) {
            add(rest.has("coordinates") ? JSON.createObjectNode().set("geometry", rest) : rest);
        }
    }

    private void readFeatures(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw source.refusal("is JSON, but not GeoJSON: it has no array of features");
        }
        while (json.nextToken() != JsonToken.END_ARRAY) {
            add(JSON.readTree(json));
        }
    }

    private void add(JsonNode feature) {
        if (feature.has("attributes") && !feature.has("properties")) {
            throw source.refusal("is Esri's JSON, and not GeoJSON. Export it as GeoJSON, with f=geojson");
        }
        if (!feature.has("geometry") && !feature.has("properties")) {
            throw source.refusal(
                    "is JSON, but not GeoJSON: item " + (rows.size() + 1) + " has neither geometry nor properties");
        }
        Map<String, String> values = new LinkedHashMap<>();
        source.countRow(feature.path("properties").size());
        feature.path("properties").forEachEntry((field, value) -> {
            fields.add(field);
            boolean number = value.isNumber() && Double.isFinite(value.doubleValue());
            Text.put(
                    values,
                    field,
                    number ? Text.of(value.decimalValue()) : value.isValueNode() ? value.asText() : value.toString());
        });
        if (fields.size() > Source.MAX_FIELDS) {
            source.countRow(fields.size());
        }
        JsonNode geometry = feature.path("geometry");
        rows.add(Row.feature(
                rows.size() + 1, values, geometry.isObject() && !geometry.isEmpty() ? geometry(geometry) : null));
    }

    private Geometry geometry(JsonNode geometry) {
        JsonNode parts = geometry.path("coordinates");
        return switch (geometry.path("type").asText().toLowerCase(Locale.ROOT)) {
            case "point" ->
                parts.isEmpty() ? Source.GEOMETRY.createPoint() : Source.GEOMETRY.createPoint(position(parts));
            case "linestring" -> Source.line(positions(parts));
            case "polygon" -> polygon(parts);
            case "multipoint" -> Source.GEOMETRY.createMultiPointFromCoords(positions(parts));
            case "multilinestring" -> all(parts, line -> Source.line(positions(line)));
            case "multipolygon" -> all(parts, this::polygon);
            case "geometrycollection" -> all(geometry.path("geometries"), this::geometry);
            default ->
                throw fault("its geometry has the unknown type \""
                        + Words.brief(geometry.path("type").asText()) + "\"");
        };
    }

    private Geometry all(JsonNode parts, Function<JsonNode, Geometry> read) {
        return Source.GEOMETRY.buildGeometry(items(parts).map(read).toList());
    }

    private Geometry polygon(JsonNode parts) {
        List<LinearRing> rings =
                items(parts).map(ring -> Source.ring(positions(ring))).toList();
        return rings.isEmpty() || rings.get(0).isEmpty()
                ? Source.GEOMETRY.createPolygon()
                : Source.GEOMETRY.createPolygon(
                        rings.get(0),
                        rings.stream().skip(1).filter(hole -> !hole.isEmpty()).toArray(LinearRing[]::new));
    }

    private Coordinate[] positions(JsonNode list) {
        return items(list).map(this::position).toArray(Coordinate[]::new);
    }

    private Stream<JsonNode> items(JsonNode list) {
        if (!list.isArray() && !list.isNull()) {
            throw fault("its coordinates are not nested as its type demands");
        }
        return list.valueStream();
    }

    private Coordinate position(JsonNode pair) {
        source.countPoints(1);
        var position =
                new Coordinate(pair.path(0).asDouble(Double.NaN), pair.path(1).asDouble(Double.NaN));
        if (!position.isValid() || pair.path(0).isBoolean() || pair.path(1).isBoolean()) {
            throw fault(Words.brief(pair.toString()) + " is not a position of two numbers");
        }
        return position;
    }

    private BadInputException fault(String problem) {
        return source.refusal("feature " + (rows.size() + 1), problem);
    }
}
