package org.arcfleet.streets.gis;

import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.Row;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * One part of a feature, or a piece of that between two nodes.
 *
 * @param points in metres on the {@link Plane}
 * @param repeats the other rows that have the same line
 */
@SuppressWarnings("ArrayRecordComponent") // Lines are never compared, and JTS works on arrays.
record Line(Row row, Coordinate[] points, OneWays.Flow flow, RoadClass roadClass, List<Row> repeats) {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    Line with(Coordinate[] others) {
        return new Line(row, others, flow, roadClass, repeats);
    }

    Line repeatedBy(List<Row> more) {
        return new Line(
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
