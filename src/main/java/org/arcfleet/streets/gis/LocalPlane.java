package org.arcfleet.streets.gis;

import org.arcfleet.streets.LonLat;
import org.locationtech.jts.geom.Coordinate;

/** Metres east and north of a place, which is exact enough across a county to tell what touches. */
record LocalPlane(LonLat origin) {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));

    Coordinate of(Coordinate lonLat) {
        return new Coordinate((lonLat.x - origin.lon()) * eastScale(), (lonLat.y - origin.lat()) * METRES_PER_DEGREE);
    }

    LonLat place(Coordinate point) {
        return new LonLat(origin.lon() + point.x / eastScale(), origin.lat() + point.y / METRES_PER_DEGREE);
    }

    private double eastScale() {
        return METRES_PER_DEGREE * Math.max(0.01, Math.cos(Math.toRadians(origin.lat())));
    }
}
