package org.arcfleet.studies.report;

import java.util.List;
import org.arcfleet.planning.export.ReportPage;

/** The SVG of a study's chart, 1,000 units wide. Its classes are those of {@code study.css}. */
final class ChartDrawing {
    private static final List<Integer> TICK_MINUTES = List.of(1, 5, 15, 30, 60, 120, 240, 480, 1440, 14_400);

    private final StringBuilder svg = new StringBuilder();

    /** A round step in seconds, of which at most so many cover the span. */
    static long timeStep(long spanSeconds, int mostTicks) {
        return 60L
                * TICK_MINUTES.stream()
                        .filter(minutes -> 60L * minutes * mostTicks >= spanSeconds)
                        .findFirst()
                        .orElse(TICK_MINUTES.get(TICK_MINUTES.size() - 1));
    }

    static String timeLabel(long seconds) {
        return ReportPage.hours(seconds).replace(" 00 min", "");
    }

    void rule(String classes, long x1, long y1, long x2, long y2) {
        svg.append("<path class=\"" + classes + "\" d=\"M" + x1 + " " + y1 + "L" + x2 + " " + y2 + "\"/>\n");
    }

    void text(String anchor, long x, long y, String text) {
        svg.append("<text text-anchor=\"" + anchor + "\" x=\"" + x + "\" y=\"" + y + "\">" + text + "</text>\n");
    }

    /** Through places given as X,Y. */
    void line(String colour, List<String> places) {
        svg.append("<polyline class=\"series " + colour + "\" points=\"" + String.join(" ", places) + "\"/>\n");
    }

    void dot(String classes, long x, long y) {
        svg.append("<circle class=\"" + classes + "\" cx=\"" + x + "\" cy=\"" + y + "\" r=\"4\"/>\n");
    }

    String figure(String label, int height, CharSequence caption) {
        return "<figure><svg class=\"chart\" role=\"img\" aria-label=\"" + label + "\" viewBox=\"0 0 1000 " + height
                + "\">\n" + svg + "</svg>\n<figcaption>" + caption + "</figcaption></figure>\n";
    }
}
