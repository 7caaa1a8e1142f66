package org.arcfleet.events;

import java.util.List;
import java.util.Set;
import org.arcfleet.streets.StreetReference;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Reads an event's {@code where}, with its GeoJSON geometry. */
final class WhereReader {
    private static final List<String> FORMS = List.of("segments", "sourceIds", "street", "address", "geometry");
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private WhereReader() {}

    static StreetReference read(JsonField where) {
        List<String> given =
                FORMS.stream().filter(form -> where.get(form).isPresent()).toList();
        // An unknown field here may be meant to narrow the place down, so leaving it aside could close too much.
        List<String> unknown = where.fieldsOtherThan(
                given.equals(List.of("street")) ? Set.of("street", "between") : Set.copyOf(FORMS));
        if (given.size() != 1 || !unknown.isEmpty()) {
            throw where.problem("must hold exactly one of " + String.join(", ", FORMS)
                    + (unknown.isEmpty() ? "" : "; " + unknown.get(0) + " is not known"));
        }
        JsonField value = where.get(given.get(0));
        return switch (given.get(0)) {
            case "segments" -> new StreetReference.Segments(ids(value));
            case "sourceIds" -> new StreetReference.SourceIds(ids(value));
            case "street" ->
                where.get("between").isPresent()
                        ? between(value.text(), where.get("between"))
                        : new StreetReference.Street(value.text());
            case "address" -> new StreetReference.Address(value.text());
            default -> new StreetReference.Shape(geometry(value));
        };
    }

    private static StreetReference between(String street, JsonField crossStreets) {
        if (!crossStreets.node().isArray() || crossStreets.node().size() != 2) {
            throw crossStreets.mustBe("a list of two cross streets");
        }
        return new StreetReference.Between(
                street,
                crossStreets.items(2).get(0).text(),
                crossStreets.items(2).get(1).text());
    }

    private static List<String> ids(JsonField list) {
        return list.items(1).stream().map(JsonField::textOrInteger).toList();
    }

    private static Geometry geometry(JsonField geometry) {
        JsonField type = geometry.get("type");
        JsonField coordinates = geometry.get("coordinates");
        return switch (type.text()) {
            case "Point" -> point(coordinates);
            case "LineString" -> line(coordinates);
            case "Polygon" -> polygon(coordinates);
            case "MultiPoint" ->
                GEOMETRY.createMultiPoint(
                        coordinates.items(1).stream().map(WhereReader::point).toArray(Point[]::new));
            case "MultiLineString" ->
                GEOMETRY.createMultiLineString(
                        coordinates.items(1).stream().map(WhereReader::line).toArray(LineString[]::new));
            case "MultiPolygon" ->
                GEOMETRY.createMultiPolygon(
                        coordinates.items(1).stream().map(WhereReader::polygon).toArray(Polygon[]::new));
            default -> throw type.mustBe("Point, LineString, Polygon or one of their Multi forms");
        };
    }

    private static Point point(JsonField position) {
        return GEOMETRY.createPoint(position(position));
    }

    private static LineString line(JsonField positions) {
        return GEOMETRY.createLineString(positions(positions, 2));
    }

    private static Polygon polygon(JsonField polygon) {
        List<LinearRing> rings =
                polygon.items(1).stream().map(WhereReader::ring).toList();
        return GEOMETRY.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    private static LinearRing ring(JsonField ring) {
        Coordinate[] positions = positions(ring, 4);
        if (!positions[0].equals2D(positions[positions.length - 1])) {
            throw ring.problem("must end at the position where it begins");
        }
        return GEOMETRY.createLinearRing(positions);
    }

    private static Coordinate[] positions(JsonField list, int atLeast) {
        return list.items(atLeast).stream().map(WhereReader::position).toArray(Coordinate[]::new);
    }

    private static Coordinate position(JsonField position) {
        List<JsonField> values = position.items(2);
        return new Coordinate(
                values.get(0).number("a longitude from -180 to 180", lon -> Math.abs(lon) <= 180),
                values.get(1).number("a latitude from -90 to 90 (longitude comes first)", lat -> Math.abs(lat) <= 90));
    }
}
