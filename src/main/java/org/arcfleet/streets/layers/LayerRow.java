package org.arcfleet.streets.layers;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A feature of a layer, or a row of a table.
 *
 * @param kind {@code feature} or {@code row}
 * @param number from 1; a row's is the one that a spreadsheet shows
 * @param values by field, without the empty ones
 * @param geometry once the layer is read, with longitude as x and latitude as y
 */
public record LayerRow(
        String kind,
        int number,
        Map<String, String> values,
        @Nullable Geometry geometry) {
    public static LayerRow feature(int number, Map<String, String> values, @Nullable Geometry geometry) {
        return new LayerRow("feature", number, values, geometry);
    }

    public String place() {
        return kind + " " + number;
    }

    /** Empty if the field is null, or has no value here. */
    public String value(@Nullable String field) {
        return field == null ? "" : values.getOrDefault(field, "");
    }
}
