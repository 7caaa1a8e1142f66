package org.arcfleet.planning.program;

import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.Row;

/** The row of a table, or the feature of a layer, that something comes from. */
public record Origin(String file, String kind, int number) {
    static Origin of(Layer layer, Row row) {
        return new Origin(layer.name(), row.kind(), row.number());
    }

    @Override
    public String toString() {
        return file + ", " + kind + " " + number;
    }
}
