package org.arcfleet.streets;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A place in WGS84 degrees. */
public record LonLat(double lon, double lat) {
    private static final double EARTH_RADIUS_METRES = 6_371_008.8;

    /** Whether both numbers are within their range. */
    public boolean onEarth() {
        return Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
    }

    /** The great-circle distance. */
    public double metresTo(LonLat other) {
        double sinLat = Math.sin(Math.toRadians(other.lat - lat) / 2);
        double sinLon = Math.sin(Math.toRadians(other.lon - lon) / 2);
        double chord =
                sinLat * sinLat + Math.cos(Math.toRadians(lat)) * Math.cos(Math.toRadians(other.lat)) * sinLon * sinLon;
        double sine = Math.min(1, Math.sqrt(chord));
        // Within about a kilometre an angle equals its sine to a billionth, and asin is slow.
        return 2 * EARTH_RADIUS_METRES * (sine < 7e-5 ? sine : Math.asin(sine));
    }

    /** The compass bearing of a nearby place: 0 is north and 90 is east. */
    public double bearingTo(LonLat other) {
        double eastward = other.lon - lon;
        double east = (Math.abs(eastward) < 180 ? eastward : Math.IEEEremainder(eastward, 360))
                * Math.cos(Math.toRadians(lat));
        return (Math.toDegrees(Math.atan2(east, other.lat - lat)) + 360) % 360;
    }

    /** What was meant, if the two numbers were given in the wrong order. */
    public LonLat swapped() {
        return new LonLat(/* lon= */ lat, /* lat= */ lon);
    }

    /** As users type it: LON,LAT. */
    @Override
    public String toString() {
        return degrees(lon) + "," + degrees(lat);
    }

    private static String degrees(double value) {
        return BigDecimal.valueOf(value)
                .setScale(7, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The place at this share of the straight way to a nearby one. */
    public LonLat toward(LonLat other, double share) {
        return new LonLat(lon + share * (other.lon - lon), lat + share * (other.lat - lat));
    }

    /** The point of a nearby straight piece that is nearest to this one. */
    public LonLat nearestOn(LonLat from, LonLat to) {
        double scale = Math.cos(Math.toRadians(lat));
        double east = (to.lon - from.lon) * scale;
        double north = to.lat - from.lat;
        double along = (lon - from.lon) * scale * east + (lat - from.lat) * north;
        return along <= 0 ? from : from.toward(to, Math.min(1, along / (east * east + north * north)));
    }
}
