package org.arcfleet.streets.corrections;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.GeoJsonLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/**
 * One change to a network.
 *
 * @param line one point or more; none for a row of a turn table
 * @param values its properties, which have been checked
 */
public record Correction(String id, CorrectionKind kind, List<LonLat> line, Map<String, String> values) {
    /** Its id comes from its content, so that the same correction is never there twice. */
    public static Correction of(CorrectionKind kind, List<LonLat> line, Map<String, String> values) {
        List<LonLat> rounded = line.isEmpty() ? line : Polyline.of(line).points();
        var sorted = new TreeMap<>(values);
        String digest = UUID.nameUUIDFromBytes((kind + " " + rounded + " " + sorted).getBytes(StandardCharsets.UTF_8))
                .toString();
        return new Correction(digest.replace("-", "").substring(0, 10), kind, rounded, sorted);
    }

    /** Makes a segment two-way, or one-way along this line or against it. */
    public static Correction direction(Polyline along, String direction) {
        return of(CorrectionKind.DIRECTION, along.points(), Map.of("direction", direction));
    }

    /** Allows a drive along two arcs or more. */
    public static Correction allowing(List<Arc> path, Network network) {
        List<LonLat> line = new ArrayList<>(List.of(network.line(path.get(0)).pointAt(0.5)));
        path.stream().skip(1).forEach(arc -> line.add(network.line(arc).first()));
        line.add(network.line(path.get(path.size() - 1)).pointAt(0.5));
        return of(CorrectionKind.TURN, line, Map.of("allowed", "true"));
    }

    String get(String key) {
        return values.getOrDefault(key, "");
    }

    boolean allows() {
        return get("allowed").equals("true");
    }

    /** Where to show it. */
    public @Nullable LonLat place() {
        return line.isEmpty()
                ? null
                : kind == CorrectionKind.TURN ? line.get(1) : Polyline.of(line).pointAt(0.5);
    }

    public JsonNode asFeature() {
        ObjectNode feature =
                JsonNodeFactory.instance.objectNode().put("type", "Feature").put("id", id);
        ObjectNode properties = feature.putObject("properties").put("kind", kind.word());
        values.forEach(properties::put);
        return feature.set("geometry", line.isEmpty() ? null : GeoJsonLine.of(line));
    }

    public static JsonNode asCollection(List<Correction> corrections) {
        ObjectNode collection = JsonNodeFactory.instance.objectNode().put("type", "FeatureCollection");
        collection
                .putArray("features")
                .addAll(corrections.stream().map(Correction::asFeature).toList());
        return collection;
    }
}
