package org.arcfleet.planning.export;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.streets.LonLat;

/** Writes {@code routes.kml}: a folder for each route, with a line for each stretch of its directions, and one for what is unserved. */
final class KmlFile {
    /** Those of the dashboard, as KML has them: blue, green, red. */
    private static final List<String> COLOURS =
            List.of("b27200", "009fe6", "739e00", "a779cc", "882233", "e9b456", "339999", "552288");

    private KmlFile() {}

    static void write(Plan plan, Writer out) throws IOException {
        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>"
                        + ValueFormats.word(plan.preset()) + " " + new TimestampFormat(plan.zone()).of(plan.start())
                        + "</name>\n");
        for (int index = 0; index < COLOURS.size(); index++) {
            out.write(style("serve-" + index, "ff" + COLOURS.get(index), 4)
                    + style("drive-" + index, "99" + COLOURS.get(index), 1));
        }
        out.write(style("unserved", "ff1e26b3", 6));
        for (int index = 0; index < plan.routes().size(); index++) {
            write(plan.routes().get(index), index % COLOURS.size(), new TimestampFormat(plan.zone()), out);
        }
        out.write("<Folder><name>Unserved</name>\n");
        for (UnservedEntry task : plan.unserved()) {
            out.write("<Placemark><name>" + text(task.street()) + "</name><description>" + text(task.reason())
                    + "</description><styleUrl>#unserved</styleUrl>"
                    + geometry(task.line().points()) + "</Placemark>\n");
        }
        out.write("</Folder>\n</Document></kml>\n");
    }

    private static void write(Route route, int colour, TimestampFormat times, Writer out) throws IOException {
        out.write("<Folder><name>" + text(route.vehicle()) + "</name>\n");
        for (int line = 1; line < route.directions().size(); line++) {
            Direction direction = route.directions().get(line - 1);
            List<Step> steps = route.steps()
                    .subList(direction.step(), route.directions().get(line).step());
            List<LonLat> points = new ArrayList<>(List.of(steps.get(0).line().first()));
            for (Step step : steps) {
                for (int i = 1; i < step.line().size(); i++) {
                    points.add(step.line().point(i));
                }
            }
            out.write("<Placemark><name>" + line + ". " + text(direction.text()) + "</name><TimeSpan><begin>"
                    + times.of(steps.get(0).start()) + "</begin><end>"
                    + times.of(steps.get(steps.size() - 1).end()) + "</end></TimeSpan><styleUrl>#"
                    + (direction.action() == Step.Action.SERVE ? "serve-" : "drive-") + colour
                    + "</styleUrl><ExtendedData>" + data("route", text(route.vehicle()))
                    + data("seq", Integer.toString(line))
                    + data("action", ValueFormats.word(requireNonNullElse(direction.action(), Step.Action.WAIT)))
                    + data("direction", "forward") + "</ExtendedData>" + geometry(points) + "</Placemark>\n");
        }
        out.write("</Folder>\n");
    }

    /** Viewers show a name or a description as HTML, so markup in one must not survive the reading of the XML. */
    private static String text(String value) {
        return ValueFormats.escaped(value.replace('<', '‹').replace('>', '›'));
    }

    private static String data(String name, String value) {
        return "<Data name=\"" + name + "\"><value>" + value + "</value></Data>";
    }

    private static String style(String id, String colour, int width) {
        return "<Style id=\"" + id + "\"><LineStyle><color>" + colour + "</color><width>" + width
                + "</width></LineStyle></Style>\n";
    }

    private static String geometry(List<LonLat> points) {
        var text = new StringBuilder(
                points.size() == 1 ? "<Point><coordinates>" : "<LineString><tessellate>1</tessellate><coordinates>");
        for (int i = 0; i < points.size(); i++) {
            ValueFormats.appendDegrees(
                    text.append(i == 0 ? "" : " "), points.get(i).lon());
            ValueFormats.appendDegrees(text.append(','), points.get(i).lat());
        }
        return text.append(points.size() == 1 ? "</coordinates></Point>" : "</coordinates></LineString>")
                .toString();
    }
}
