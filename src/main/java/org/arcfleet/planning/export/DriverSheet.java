package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.arcfleet.planning.export.PlanFigures.RouteFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.sheets.PrintTerms;
import org.arcfleet.planning.sheets.SheetLine;

/**
 * One vehicle's paper: a first page with its map and a work log, and then its directions. Each page names the vehicle and its own number,
 * so that loose ones can be told apart.
 */
final class DriverSheet {
    /** What fits on a page of A4 or Letter, and in a row of it. */
    private static final int ROWS_A_PAGE = 48;

    private static final int LETTERS_A_ROW = 84;
    private static final int LOG_ROWS = 6;
    private static final List<String> LOG_COLUMNS =
            List.of("out", "back", "odometerOut", "odometerBack", "material", "amount", "notes");

    private final Plan plan;
    private final int index;
    private final Route route;
    private final PrintTerms terms;
    private final Writer out;
    private final List<SheetLine> lines;
    private final DateTimeFormatter clock;

    /** For the plan's route at this index. */
    DriverSheet(Plan plan, int index, PrintTerms terms, Writer out) {
        this.plan = plan;
        this.index = index;
        this.terms = terms;
        this.out = out;
        route = plan.routes().get(index);
        lines = SheetLine.allOf(route);
        clock = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT).withZone(plan.zone());
    }

    /** As a file of its own. */
    void writeAlone(RouteFigures figures) throws IOException {
        var page = new ReportPage(out);
        page.start(escaped(route.vehicle()) + ", " + day(), "", terms.language());
        var drawing = new PlanDrawing(plan, index);
        drawing.writeDefinitions(out);
        write(figures, drawing);
        page.end(text("sheet.footer"), plan.creditsOpenStreetMap());
    }

    void write(RouteFigures figures, PlanDrawing drawing) throws IOException {
        List<List<String>> pages = pages();
        String vehicle = escaped(route.vehicle());
        out.write("<section class=\"sheet\" lang=\"" + terms.language().tag() + "\" id=\"sheet-" + (index + 1)
                + "\">\n<h1>"
                + PlanReport.badge(index) + vehicle + "</h1>\n<p class=\"lead\">"
                + text("work." + ValueFormats.word(plan.preset())) + ", " + day()
                + " · <b>" + escaped(terms.say(terms.status())) + "</b> · "
                + text("sheet.page", "1", String.valueOf(pages.size() + 1)) + "</p>\n");
        writeFigures(figures);
        ReportMap.writeRoute(plan, index, lines, drawing, terms, out);
        writeLog();
        for (int page = 0; page < pages.size(); page++) {
            out.write("<div class=\"block\"><h2>" + vehicle + ", " + day() + " · " + escaped(terms.say(terms.status()))
                    + " · "
                    + text("sheet.page", String.valueOf(page + 2), String.valueOf(pages.size() + 1))
                    + "</h2>\n<p><small>" + text("sheet.key") + "</small></p>\n<ol>\n"
                    + String.join("", pages.get(page)) + "</ol></div>\n");
        }
        out.write("</section>\n");
    }

    private void writeFigures(RouteFigures figures) throws IOException {
        var page = new ReportPage(out);
        boolean walks = figures.walkKm() > 0;
        out.write("<dl class=\"figures\">\n");
        page.figure(text("sheet.start"), clock.format(route.steps().get(0).start()), "");
        page.figure(
                text("sheet.end"),
                clock.format(route.steps().get(route.steps().size() - 1).end()),
                text("sheet.after", ReportPage.hours(figures.seconds())));
        page.figure(
                text("sheet.served"),
                length(figures.serviceKm()),
                figures.trips() > 1 && !walks ? text("sheet.trips", String.valueOf(figures.trips())) : "");
        if (walks) {
            page.figure(
                    text("sheet.onFoot"),
                    length(figures.walkKm()),
                    text("sheet.loops", String.valueOf(figures.trips())));
        }
        page.figure(text(walks ? "sheet.notServing" : "sheet.driveOnly"), length(figures.deadheadKm()), "");
        out.write("<div class=\"driver\"><dt>" + text("sheet.driver") + "</dt><dd></dd></div>\n</dl>\n");
    }

    private void writeLog() throws IOException {
        out.write("<table class=\"log\"><caption>" + text("sheet.log") + "</caption>\n<tr>");
        for (String column : LOG_COLUMNS) {
            out.write("<th>" + text("sheet.log." + column) + "</th>");
        }
        out.write("</tr>\n" + ("<tr>" + "<td></td>".repeat(LOG_COLUMNS.size()) + "</tr>\n").repeat(LOG_ROWS)
                + "</table>\n");
    }

    private List<List<String>> pages() {
        List<List<String>> pages = new ArrayList<>();
        int rows = ROWS_A_PAGE;
        for (int number = 1; number <= lines.size(); number++) {
            SheetLine line = lines.get(number - 1);
            List<SheetLine.LineClause> clauses = line.clauses(terms);
            int letters = clauses.stream()
                            .mapToInt(clause -> clause.text().length() + 5)
                            .sum()
                    + (line.roundTheBlock() ? 20 : 0);
            rows += 1 + letters / LETTERS_A_ROW;
            if (rows > ROWS_A_PAGE) {
                pages.add(new ArrayList<>());
                rows = 1 + letters / LETTERS_A_ROW;
            }
            pages.get(pages.size() - 1).add(item(number, line, clauses));
        }
        return pages;
    }

    private String item(int number, SheetLine line, List<SheetLine.LineClause> clauses) {
        List<Step> steps = route.steps();
        Instant time = line.firstStep() < steps.size()
                ? steps.get(line.firstStep()).start()
                : steps.get(steps.size() - 1).end();
        var item = new StringBuilder(
                line.isStop() ? "<li class=\"stop\">" : clauses.get(0).onFoot() ? "<li class=\"walk\">" : "<li>");
        item.append("<small>")
                .append(number)
                .append("</small><time>")
                .append(clock.format(time))
                .append("</time><p>");
        if (line.roundTheBlock()) {
            item.append("<u>").append(text("sheet.roundTheBlock")).append("</u> ");
        }
        for (SheetLine.LineClause clause : clauses) {
            String words = escaped(clause.text());
            String street = escaped(clause.street());
            int at = street.isEmpty() ? -1 : clause.text().indexOf(clause.street());
            item.append(clause.serves() || line.isStop() ? "<span><i>" : "<span class=\"drive\"><i>")
                    .append(clause.arrow())
                    .append("</i> ")
                    .append(
                            at < 0
                                    ? words
                                    : escaped(clause.text().substring(0, at)) + "<b>" + street + "</b>"
                                            + escaped(clause.text()
                                                    .substring(
                                                            at + clause.street().length())))
                    .append("</span> ");
        }
        return item.append("</p><em>")
                .append(line.isStop() ? "" : terms.distance(line.metres()))
                .append("</em></li>\n")
                .toString();
    }

    private String day() {
        return escaped(terms.language()
                .format("format.date", route.steps().get(0).start().atZone(plan.zone())));
    }

    private String length(double km) {
        return terms.language().figure(terms.units().length(km));
    }

    private String text(String code, Object... values) {
        return escaped(terms.language().say(code, values));
    }
}
