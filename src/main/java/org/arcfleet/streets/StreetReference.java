package org.arcfleet.streets;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A way of naming streets that does not depend on one version of a network. */
public sealed interface StreetReference {
    static StreetReference along(Polyline line) {
        return new Shape(new GeometryFactory()
                .createLineString(line.points().stream()
                        .map(point -> new Coordinate(point.lon(), point.lat()))
                        .toArray(Coordinate[]::new)));
    }

    record Segments(List<String> ids) implements StreetReference {}

    /** Ids in the file that the network came from, such as OpenStreetMap way ids. */
    record SourceIds(List<String> ids) implements StreetReference {}

    record Street(String name) implements StreetReference {}

    /** A house, such as "12 Main St" or "Hauptstraße 12". */
    record Address(String text) implements StreetReference {}

    /** A street from one cross street to another, as permits name it. Forward is from the first to the second. */
    record Between(String street, String from, String to) implements StreetReference {}

    /** Points, lines or polygons, with longitude as x and latitude as y. */
    record Shape(Geometry geometry) implements StreetReference {}
}
