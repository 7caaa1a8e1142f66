package org.arcfleet.program.rows;

import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;

/** The row of a table, or the feature of a layer, that something comes from. */
public record RowOrigin(String file, String kind, int number) {
    public static RowOrigin of(Layer layer, LayerRow row) {
        return new RowOrigin(layer.name(), row.kind(), row.number());
    }

    @Override
    public String toString() {
        return file + ", " + kind + " " + number;
    }
}
