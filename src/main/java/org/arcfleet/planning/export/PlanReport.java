package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ReportPage.hours;
import static org.arcfleet.planning.export.ReportPage.percent;
import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.export.PlanFigures.PriorityFigures;
import org.arcfleet.planning.export.PlanFigures.RouteFigures;
import org.arcfleet.planning.plan.MailWorkload;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.StockingRound;
import org.arcfleet.planning.sheets.PrintTerms;
import org.arcfleet.program.Preset;
import org.jspecify.annotations.Nullable;

/** Writes {@code report.html}: a page for the dispatcher, then a sheet for each crew. It has no script and no link out. */
final class PlanReport {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.ENGLISH);

    private final Plan plan;
    private final PlanFigures figures;
    private final PlanDrawing drawing;
    private final PrintTerms terms;
    private final DistanceUnits units;
    private final Writer out;
    private final ReportPage page;

    PlanReport(Plan plan, PlanFigures figures, PrintTerms terms, Writer out) {
        this.terms = terms;
        units = terms.units();
        this.plan = plan;
        this.figures = figures;
        this.drawing = new PlanDrawing(plan);
        this.out = out;
        page = new ReportPage(out);
    }

    void write() throws IOException {
        String work = Character.toUpperCase(figures.preset().charAt(0))
                + figures.preset().substring(1);
        String day = DAY.format(plan.start().atZone(plan.zone()));
        page.start(work + " plan, " + day, "");
        drawing.writeDefinitions(out);
        out.write("<section>\n<h1>" + work + " plan</h1>\n<p class=\"lead\">" + day + ", " + clock(figures.start())
                + " to " + clock(figures.end()) + " (" + escaped(figures.zone()) + ")</p>\n");
        for (String warning : plan.warnings()) {
            out.write("<p class=\"warning\">" + escaped(warning) + "</p>\n");
        }
        writeHeadlines();
        if (!plan.routes().isEmpty() || !plan.unserved().isEmpty()) {
            ReportMap.writeOverview(plan, drawing, units, out);
        }
        writeRoutes();
        writeWorkload();
        writePriorities();
        CycleTables.write(plan, units, page, out);
        writeCrewFigures();
        UnservedList.write(plan.unserved(), units, out);
        out.write("</section>\n");
        for (int route = 0; route < plan.routes().size(); route++) {
            new DriverSheet(plan, route, terms, out).write(figures.routes().get(route), drawing);
        }
        page.end(escaped(terms.language().say("sheet.footer")), plan.creditsOpenStreetMap());
    }

    private void writeHeadlines() throws IOException {
        out.write("<dl class=\"figures\">\n");
        int idle = plan.idleVehicles().size();
        page.figure(
                "Routes",
                Integer.toString(plan.routes().size()),
                idle == 0 ? "" : ValueFormats.count(idle, "vehicle") + " not needed");
        page.figure("Served", units.length(figures.serviceKm()), "");
        page.figure("Deadhead", units.length(figures.deadheadKm()), percent(figures.deadheadShare()) + " of served");
        if (figures.walkKm() > 0) {
            page.figure("On foot", units.length(figures.walkKm()), loops(figures.trips(), figures.parks()));
        }
        Double gap = figures.gap();
        page.figure(
                "Working time",
                hours(figures.cost()),
                gap == null ? "" : "within " + percent(gap) + " of the best possible");
        page.figure("Not served", figures.unservedTasks() == 0 ? "None" : units.length(figures.unservedKm()), "");
        out.write("</dl>\n");
    }

    private static String loops(int loops, int parks) {
        return ValueFormats.count(loops, "loop") + (parks == 0 ? "" : ", " + ValueFormats.count(parks, "park place"));
    }

    private void writeRoutes() throws IOException {
        if (plan.routes().isEmpty()) {
            out.write("<h2>Routes</h2>\n<p>No vehicle has work in this plan.</p>\n");
            return;
        }
        page.startTable(
                "Routes",
                "Vehicle",
                isMail() ? "Starts" : "Leaves",
                "Back",
                "Time",
                "Served",
                "Deadhead",
                isMail() ? "Loops" : "Trips",
                "U-turns");
        for (int index = 0; index < figures.routes().size(); index++) {
            RouteFigures route = figures.routes().get(index);
            page.row(
                    badge(index) + "<a href=\"#sheet-" + (index + 1) + "\">" + escaped(route.vehicle()) + "</a>",
                    clock(route.start()),
                    clock(route.end()),
                    hours(route.seconds()),
                    units.length(route.serviceKm()),
                    units.length(route.deadheadKm()),
                    route.trips(),
                    route.uTurns());
        }
        page.endTable();
        writeShape();
        if (!plan.idleVehicles().isEmpty()) {
            out.write("<p>Not needed: " + escaped(String.join(", ", plan.idleVehicles())) + ".</p>\n");
        }
    }

    private void writeShape() throws IOException {
        PlanFigures.ShapeFigures shape = figures.shape();
        if (plan.routes().size() > 1) {
            out.write("<p>The longest route is " + percent(shape.longestOverMean() - 1) + " above the mean. Work lies "
                    + units.length(shape.spreadMetres() / 1000.0)
                    + " from the middle of its route on average, and routes share "
                    + percent(shape.interlaceShare()) + " of the junctions.</p>\n");
        }
        Double kept = shape.keptShare();
        if (kept != null) {
            out.write(
                    "<p>" + percent(kept) + " of the work stays with the vehicle that had it in the last plan.</p>\n");
        }
    }

    private boolean isMail() {
        return plan.preset() == Preset.MAIL;
    }

    private void writeWorkload() throws IOException {
        MailWorkload workload = plan.workload();
        if (workload == null) {
            return;
        }
        page.startTable(
                String.format(
                        Locale.ROOT,
                        "The work fills %.1f workdays of %s",
                        workload.workdays(),
                        hours(workload.workdaySeconds())),
                "Remainder",
                "Routes",
                "Each about",
                "Remnant");
        for (MailWorkload.StaffingOption option : workload.options()) {
            page.row(
                    option.remainder() + (option.remainder().equals(workload.remainder()) ? " (this plan)" : ""),
                    option.routes(),
                    hours(option.routeSeconds()),
                    option.remnantSeconds() == 0 ? "" : hours(option.remnantSeconds()));
        }
        page.endTable();
        for (int van = 0; van < workload.stocking().size(); van++) {
            writeStocking(van + 1, workload.stocking().get(van));
        }
    }

    private void writeStocking(int van, StockingRound round) throws IOException {
        page.startTable(
                "Van " + van + " fills relay boxes: from " + round.depot() + " at " + clockAfter(round.leavesSeconds())
                        + ", back at " + clockAfter(round.backSeconds()),
                "Box",
                "Filled",
                "Needed",
                "Mail");
        for (StockingRound.StockedBox box : round.boxes()) {
            page.row(box.place(), clockAfter(box.filledSeconds()), clockAfter(box.dueSeconds()), box.load());
        }
        page.endTable();
    }

    private String clockAfter(long seconds) {
        return plan.start()
                .plusSeconds(seconds)
                .atZone(plan.zone())
                .toLocalTime()
                .truncatedTo(ChronoUnit.MINUTES)
                .toString();
    }

    private void writePriorities() throws IOException {
        if (figures.priorities().isEmpty()) {
            return;
        }
        Map<String, Function<PriorityFigures, String>> columns = new LinkedHashMap<>();
        columns.put("Priority", priority -> Integer.toString(priority.priority()));
        columns.put("Served", priority -> units.length(priority.serviceKm()));
        columns.put("Done at", priority -> clock(priority.finish()));
        columns.put("Done after", priority -> hours(priority.finishSeconds()));
        columns.put("First round", priority -> hoursIfAny(priority.firstRoundSeconds()));
        columns.put("Target", priority -> hoursIfAny(priority.targetSeconds()));
        columns.put("Late by", PlanReport::lateness);
        columns.put("Earliest possible", priority -> hoursIfAny(priority.earliestSeconds()));
        columns.values()
                .removeIf(cell -> figures.priorities().stream().map(cell).allMatch(String::isEmpty));
        page.startTable("Priorities", columns.keySet().toArray(String[]::new));
        for (PriorityFigures priority : figures.priorities()) {
            page.row(columns.values().stream().map(cell -> cell.apply(priority)).toArray());
        }
        page.endTable();
    }

    private static String hoursIfAny(@Nullable Long seconds) {
        return seconds == null ? "" : hours(seconds);
    }

    private static String lateness(PriorityFigures priority) {
        Long late = priority.lateSeconds();
        return late == null ? "" : late == 0 ? "on time" : "<b>" + ReportPage.lateBy(late) + "</b>";
    }

    private void writeCrewFigures() throws IOException {
        CrewFigures crew = figures.shape().crew();
        if (crew == null || plan.routes().isEmpty()) {
            return;
        }
        out.write("<h2>What drivers will notice</h2>\n<dl class=\"findings\">\n");
        for (Map.Entry<String, String> line : crew.inWords(units).entrySet()) {
            out.write("<dt>" + line.getKey() + "</dt><dd>" + escaped(line.getValue()) + "</dd>\n");
        }
        out.write("</dl>\n");
    }

    static String badge(int route) {
        return "<span class=\"badge " + ReportMap.colourClass(route) + "\">" + (route + 1) + "</span>";
    }

    /** The time of day, and the day too if it is not the plan's first. */
    private String clock(String timestamp) {
        OffsetDateTime time = OffsetDateTime.parse(timestamp);
        boolean firstDay =
                time.toLocalDate().equals(plan.start().atZone(plan.zone()).toLocalDate());
        return DateTimeFormatter.ofPattern(firstDay ? "HH:mm" : "EEE HH:mm", Locale.ENGLISH)
                .format(time);
    }
}
