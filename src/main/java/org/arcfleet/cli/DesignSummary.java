package org.arcfleet.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.StudyTables;
import org.arcfleet.studies.report.TradePoint;

/** A study's tables and answers, for the terminal. */
final class DesignSummary {
    private DesignSummary() {}

    static void print(StudyFigures figures, DistanceUnits units, Path report, PrintWriter out) {
        var tables = new StudyTables(figures, units);
        List<TradePoint> trade = figures.trade();
        if (trade == null) {
            table(tables.comparison(), out);
        } else {
            table(tables.trade(trade), out);
            out.println();
            table(tables.settings(trade), out);
        }
        figures.absent().forEach(plan -> out.println(plain("No plan \"" + plan.title() + "\": " + plan.reason())));
        StudyFigures.Curve curve = figures.curve();
        if (curve != null && !curve.points().isEmpty()) {
            out.println();
            table(tables.curve(curve), out);
        }
        if (!figures.depots().isEmpty()) {
            out.println();
            table(tables.depots(), out);
        }
        for (List<List<String>> rows : tables.resources().values()) {
            out.println();
            table(rows, out);
        }
        out.println();
        figures.conclusions().forEach(sentence -> out.println(plain(sentence)));
        out.println("Report: " + report);
    }

    /** A user's text cannot steer the terminal. */
    static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    private static void table(List<List<String>> rows, PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            var line = new StringBuilder(
                    row.get(0) + " ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < widths.length; column++) {
                line.append(" ".repeat(3 + widths[column] - row.get(column).length()))
                        .append(row.get(column));
            }
            out.println(plain(line.toString()));
        }
    }
}
