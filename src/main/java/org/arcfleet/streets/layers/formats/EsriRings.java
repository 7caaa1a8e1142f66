package org.arcfleet.streets.layers.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Makes polygons of the rings of a Shapefile or of Esri's JSON, which do not say which hole belongs to which outline. */
final class EsriRings {
    private EsriRings() {}

    /** A ring that runs clockwise is an outline. Any other is a hole in the outline around it, if there is one. */
    static Geometry polygons(List<LinearRing> all) {
        List<LinearRing> rings = all.stream().filter(ring -> !ring.isEmpty()).toList();
        Map<Polygon, List<LinearRing>> holes = new LinkedHashMap<>();
        rings.stream()
                .filter(ring -> !Orientation.isCCW(ring.getCoordinates()))
                .forEach(ring -> holes.put(SourceFile.GEOMETRY.createPolygon(ring), new ArrayList<>()));
        for (LinearRing ring : rings.stream()
                .filter(each -> Orientation.isCCW(each.getCoordinates()))
                .toList()) {
            holes.keySet().stream()
                    .filter(outline -> outline.getEnvelopeInternal().covers(ring.getEnvelopeInternal())
                            && org.locationtech.jts.algorithm.PointLocation.isInRing(
                                    ring.getCoordinate(), outline.getCoordinates()))
                    .min(Comparator.comparingDouble(Polygon::getArea))
                    .ifPresentOrElse(
                            outline -> requireNonNull(holes.get(outline)).add(ring),
                            () -> holes.put(SourceFile.GEOMETRY.createPolygon(ring), new ArrayList<>()));
        }
        return SourceFile.GEOMETRY.buildGeometry(holes.entrySet().stream()
                .map(part -> SourceFile.GEOMETRY.createPolygon(
                        part.getKey().getExteriorRing(), part.getValue().toArray(LinearRing[]::new)))
                .toList());
    }
}
