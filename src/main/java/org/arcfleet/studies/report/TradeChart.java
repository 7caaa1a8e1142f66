package org.arcfleet.studies.report;

import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** Working time above deadhead, both against when the main roads are done, as SVG. The lines leave out the beaten plans. */
final class TradeChart {
    private static final int LEFT = 110;
    private static final int RIGHT = 970;
    private static final int PANEL_HEIGHT = 170;
    private static final int UPPER_BOTTOM = 210;
    private static final int LOWER_BOTTOM = 440;
    private static final int MOST_TICKS_ACROSS = 8;
    private static final int MOST_TICKS_UP = 5;

    /** Deadhead is drawn in hundredths of a percent, with ticks at whole percents. */
    private static final int PER_PERCENT = 100;

    private final List<TradePoint> points;
    private final ChartDrawing svg = new ChartDrawing();
    private final long stepSeconds;
    private final long lastSeconds;

    private TradeChart(List<TradePoint> points) {
        this.points = points;
        long most =
                points.stream().mapToLong(TradePoint::mainRoadsSeconds).max().orElse(0);
        stepSeconds = ChartDrawing.timeStep(most, MOST_TICKS_ACROSS);
        lastSeconds = (most / stepSeconds + 1) * stepSeconds;
    }

    static String of(List<TradePoint> points) {
        var chart = new TradeChart(points);
        chart.panel(
                "Working time",
                "c0",
                UPPER_BOTTOM,
                TradePoint::workingSeconds,
                span -> ChartDrawing.timeStep(span, MOST_TICKS_UP),
                ChartDrawing::timeLabel);
        chart.panel(
                "Deadhead, as a share of service",
                "c5",
                LOWER_BOTTOM,
                point -> Math.round(100 * PER_PERCENT * point.deadheadShare()),
                TradeChart::percentStep,
                value -> value / PER_PERCENT + "%");
        for (long seconds = 0; seconds <= chart.lastSeconds; seconds += chart.stepSeconds) {
            chart.svg.text("middle", chart.x(seconds), LOWER_BOTTOM + 22, ChartDrawing.timeLabel(seconds));
        }
        chart.svg.text("middle", (LEFT + RIGHT) / 2, LOWER_BOTTOM + 44, "Main roads done by");
        return chart.svg.figure(
                "Working time and deadhead by when the main roads are done",
                LOWER_BOTTOM + 52,
                "The numbers are those of the table. The main roads are the streets of the highest priority."
                        + (points.stream().anyMatch(TradePoint::beaten)
                                ? " A hollow plan is beaten: another is as soon and takes less working time."
                                : ""));
    }

    private static long percentStep(long span) {
        return LongStream.of(1, 2, 5, 10, 20, 50, 100, 500)
                .map(percent -> percent * PER_PERCENT)
                .filter(step -> step * MOST_TICKS_UP >= span)
                .findFirst()
                .orElse(span);
    }

    private void panel(
            String name,
            String colour,
            int bottom,
            ToLongFunction<TradePoint> value,
            LongUnaryOperator stepOfSpan,
            LongFunction<String> label) {
        LongSummaryStatistics values = points.stream().mapToLong(value).summaryStatistics();
        long step = stepOfSpan.applyAsLong(values.getMax() - values.getMin());
        long least = values.getMin() / step * step;
        long most = (values.getMax() / step + 1) * step;
        LongUnaryOperator y = level -> bottom - PANEL_HEIGHT * (level - least) / (most - least);
        svg.text("start", LEFT, bottom - PANEL_HEIGHT - 22, name);
        for (long level = least; level <= most; level += step) {
            svg.rule("grid", LEFT, y.applyAsLong(level), RIGHT, y.applyAsLong(level));
            svg.text("end", LEFT - 8, y.applyAsLong(level) + 4, label.apply(level));
        }
        svg.line(
                colour,
                points.stream()
                        .filter(point -> !point.beaten())
                        .sorted(Comparator.comparingLong(TradePoint::mainRoadsSeconds))
                        .map(point -> x(point.mainRoadsSeconds()) + "," + y.applyAsLong(value.applyAsLong(point)))
                        .toList());
        for (TradePoint point : points) {
            long height = y.applyAsLong(value.applyAsLong(point));
            svg.dot(colour + (point.beaten() ? " beaten" : ""), x(point.mainRoadsSeconds()), height);
            svg.text("start", x(point.mainRoadsSeconds()) + 6, height - 7, Integer.toString(points.indexOf(point) + 1));
        }
    }

    private long x(long seconds) {
        return LEFT + (RIGHT - LEFT) * seconds / lastSeconds;
    }
}
