package org.arcfleet.streets.gis;

import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.Row;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * One part of a feature, or a piece of that between two nodes.
 *
 * @param points in metres on the {@link Plane}
 */
@SuppressWarnings("ArrayRecordComponent") // Lines are never compared, and JTS works on arrays.
record Line(Row row, Coordinate[] points, OneWays.Flow flow, RoadClass roadClass) {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    Line with(Coordinate[] others) {
        return new Line(row, others, flow, roadClass);
    }

    Coordinate end(boolean first) {
        return points[first ? 0 : points.length - 1];
    }

    LineString shape() {
        return GEOMETRY.createLineString(points);
    }
}
