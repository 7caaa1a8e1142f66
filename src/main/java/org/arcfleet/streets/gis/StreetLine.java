package org.arcfleet.streets.gis;

import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.LayerRow;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * One part of a feature, or a piece of that between two nodes.
 *
 * @param points in metres on the {@link LocalPlane}
 * @param repeats the other rows that have the same line
 */
@SuppressWarnings("ArrayRecordComponent") // Lines are never compared, and JTS works on arrays.
record StreetLine(
        LayerRow row, Coordinate[] points, OneWayField.Flow flow, RoadClass roadClass, List<LayerRow> repeats) {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    StreetLine with(Coordinate[] others) {
        return new StreetLine(row, others, flow, roadClass, repeats);
    }

    StreetLine repeatedBy(List<LayerRow> more) {
        return new StreetLine(
                row,
                points,
                flow,
                roadClass,
                Stream.concat(repeats.stream(), more.stream()).toList());
    }

    Coordinate end(boolean first) {
        return points[first ? 0 : points.length - 1];
    }

    LineString shape() {
        return GEOMETRY.createLineString(points);
    }
}
