package org.arcfleet.streets;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Writes places as a GeoJSON geometry. */
public final class GeoJsonLine {
    private GeoJsonLine() {}

    /** One place is a Point, and more are a LineString. */
    public static ObjectNode of(List<LonLat> line) {
        ObjectNode geometry =
                JsonNodeFactory.instance.objectNode().put("type", line.size() == 1 ? "Point" : "LineString");
        ArrayNode coordinates = geometry.putArray("coordinates");
        line.forEach(point -> (line.size() == 1 ? coordinates : coordinates.addArray())
                .add(point.lon())
                .add(point.lat()));
        return geometry;
    }
}
