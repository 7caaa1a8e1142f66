package org.arcfleet.studies.report;

import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.arcfleet.planning.export.ReportMap;
import org.arcfleet.studies.report.StudyFigures.Curve;
import org.arcfleet.studies.report.StudyFigures.CurvePoint;
import org.arcfleet.studies.report.StudyFigures.Deadline;
import org.arcfleet.studies.report.StudyFigures.Finish;

/** Fleet size against finishing time, as SVG: a line for all the work, and one for each priority that is done sooner. */
final class CurveChart {
    private static final int LEFT = 90;
    private static final int RIGHT = 850;
    private static final int TOP = 30;
    private static final int BOTTOM = 370;
    private static final int MOST_TICKS = 8;
    private static final List<Integer> TICK_MINUTES = List.of(1, 5, 15, 30, 60, 120, 240, 480, 1440, 14_400);

    private final List<CurvePoint> points;
    private final long tickSeconds;
    private final long topSeconds;
    private final StringBuilder svg = new StringBuilder();

    private CurveChart(Curve curve, List<Deadline> level) {
        points = curve.points();
        long most = Math.max(
                points.stream().mapToLong(CurvePoint::finishSeconds).max().orElse(1),
                level.stream().mapToLong(Deadline::seconds).max().orElse(1));
        tickSeconds = 60L
                * TICK_MINUTES.stream()
                        .filter(minutes -> 60L * minutes * MOST_TICKS >= most)
                        .findFirst()
                        .orElse(TICK_MINUTES.get(TICK_MINUTES.size() - 1));
        topSeconds = (most / tickSeconds + 1) * tickSeconds;
    }

    /** The curve must have a point. */
    static String of(Curve curve, List<Deadline> level) {
        var chart = new CurveChart(curve, level);
        chart.axes();
        Integer fewest = curve.fewest();
        if (fewest != null) {
            chart.rule("fewest", chart.x(fewest), TOP, chart.x(fewest), BOTTOM);
            chart.text("middle", chart.x(fewest), TOP - 10, "Fewest: " + fewest);
        }
        List<Integer> priorities =
                StudyTables.priorities(curve.points().stream().map(CurvePoint::priorities));
        var keys = new StringBuilder();
        for (int priority : priorities) {
            ToLongFunction<CurvePoint> time = point -> point.priorities().stream()
                    .filter(finish -> finish.priority() == priority)
                    .mapToLong(Finish::seconds)
                    .sum();
            if (curve.points().stream().anyMatch(point -> time.applyAsLong(point) < point.finishSeconds())) {
                keys.append(
                        chart.line(ReportMap.colourClass(priorities.indexOf(priority)), time, "Priority " + priority));
            }
        }
        keys.append(chart.line("all", CurvePoint::finishSeconds, "All streets"));
        for (Deadline limit : level) {
            Integer priority = limit.priority();
            long y = chart.y(limit.seconds());
            chart.rule(
                    "limit " + (priority == null ? "all" : ReportMap.colourClass(priorities.indexOf(priority))),
                    LEFT,
                    y,
                    RIGHT,
                    y);
            chart.text(
                    "start", RIGHT + 8, y + 4, priority == null ? "Limit for all" : "Limit for priority " + priority);
        }
        return "<figure><svg class=\"chart\" role=\"img\" aria-label=\"Finishing time by the number of vehicles\""
                + " viewBox=\"0 0 1000 420\">\n" + chart.svg + "</svg>\n<figcaption>" + keys
                + "</figcaption></figure>\n";
    }

    private void axes() {
        for (long seconds = 0; seconds <= topSeconds; seconds += tickSeconds) {
            rule("grid", LEFT, y(seconds), RIGHT, y(seconds));
            text("end", LEFT - 8, y(seconds) + 4, StudyTables.hours(seconds).replace(" 00 min", ""));
        }
        points.forEach(point -> text("middle", x(point.vehicles()), BOTTOM + 20, Integer.toString(point.vehicles())));
        text("middle", (LEFT + RIGHT) / 2, BOTTOM + 42, "Vehicles");
    }

    /** Gives its key for the caption. */
    private String line(String colour, ToLongFunction<CurvePoint> time, String name) {
        svg.append("<polyline class=\"series " + colour + "\" points=\""
                + points.stream()
                        .map(point -> x(point.vehicles()) + "," + y(time.applyAsLong(point)))
                        .collect(Collectors.joining(" "))
                + "\"/>\n");
        points.forEach(point -> svg.append(String.format(
                Locale.ROOT,
                "<circle class=\"%s\" cx=\"%d\" cy=\"%d\" r=\"4\"/>%n",
                colour,
                x(point.vehicles()),
                y(time.applyAsLong(point)))));
        return "<span><svg width=\"28\" height=\"8\"><path d=\"m2 4h24\" class=\"series " + colour + "\"/></svg> "
                + name + "</span>";
    }

    private void rule(String classes, long x1, long y1, long x2, long y2) {
        svg.append("<path class=\"" + classes + "\" d=\"M" + x1 + " " + y1 + "L" + x2 + " " + y2 + "\"/>\n");
    }

    private void text(String anchor, long x, long y, String text) {
        svg.append("<text text-anchor=\"" + anchor + "\" x=\"" + x + "\" y=\"" + y + "\">" + text + "</text>\n");
    }

    private long x(int vehicles) {
        int first = points.get(0).vehicles();
        int span = points.get(points.size() - 1).vehicles() - first;
        return Math.round(LEFT + (RIGHT - LEFT) * (vehicles - first + 0.5) / (span + 1));
    }

    private long y(long seconds) {
        return Math.round(BOTTOM - (double) (BOTTOM - TOP) * seconds / topSeconds);
    }
}
