package org.arcfleet.service.api;

import java.util.List;
import org.arcfleet.streets.LonLat;

/** Lines in the encoded polyline format with 6 decimals, as Valhalla and OSRM write them: a tenth of the size of GeoJSON. */
public final class EncodedLine {
    private static final double UNITS_PER_DEGREE = 1e6;
    private static final int CHUNK_BITS = 5;
    private static final int MORE = 1 << CHUNK_BITS;
    private static final int FIRST_CHARACTER = 63;

    private EncodedLine() {}

    public static String of(List<LonLat> line) {
        var text = new StringBuilder();
        long lat = 0;
        long lon = 0;
        for (LonLat point : line) {
            long nextLat = Math.round(point.lat() * UNITS_PER_DEGREE);
            long nextLon = Math.round(point.lon() * UNITS_PER_DEGREE);
            append(nextLat - lat, text);
            append(nextLon - lon, text);
            lat = nextLat;
            lon = nextLon;
        }
        return text.toString();
    }

    private static void append(long difference, StringBuilder text) {
        long bits = difference < 0 ? ~(difference << 1) : difference << 1;
        for (; bits >= MORE; bits >>= CHUNK_BITS) {
            text.append((char) (FIRST_CHARACTER + (MORE | (bits & (MORE - 1)))));
        }
        text.append((char) (FIRST_CHARACTER + bits));
    }
}
