package org.arcfleet.studies.report;

import java.util.List;
import java.util.function.ToLongFunction;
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

    private final List<CurvePoint> points;
    private final long tickSeconds;
    private final long topSeconds;
    private final ChartDrawing svg = new ChartDrawing();

    private CurveChart(Curve curve, List<Deadline> level) {
        points = curve.points();
        long most = Math.max(
                points.stream().mapToLong(CurvePoint::finishSeconds).max().orElse(1),
                level.stream().mapToLong(Deadline::seconds).max().orElse(1));
        tickSeconds = ChartDrawing.timeStep(most, MOST_TICKS);
        topSeconds = (most / tickSeconds + 1) * tickSeconds;
    }

    /** The curve must have a point. */
    static String of(Curve curve, List<Deadline> level) {
        var chart = new CurveChart(curve, level);
        chart.axes();
        Integer fewest = curve.fewest();
        if (fewest != null) {
            chart.svg.rule("fewest", chart.x(fewest), TOP, chart.x(fewest), BOTTOM);
            chart.svg.text("middle", chart.x(fewest), TOP - 10, "Fewest: " + fewest);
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
            chart.svg.rule(
                    "limit " + (priority == null ? "all" : ReportMap.colourClass(priorities.indexOf(priority))),
                    LEFT,
                    y,
                    RIGHT,
                    y);
            chart.svg.text(
                    "start", RIGHT + 8, y + 4, priority == null ? "Limit for all" : "Limit for priority " + priority);
        }
        return chart.svg.figure("Finishing time by the number of vehicles", 420, keys);
    }

    private void axes() {
        for (long seconds = 0; seconds <= topSeconds; seconds += tickSeconds) {
            svg.rule("grid", LEFT, y(seconds), RIGHT, y(seconds));
            svg.text("end", LEFT - 8, y(seconds) + 4, ChartDrawing.timeLabel(seconds));
        }
        points.forEach(
                point -> svg.text("middle", x(point.vehicles()), BOTTOM + 20, Integer.toString(point.vehicles())));
        svg.text("middle", (LEFT + RIGHT) / 2, BOTTOM + 42, "Vehicles");
    }

    /** Gives its key for the caption. */
    private String line(String colour, ToLongFunction<CurvePoint> time, String name) {
        svg.line(
                colour,
                points.stream()
                        .map(point -> x(point.vehicles()) + "," + y(time.applyAsLong(point)))
                        .toList());
        points.forEach(point -> svg.dot(colour, x(point.vehicles()), y(time.applyAsLong(point))));
        return "<span><svg width=\"28\" height=\"8\"><path d=\"m2 4h24\" class=\"series " + colour + "\"/></svg> "
                + name + "</span>";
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
