package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.stream.Stream;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The plane of a report's maps, in metres east and south. */
public final class MapPlane {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));

    private final LonLat origin;
    private final double eastScale;

    /** Its origin is where the first of the lines begins. */
    public MapPlane(Stream<Polyline> lines) {
        origin = lines.map(Polyline::first).findFirst().orElse(new LonLat(0, 0));
        eastScale = METRES_PER_DEGREE * Math.cos(Math.toRadians(origin.lat()));
    }

    public Coordinate project(LonLat place) {
        return new Coordinate(
                (place.lon() - origin.lon()) * eastScale, (origin.lat() - place.lat()) * METRES_PER_DEGREE);
    }

    public Envelope box(Stream<Polyline> lines) {
        var box = new Envelope();
        lines.forEach(line -> include(line, box));
        return box;
    }

    void include(Polyline line, Envelope box) {
        for (int i = 0; i < line.size(); i++) {
            box.expandToInclude(project(line.point(i)));
        }
    }

    /** The lines as one SVG path with this attribute. */
    public void writePath(String attribute, String value, Collection<Polyline> lines, Writer out) throws IOException {
        var path = new StringBuilder("<path " + attribute + "=\"" + value + "\" d=\"");
        LonLat pen = null;
        long x = 0;
        long y = 0;
        for (Polyline line : lines) {
            for (int i = line.first().equals(pen) ? 1 : 0; i < line.size(); i++) {
                Coordinate point = project(line.point(i));
                // After a move, further pairs draw lines.
                path.append(i == 0 ? 'm' : ' ')
                        .append(Math.round(point.x) - x)
                        .append(' ')
                        .append(Math.round(point.y) - y);
                x = Math.round(point.x);
                y = Math.round(point.y);
            }
            pen = line.last();
        }
        out.append(path).append("\"/>\n");
    }
}
