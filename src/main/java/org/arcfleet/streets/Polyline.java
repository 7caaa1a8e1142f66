package org.arcfleet.streets;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/** An immutable line of one or more points, held in units of 1e-7 degrees as OpenStreetMap does. */
public final class Polyline {
    private static final double UNITS_PER_DEGREE = 1e7;

    /** A heading is taken over this distance, so that a kink at the kerb does not make a turn. */
    private static final double HEADING_METRES = 12;

    private final int[] lonLats;
    private final double metres;

    private Polyline(int[] lonLats) {
        this.lonLats = lonLats;
        double sum = 0;
        for (int i = 1; i < size(); i++) {
            sum += point(i - 1).metresTo(point(i));
        }
        this.metres = sum;
    }

    private Polyline(int[] lonLats, double metres) {
        this.lonLats = lonLats;
        this.metres = metres;
    }

    public static Polyline of(List<LonLat> points) {
        int[] lonLats = new int[2 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            lonLats[2 * i] = (int) Math.round(points.get(i).lon() * UNITS_PER_DEGREE);
            lonLats[2 * i + 1] = (int) Math.round(points.get(i).lat() * UNITS_PER_DEGREE);
        }
        return new Polyline(lonLats);
    }

    public int size() {
        return lonLats.length / 2;
    }

    public LonLat point(int index) {
        return new LonLat(lonLats[2 * index] / UNITS_PER_DEGREE, lonLats[2 * index + 1] / UNITS_PER_DEGREE);
    }

    public List<LonLat> points() {
        LonLat[] points = new LonLat[size()];
        Arrays.setAll(points, this::point);
        return List.of(points);
    }

    /** A point on the line near its middle, to say where the line is. */
    public LonLat middle() {
        LonLat before = point((size() - 1) / 2);
        LonLat after = point(size() / 2);
        return of(List.of(new LonLat((before.lon() + after.lon()) / 2, (before.lat() + after.lat()) / 2)))
                .first();
    }

    /** The place at this share of its length. */
    public LonLat pointAt(double share) {
        double left = share * metres;
        for (int i = 1; i < size(); i++) {
            double piece = point(i - 1).metresTo(point(i));
            if (left < piece) {
                return of(List.of(point(i - 1).toward(point(i), left / piece))).first();
            }
            left -= piece;
        }
        return last();
    }

    public LonLat first() {
        return point(0);
    }

    public LonLat last() {
        return point(size() - 1);
    }

    public Polyline reversed() {
        int[] reversed = new int[lonLats.length];
        for (int i = 0; i < lonLats.length; i += 2) {
            reversed[i] = lonLats[lonLats.length - 2 - i];
            reversed[i + 1] = lonLats[lonLats.length - 1 - i];
        }
        return new Polyline(reversed, metres);
    }

    public double metres() {
        return metres;
    }

    /** How far a nearby place is from the nearest point of the line. */
    public double metresFrom(LonLat place) {
        Coordinate[] around = points().stream()
                .map(point -> new Coordinate(
                        place.metresTo(point) * Math.sin(Math.toRadians(place.bearingTo(point))),
                        place.metresTo(point) * Math.cos(Math.toRadians(place.bearingTo(point)))))
                .toArray(Coordinate[]::new);
        return Distance.pointToSegmentString(new Coordinate(), around);
    }

    /** The compass bearing on which the line sets out. */
    public double startBearing() {
        int ahead = Math.min(1, size() - 1);
        while (ahead < size() - 1 && first().metresTo(point(ahead)) < HEADING_METRES) {
            ahead++;
        }
        return first().bearingTo(point(ahead));
    }

    /** The compass bearing on which the line arrives. */
    public double endBearing() {
        return (reversed().startBearing() + 180) % 360;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Polyline line && Arrays.equals(lonLats, line.lonLats);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lonLats);
    }

    @Override
    public String toString() {
        return first() + " to " + last();
    }
}
