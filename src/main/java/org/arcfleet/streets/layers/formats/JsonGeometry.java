package org.arcfleet.streets.layers.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Reads one geometry, as GeoJSON or as Esri's JSON writes it. The place is that of its row, for messages. */
record JsonGeometry(SourceFile source, String place) {
    /** Null where there is none. */
    @Nullable
    Geometry read(JsonNode geometry) {
        if (!geometry.isObject() || geometry.isEmpty()) {
            return null;
        }
        return geometry.has("type") || geometry.has("coordinates") ? geoJson(geometry) : esri(geometry);
    }

    private Geometry geoJson(JsonNode geometry) {
        JsonNode parts = geometry.path("coordinates");
        return switch (geometry.path("type").asText().toLowerCase(Locale.ROOT)) {
            case "point" ->
                parts.isEmpty() ? SourceFile.GEOMETRY.createPoint() : SourceFile.GEOMETRY.createPoint(position(parts));
            case "linestring" -> SourceFile.line(positions(parts));
            case "polygon" -> SourceFile.polygon(rings(parts));
            case "multipoint" -> SourceFile.GEOMETRY.createMultiPointFromCoords(positions(parts));
            case "multilinestring" -> lines(parts);
            case "multipolygon" -> all(parts, polygon -> SourceFile.polygon(rings(polygon)));
            case "geometrycollection" -> all(geometry.path("geometries"), this::geoJson);
            default ->
                throw fault("its geometry has the unknown type \""
                        + MessageWords.brief(geometry.path("type").asText()) + "\"");
        };
    }

    private @Nullable Geometry esri(JsonNode geometry) {
        if (geometry.has("x")) {
            var point = new Coordinate(
                    geometry.path("x").asDouble(Double.NaN), geometry.path("y").asDouble(Double.NaN));
            source.countPoints(1);
            return point.isValid() ? SourceFile.GEOMETRY.createPoint(point) : null;
        }
        if (geometry.has("points")) {
            return SourceFile.GEOMETRY.createMultiPointFromCoords(positions(geometry.path("points")));
        }
        if (geometry.has("paths")) {
            return lines(geometry.path("paths"));
        }
        if (geometry.has("rings")) {
            return EsriRings.polygons(rings(geometry.path("rings")));
        }
        throw fault(
                geometry.has("curvePaths") || geometry.has("curveRings")
                        ? "its geometry has curves. Query the layer with returnTrueCurves=false"
                        : "its geometry has neither a type nor Esri's x, points, paths or rings");
    }

    Geometry lines(JsonNode parts) {
        return all(parts, line -> SourceFile.line(positions(line)));
    }

    private Geometry all(JsonNode parts, Function<JsonNode, Geometry> read) {
        return SourceFile.GEOMETRY.buildGeometry(items(parts).map(read).toList());
    }

    private List<LinearRing> rings(JsonNode parts) {
        return items(parts).map(ring -> SourceFile.ring(positions(ring))).toList();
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
            throw fault(MessageWords.brief(pair.toString()) + " is not a position of two numbers");
        }
        return position;
    }

    private BadInputException fault(String problem) {
        return source.refusal(place, problem);
    }
}
