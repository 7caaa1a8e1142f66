package org.arcfleet.streets.layers.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

/** Reads well-known binary. JTS's reader has no limit on nesting, and does not know the curve types that GIS exports use. */
record WkbGeometry(ByteBuffer bytes, SourceFile source, String place) {
    private static final int POINT = 1;
    private static final int LINE = 2;
    private static final int POLYGON = 3;
    private static final int ARCS = 8;

    /** The multi forms, a collection, a compound curve and a multi-curve: each is just its parts. */
    private static final Set<Integer> COLLECTIONS = Set.of(4, 5, 6, 7, 9, 11);

    private static final double DEGREES_A_CHORD = 6;

    private static final int POSTGIS_FLAGS = 0xE0000000;
    private static final int HAS_SRID = 0x20000000;

    /** The code of the coordinate system, if the geometry names one as PostGIS does. */
    Optional<Integer> srid() {
        ByteBuffer head = bytes.duplicate().order(bytes.get(0) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return (head.getInt(1) & HAS_SRID) == 0 ? Optional.empty() : Optional.of(head.getInt(1 + Integer.BYTES));
    }

    Geometry read(int depth) {
        bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = bytes.getInt();
        // The thousands say whether there are heights (1), measures (2) or both (3). PostGIS has flags for them, and
        // one for an SRID.
        int plain = code & ~POSTGIS_FLAGS;
        int type = plain % 1000;
        int extras = Integer.bitCount(Objects.checkIndex(plain / 1000, 4))
                + Integer.bitCount(code & POSTGIS_FLAGS & ~HAS_SRID);
        bytes.position(bytes.position() + ((code & HAS_SRID) == 0 ? 0 : Integer.BYTES));
        if (depth > SourceFile.MAX_DEPTH) {
            throw source.refusal(
                    place, "its geometry is over the limit of " + SourceFile.MAX_DEPTH + " levels of nesting");
        }
        if (COLLECTIONS.contains(type)) {
            return SourceFile.GEOMETRY.buildGeometry(IntStream.range(0, count())
                    .mapToObj(part -> read(depth + 1))
                    .toList());
        }
        return switch (type) {
            case POINT ->
                Optional.of(points(1, extras)[0])
                        .filter(Coordinate::isValid)
                        .map(SourceFile.GEOMETRY::createPoint)
                        .orElseGet(SourceFile.GEOMETRY::createPoint);
            case LINE -> SourceFile.line(points(count(), extras));
            case ARCS -> SourceFile.line(chords(points(count(), extras)));
            case POLYGON ->
                SourceFile.polygon(IntStream.range(0, count())
                        .mapToObj(ring -> SourceFile.ring(points(count(), extras)))
                        .toList());
            default ->
                throw source.refusal(
                        place,
                        "its geometry has the type " + type + ". Export the layer with plain lines and polygons");
        };
    }

    private int count() {
        return Objects.checkIndex(bytes.getInt(), bytes.remaining() / 4 + 1);
    }

    private Coordinate[] points(int count, int extras) {
        source.countPoints(count);
        Coordinate[] points = new Coordinate[count];
        for (int index = 0; index < count; index++) {
            points[index] = new Coordinate(bytes.getDouble(), bytes.getDouble());
            bytes.position(bytes.position() + extras * Double.BYTES);
        }
        return points;
    }

    /** Each arc is given by its ends and a point between them. */
    private Coordinate[] chords(Coordinate[] points) {
        var line = new CoordinateList();
        for (int index = 0; index + 2 < points.length; index += 2) {
            Coordinate from = points[index];
            Coordinate to = points[index + 2];
            int turn = org.locationtech.jts.algorithm.Orientation.index(from, points[index + 1], to);
            Coordinate centre = org.locationtech.jts.geom.Triangle.circumcentre(from, points[index + 1], to);
            double start = Math.atan2(from.y - centre.y, from.x - centre.x);
            double sweep = turn == 0
                    ? 0
                    : (turn * (Math.atan2(to.y - centre.y, to.x - centre.x) - start) + 4 * Math.PI) % (2 * Math.PI);
            int count = (int) Math.ceil(Math.toDegrees(sweep) / DEGREES_A_CHORD);
            source.countPoints(count);
            line.add(from.copy(), false);
            for (int chord = 1; chord < count; chord++) {
                double angle = start + turn * sweep * chord / count;
                line.add(
                        new Coordinate(
                                centre.x + centre.distance(from) * Math.cos(angle),
                                centre.y + centre.distance(from) * Math.sin(angle)),
                        false);
            }
            line.add(to.copy(), false);
        }
        return line.toCoordinateArray();
    }
}
