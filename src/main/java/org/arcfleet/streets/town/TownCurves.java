package org.arcfleet.streets.town;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The drawing tools for the demo town. Trigonometry is strict, so that every machine draws the same town. */
final class TownCurves {
    static final GeometryFactory PLANE = new GeometryFactory();

    private static final int STEPS = 16;

    private TownCurves() {}

    /** A smooth line through the points x, y, x, y and so on. */
    static LineString through(double... xys) {
        List<Coordinate> points = new ArrayList<>();
        int last = xys.length / 2 - 1;
        for (int i = 0; i < last; i++) {
            int[] around = {Math.max(i - 1, 0), i, i + 1, Math.min(i + 2, last)};
            for (int step = 0; step < STEPS; step++) {
                double t = (double) step / STEPS;
                points.add(new Coordinate(catmullRom(xys, around, 0, t), catmullRom(xys, around, 1, t)));
            }
        }
        points.add(new Coordinate(xys[2 * last], xys[2 * last + 1]));
        return (LineString) DouglasPeuckerSimplifier.simplify(line(points), 0.3);
    }

    private static double catmullRom(double[] xys, int[] around, int axis, double t) {
        double a = xys[2 * around[0] + axis];
        double b = xys[2 * around[1] + axis];
        double c = xys[2 * around[2] + axis];
        double d = xys[2 * around[3] + axis];
        return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
    }

    static LineString line(List<Coordinate> points) {
        return PLANE.createLineString(points.toArray(Coordinate[]::new));
    }

    /** Anticlockwise. */
    static LineString circle(Coordinate centre, double radius) {
        return line(IntStream.rangeClosed(0, 24)
                .mapToObj(i -> ahead(centre, (i + 3) % 24 * Math.PI / 12, radius))
                .toList());
    }

    static Coordinate ahead(Coordinate from, double radians, double metres) {
        return new Coordinate(from.x + metres * StrictMath.cos(radians), from.y + metres * StrictMath.sin(radians));
    }

    static double heading(Coordinate from, Coordinate to) {
        return StrictMath.atan2(to.y - from.y, to.x - from.x);
    }

    static List<LineString> lines(Geometry geometry) {
        return Arrays.stream(LineStringExtracter.getLines(geometry).toArray())
                .map(LineString.class::cast)
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
