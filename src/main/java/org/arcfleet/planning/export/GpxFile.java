package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;

/**
 * Writes a route as GPX 1.1: its stops as waypoints, its directions as a route, and every vertex as one track. Times
 * are in UTC, as the format demands.
 */
final class GpxFile {
    private static final String START = """
            <?xml version="1.0" encoding="UTF-8"?>
            <gpx version="1.1" creator="Arcfleet" xmlns="http://www.topografix.com/GPX/1/1">
            """;

    private final TimestampFormat times = new TimestampFormat(ZoneOffset.UTC);
    private final StringBuilder text = new StringBuilder();
    private final Writer out;

    GpxFile(Writer out) {
        this.out = out;
    }

    static boolean isOurs(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(START.length()), StandardCharsets.UTF_8).equals(START);
        }
    }

    void write(Route route) throws IOException {
        List<Step> steps = route.steps();
        String name = "<name>" + escaped(route.vehicle()) + "</name>";
        out.write(START + "<metadata>" + name + time(steps.get(0).start()) + "</metadata>\n");
        for (Step step : steps) {
            if (step.segment() == null) {
                String what = escaped((ValueFormats.word(step.action()) + " " + step.street()).strip());
                out.write(point("wpt", step.line().first(), time(step.start()) + "<name>" + what + "</name>"));
            }
        }
        out.write("<rte>" + name + "\n");
        for (Direction direction : route.directions()) {
            LonLat at = direction.step() < steps.size()
                    ? steps.get(direction.step()).line().first()
                    : steps.get(steps.size() - 1).line().last();
            out.write(point(
                    "rtept",
                    at,
                    "<name>" + escaped(direction.instruction()) + "</name><desc>" + escaped(direction.text())
                            + "</desc>"));
        }
        out.write("</rte>\n<trk>" + name + "<trkseg>\n");
        addTrackPoint(steps.get(0).line().first(), steps.get(0).start());
        for (Step step : steps) {
            writeTrack(step);
        }
        out.write("</trkseg></trk>\n</gpx>\n");
    }

    /** All but the step's first point, which is the last of the step before, timed at an even pace. */
    private void writeTrack(Step step) throws IOException {
        Polyline line = step.line();
        double millisPerMetre =
                (double) Duration.between(step.start(), step.end()).toMillis() / line.metres();
        double metres = 0;
        for (int i = 1; i < line.size() - 1; i++) {
            metres += line.point(i - 1).metresTo(line.point(i));
            addTrackPoint(line.point(i), step.start().plusMillis((long) (metres * millisPerMetre)));
        }
        addTrackPoint(line.last(), step.end());
        out.append(text);
        text.setLength(0);
    }

    private void addTrackPoint(LonLat at, Instant time) {
        ValueFormats.appendDegrees(text.append("<trkpt lat=\""), at.lat());
        ValueFormats.appendDegrees(text.append("\" lon=\""), at.lon());
        text.append("\"><time>").append(times.of(time)).append("</time></trkpt>\n");
    }

    private static String point(String element, LonLat at, String content) {
        return "<" + element + " lat=\"" + ValueFormats.degrees(at.lat()) + "\" lon=\"" + ValueFormats.degrees(at.lon())
                + "\">" + content + "</" + element + ">\n";
    }

    private String time(Instant time) {
        return "<time>" + times.of(time) + "</time>";
    }
}
