package org.arcfleet.studies.report;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.export.PlanDrawing;
import org.arcfleet.planning.export.ReportMap;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.studies.report.StudyFigures.Curve;
import org.arcfleet.studies.report.StudyFigures.Variant;

/** Writes {@code study.html}: the answers, the tables and the curve, and then a map of each plan. It has no script and no link out. */
public final class StudyReport {
    private final StudyFigures figures;
    private final StudyTables tables;
    private final DistanceUnits units;
    private final Writer out;

    private StudyReport(StudyFigures figures, DistanceUnits units, Writer out) {
        this.figures = figures;
        this.units = units;
        this.out = out;
        tables = new StudyTables(figures, units);
    }

    /** Asks for the plans by their keys, one at a time. */
    public static void write(StudyFigures figures, Function<String, Plan> plans, DistanceUnits units, Writer out)
            throws IOException {
        var report = new StudyReport(figures, units, out);
        var page = new ReportPage(out);
        page.start(report.title(), ReportPage.styles(StudyReport.class, "study.css"));
        report.writeAnswers();
        boolean credits = false;
        for (Variant variant : figures.everyPlan()) {
            Plan plan = plans.apply(variant.key());
            credits |= plan.creditsOpenStreetMap();
            report.writePlan(variant, plan);
        }
        page.end("Designed with Arcfleet. Times come from speed limits and the program's speeds.", credits);
        out.flush();
    }

    private String title() {
        return figures.trade() == null ? "Route design" : "What priorities cost";
    }

    private void writeAnswers() throws IOException {
        out.write("<section>\n<h1>" + title() + "</h1>\n<p class=\"lead\">A study of " + escaped(figures.preset())
                + " routes</p>\n<ul class=\"conclusions\">\n");
        for (String sentence : figures.conclusions()) {
            out.write("<li>" + escaped(sentence) + "</li>\n");
        }
        out.write("</ul>\n");
        for (String warning : figures.warnings()) {
            out.write("<p class=\"warning\">" + escaped(units.inText(warning)) + "</p>\n");
        }
        List<TradePoint> trade = figures.trade();
        if (trade != null) {
            out.write(TradeChart.of(trade));
            writeTable(tables.trade(trade));
            out.write("<h2>What a program says to get each plan</h2>\n");
            writeTable(tables.settings(trade));
        }
        out.write("<h2>The plans side by side</h2>\n");
        writeTable(tables.comparison());
        if (!figures.targets().isEmpty()) {
            writeNote(figures.targets().stream()
                    .map(target -> "class " + target.priority() + ", " + ReportPage.hours(target.leastSeconds())
                            + " to " + ReportPage.hours(target.mostSeconds()))
                    .collect(Collectors.joining("; ", "Target times of a route: ", ".")));
        }
        for (StudyFigures.AbsentPlan plan : figures.absent()) {
            writeNote("There is no plan \"" + plan.title() + "\". " + plan.reason());
        }
        Curve curve = figures.curve();
        if (curve != null && !curve.points().isEmpty()) {
            out.write("<h2>Fleet size against finishing time</h2>\n" + CurveChart.of(curve, figures.serviceLevel()));
            writeTable(tables.curve(curve));
        }
        if (!figures.depots().isEmpty()) {
            out.write("<h2>Depots</h2>\n");
            writeTable(tables.depots());
        }
        for (Map.Entry<String, List<List<String>>> table : tables.resources().entrySet()) {
            out.write("<h2>" + table.getKey() + "</h2>\n");
            writeTable(table.getValue());
        }
        out.write("</section>\n");
    }

    private void writeNote(String text) throws IOException {
        out.write("<p><small>" + escaped(text) + "</small></p>\n");
    }

    private void writePlan(Variant variant, Plan plan) throws IOException {
        out.write("<section class=\"sheet\">\n<h1>" + escaped(variant.title()) + "</h1>\n<p class=\"lead\">"
                + escaped(variant.description()) + "</p>\n");
        if (!plan.routes().isEmpty()) {
            var map = new StringWriter();
            var drawing = new PlanDrawing(plan);
            drawing.writeDefinitions(map);
            ReportMap.writeOverview(plan, drawing, units, map);
            // Every drawing uses the same ids. A user's text cannot look like one, since its quotes are escaped.
            out.write(map.toString()
                    .replace(" id=\"", " id=\"" + variant.key() + "-")
                    .replace(" href=\"#", " href=\"#" + variant.key() + "-"));
            writeTable(tables.routes(variant), true);
        }
        out.write("</section>\n");
    }

    private void writeTable(List<List<String>> rows) throws IOException {
        writeTable(rows, false);
    }

    private void writeTable(List<List<String>> rows, boolean withBadges) throws IOException {
        out.write("<div class=\"scroll\"><table class=\"numbers\">\n");
        for (int row = 0; row < rows.size(); row++) {
            String tag = row == 0 ? "th" : "td";
            String badge = withBadges && row > 0
                    ? "<span class=\"badge " + ReportMap.colourClass(row - 1) + "\">" + row + "</span>"
                    : "";
            out.write(rows.get(row).stream()
                    .map(ValueFormats::escaped)
                    .collect(Collectors.joining(
                            "</" + tag + "><" + tag + ">", "<tr><" + tag + ">" + badge, "</" + tag + "></tr>\n")));
        }
        out.write("</table></div>\n");
    }
}
