package org.arcfleet.streets.read;

import java.util.List;
import java.util.Map;
import org.arcfleet.streets.gis.FieldUse;
import org.arcfleet.streets.layers.Attribute;
import org.arcfleet.streets.layers.Layer;

/**
 * How a GIS layer was understood.
 *
 * @param crs the coordinate system that it came in
 * @param options those that it was read with
 * @param notes what was taken for granted
 */
public record LayerReport(
        String crs,
        Map<String, String> options,
        List<FieldUse> recognised,
        List<Attribute> attributes,
        List<String> notes) {
    static LayerReport of(Layer layer, List<FieldUse> uses) {
        return new LayerReport(layer.crs(), layer.options().values(), uses, Attribute.allOf(layer), layer.notes());
    }
}
