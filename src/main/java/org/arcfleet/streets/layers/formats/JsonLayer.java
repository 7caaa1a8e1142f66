package org.arcfleet.streets.layers.formats;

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
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.layers.DateColumn;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.jspecify.annotations.Nullable;

/**
 * Reads GeoJSON, Esri's JSON, or the array of plain records that open-data portals give. Features may be in a collection, in an array,
 * or one after another. Only one is held as JSON at a time.
 */
final class JsonLayer {
    static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(SourceFile.MAX_DEPTH)
                    .build())
            .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build());

    private static final String RECORDS = "json";

    private final SourceFile source;
    private final Set<String> fields = new LinkedHashSet<>();
    private final List<LayerRow> rows = new ArrayList<>();
    /** What stands beside the features. */
    private final ObjectNode header = JSON.createObjectNode();

    private final IdentityHashMap<LayerRow, String> featureIds = new IdentityHashMap<>();
    private String format = "geojson";
    private boolean inArray;

    private JsonLayer(SourceFile source) {
        this.source = source;
    }

    static Content read(String text, SourceFile source) {
        var file = new JsonLayer(source);
        try (JsonParser json = JSON.createParser(text.replace('\u001e', ' '))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    file.readObject(json);
                } else {
                    file.readFeatures(json);
                }
            }
        } catch (com.fasterxml.jackson.core.exc.StreamConstraintsException problem) {
            throw source.refusal("is over the limit of " + SourceFile.MAX_DEPTH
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
        return file.content();
    }

    private Content content() {
        if (header.path("exceededTransferLimit").asBoolean()
                || header.at("/properties/exceededTransferLimit").asBoolean()) {
            source.notes.add("The server left features out after the first " + rows.size()
                    + ". Download the whole layer in place of one query.");
        }
        if (format.equals(RECORDS) && (fields.isEmpty() || !inArray)) {
            throw source.refusal("is JSON, but not GeoJSON: it has neither features nor an array of records");
        }
        if (format.equals(RECORDS)) {
            return TableGeometry.added(format, List.copyOf(fields), rows, source);
        }
        if (!featureIds.isEmpty() && source.options.rules() != ReadingRules.FIRST) {
            String field = fields.stream().anyMatch(name -> Layer.key(name).equals("id")) ? "feature id" : "id";
            if (fields.add(field)) {
                featureIds.forEach((row, id) -> TextDecoding.put(row.values(), field, id));
            }
        }
        header.path("fields")
                .valueStream()
                .filter(field -> field.path("type").asText().equals("esriFieldTypeDate"))
                .forEach(field -> rows.forEach(row ->
                        row.values().computeIfPresent(field.path("name").asText(), (name, value) -> esriDate(value))));
        return new Content(format, source.crs(this::crs), List.copyOf(fields), rows);
    }

    private @Nullable CoordinateSystem crs() {
        JsonNode esri = header.path("spatialReference");
        if (esri.has("wkt") && !esri.path("wkid").isNumber()) {
            return CoordinateSystem.ofWkt(esri.path("wkt").asText(), source.name, source.options.rules());
        }
        return Stream.of(
                        header.at("/crs/properties/name"),
                        header.at("/crs/properties/code"),
                        esri.path("latestWkid"),
                        esri.path("wkid"))
                .filter(name -> name.isTextual() || name.isNumber())
                .findFirst()
                .map(name -> CoordinateSystem.named(name.asText()))
                .orElse(null);
    }

    /** Esri counts milliseconds since 1970, in UTC. */
    private static String esriDate(String value) {
        return value.matches("-?\\d{1,14}")
                ? DateColumn.written(
                        LocalDateTime.ofInstant(Instant.ofEpochMilli(Long.parseLong(value)), ZoneOffset.UTC))
                : value;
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
        OtherFormats.refuseJson(rest, source);
        if (collection || rest.has("crs")) {
            header.setAll(rest);
        }
        if (!collection) {
            add(
                    rest.has("coordinates") && rest.has("type")
                            ? JSON.createObjectNode().set("geometry", rest)
                            : rest);
        }
    }

    private void readFeatures(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw source.refusal("is JSON, but not GeoJSON: it has no array of features");
        }
        inArray = true;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            add(JSON.readTree(json));
        }
    }

    private void add(JsonNode item) {
        boolean esri = item.path("attributes").isObject() && !item.has("properties");
        boolean feature =
                esri || item.has("properties") || (item.has("geometry") && (item.has("type") || item.size() == 1));
        if (!item.isObject() || (!rows.isEmpty() && feature == format.equals(RECORDS))) {
            throw source.refusal(
                    "is JSON, but not GeoJSON: item " + (rows.size() + 1) + " has neither geometry nor properties");
        }
        format = esri ? "esri-json" : feature ? format : RECORDS;
        JsonNode properties = feature ? item.path(esri ? "attributes" : "properties") : item;
        Map<String, String> values = new LinkedHashMap<>();
        source.countRow(properties.size());
        properties.forEachEntry((field, value) -> {
            fields.add(field);
            TextDecoding.put(values, field, text(value));
        });
        if (fields.size() > SourceFile.MAX_FIELDS) {
            source.countRow(fields.size());
        }
        JsonNode geometry = item.path("geometry");
        if (geometry.has("spatialReference")) {
            header.putIfAbsent("spatialReference", geometry.get("spatialReference"));
        }
        int number = rows.size() + 1;
        LayerRow row = LayerRow.feature(
                number, values, feature ? new JsonGeometry(source, "feature " + number).read(geometry) : null);
        rows.add(row);
        if (feature && (item.path("id").isTextual() || item.path("id").isNumber())) {
            featureIds.put(row, text(item.path("id")));
        }
    }

    private static String text(JsonNode value) {
        if (value.isNumber() && Double.isFinite(value.doubleValue())) {
            return TextDecoding.of(value.decimalValue());
        }
        return value.isValueNode() ? value.asText() : value.toString();
    }
}
