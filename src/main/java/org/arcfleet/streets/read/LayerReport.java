package org.arcfleet.streets.read;

import java.util.List;
import java.util.Map;
import org.arcfleet.streets.gis.CenterlineReader;
import org.arcfleet.streets.gis.FieldUse;
import org.arcfleet.streets.layers.Attribute;
import org.arcfleet.streets.layers.Layer;

/**
 * How a GIS layer was understood.
 *
 * @param crs the coordinate system that it came in
 * @param options those that it was read with
 * @param unused the fields that have values and play no role
 * @param notes what was taken for granted
 */
public record LayerReport(
        String crs,
        Map<String, String> options,
        List<FieldUse> recognised,
        List<String> unused,
        List<Attribute> attributes,
        List<String> notes) {
    static LayerReport of(Layer layer, CenterlineReader centerlines) {
        return new LayerReport(
                layer.crs(),
                layer.options().values(),
                centerlines.uses(),
                centerlines.unusedFields(),
                Attribute.allOf(layer),
                layer.notes());
    }
}
