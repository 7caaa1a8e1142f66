package org.arcfleet.studies.report;

import static org.arcfleet.planning.export.ReportPage.hours;
import static org.arcfleet.planning.export.ReportPage.percent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Durations;
import org.arcfleet.planning.export.CrewFigures;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.studies.report.StudyFigures.Curve;
import org.arcfleet.studies.report.StudyFigures.CurvePoint;
import org.arcfleet.studies.report.StudyFigures.Finish;
import org.arcfleet.studies.report.StudyFigures.Variant;
import org.jspecify.annotations.Nullable;

/** A study's tables as rows of plain text, the first being the heads. The terminal and the report show the same. */
public record StudyTables(StudyFigures figures, DistanceUnits units) {

    public List<List<String>> comparison() {
        return figures.trade() == null
                ? sideBySide(figures.plans(), Variant::title, true)
                : sideBySide(figures.plans(), plan -> "Plan " + (figures.plans().indexOf(plan) + 1), false);
    }

    /** Each change beside the redesign with the sites as they are. */
    public List<List<String>> depots() {
        return sideBySide(
                Stream.concat(figures.plans().stream().filter(StudyTables::isBase), figures.depots().stream())
                        .toList(),
                plan -> isBase(plan) ? "Sites as they are" : plan.title(),
                false);
    }

    private static boolean isBase(Variant plan) {
        return plan.key().equals(StudyFigures.REDESIGNED);
    }

    private List<List<String>> sideBySide(List<Variant> plans, Function<Variant, String> title, boolean withPenalty) {
        var table = new Rows<>(plans);
        table.add("", title);
        table.add("Routes", plan -> Integer.toString(plan.routes().size()));
        table.add("Working time", plan -> hours(plan.workingSeconds()));
        table.add("Service", plan -> units.length(plan.serviceKm()));
        table.add("Deadhead", plan -> units.length(plan.deadheadKm()));
        table.add("Shortest route", plan -> hours(plan.shortestSeconds()));
        table.add("Mean route", plan -> hours(plan.meanSeconds()));
        table.add("Longest route", plan -> hours(plan.longestSeconds()));
        table.add("Spread of route times", plan -> hours(plan.spreadSeconds()));
        for (int priority : priorities(plans.stream().map(Variant::priorities))) {
            table.add("Priority " + priority + " done after", plan -> finish(plan.priorities(), priority));
        }
        table.add("Junctions that routes share", plan -> Math.round(100 * plan.interlaceShare()) + "%");
        addCrewFigures(table, plans);
        table.add(
                "Over the shift",
                plan -> plan.routesOverShift() == 0
                        ? "none"
                        : ValueFormats.count(plan.routesOverShift(), "route") + ", " + hours(plan.overShiftSeconds()));
        table.add("Unserved", plan -> plan.unservedTasks() == 0 ? "none" : units.length(plan.unservedKm()));
        if (!figures.serviceLevel().isEmpty()) {
            table.add("Service level", plan -> plan.meetsServiceLevel() ? "met" : "missed");
        }
        if (withPenalty) {
            table.add("CASPER's penalty", plan -> points(plan.penalty().total()));
            table.add(
                    "  minutes off target, cubed",
                    plan -> figures.targets().isEmpty()
                            ? "no targets"
                            : points(plan.penalty().time()));
            table.add("  deadhead miles", plan -> points(plan.penalty().deadhead()));
            table.add("  off-class miles / 3", plan -> points(plan.penalty().offClass()));
        }
        return table.rows;
    }

    /** A figure that applies to none of the plans has no row. */
    private void addCrewFigures(Rows<Variant> table, List<Variant> plans) {
        Map<String, Function<CrewFigures, Optional<String>>> cells = new LinkedHashMap<>();
        cells.put("Blocks split between routes", crew -> onBlocks(crew, percent(crew.splitShare())));
        cells.put("Blocks half served over 30 min", crew -> onBlocks(crew, number(crew.halfServedBlocks())));
        cells.put("Pieces of the median route", crew -> Optional.of(number(crew.medianPieces())));
        cells.put("Most pieces of a route", crew -> Optional.of(number(crew.mostPieces())));
        cells.put("Own streets passed over", crew -> Optional.of(units.length(crew.passedOverKm())));
        cells.put(
                "Changes of route on main roads",
                crew -> Optional.ofNullable(crew.mainRoads()).map(roads -> number(roads.changes())));
        cells.put(
                "Most routes on one main road",
                crew -> Optional.ofNullable(crew.mainRoads()).map(roads -> number(roads.mostVehicles())));
        cells.put(
                "Breaks and waits on busy streets",
                crew -> Optional.ofNullable(crew.busyStops())
                        .filter(stops -> stops > 0)
                        .map(StudyTables::number));
        cells.forEach((name, cell) -> {
            Function<Variant, Optional<String>> ofPlan =
                    plan -> Optional.ofNullable(plan.crew()).flatMap(cell);
            if (plans.stream().map(ofPlan).anyMatch(Optional::isPresent)) {
                table.add(name, plan -> ofPlan.apply(plan).orElse("none"));
            }
        });
    }

    private static Optional<String> onBlocks(CrewFigures crew, String text) {
        return crew.twoWayBlocks() == 0 ? Optional.empty() : Optional.of(text);
    }

    private static String number(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** One row for each plan, numbered as in the chart. */
    public List<List<String>> trade(List<TradePoint> points) {
        var table = new Rows<>(points);
        table.add("Plan", point -> points.indexOf(point) + 1 + ". " + point.title());
        for (int priority : priorities(points.stream().map(TradePoint::priorities))) {
            table.add("Priority " + priority, point -> finish(point.priorities(), priority));
        }
        table.add("Working time", point -> hours(point.workingSeconds()));
        table.add("Deadhead", point -> units.length(point.deadheadKm()) + " (" + percent(point.deadheadShare()) + ")");
        if (points.stream().anyMatch(point -> point.unservedKm() > 0)) {
            table.add("Unserved", point -> point.unservedKm() == 0 ? "none" : units.length(point.unservedKm()));
        }
        if (points.stream().anyMatch(point -> !note(point).isEmpty())) {
            table.add("Note", StudyTables::note);
        }
        return table.turned();
    }

    private static String note(TradePoint point) {
        return point.lateSeconds() > 0
                ? ReportPage.lateBy(point.lateSeconds()) + " late"
                : point.beaten() ? "beaten" : "";
    }

    /** What a program says to get each plan of the trade. */
    public List<List<String>> settings(List<TradePoint> points) {
        var table = new Rows<>(points);
        table.add("Plan", point -> points.indexOf(point) + 1 + ". " + point.title());
        table.add("priorities:", TradePoint::priorityOrder);
        table.add(
                "targets:",
                point -> point.targets().isEmpty()
                        ? ""
                        : point.targets().stream()
                                .map(target -> target.priority() + ": "
                                        + Durations.format(Duration.ofSeconds(target.seconds())))
                                .collect(Collectors.joining(", ", "{", "}")));
        return table.turned();
    }

    /** One row for each size of fleet. */
    public List<List<String>> curve(Curve curve) {
        var table = new Rows<>(curve.points());
        table.add(
                "Vehicles",
                point ->
                        point.vehicles() + (point.routes() < point.vehicles() ? " (" + point.routes() + " used)" : ""));
        List<Integer> priorities = priorities(curve.points().stream().map(CurvePoint::priorities));
        for (int priority : priorities.size() > 1 ? priorities : List.<Integer>of()) {
            table.add("Priority " + priority, point -> finish(point.priorities(), priority));
        }
        table.add("All done", point -> hours(point.finishSeconds()));
        table.add("Working time", point -> hours(point.workingSeconds()));
        table.add("Deadhead", point -> units.length(point.deadheadKm()));
        if (curve.points().stream().anyMatch(point -> point.unservedKm() > 0)) {
            table.add("Unserved", point -> point.unservedKm() == 0 ? "none" : units.length(point.unservedKm()));
        }
        table.add(
                "Service level",
                point -> point.meetsServiceLevel() ? "met" : point.routesOverShift() > 0 ? "over the shift" : "missed");
        return table.turned();
    }

    /** The tables of siting and hauling that have rows, by their titles. */
    public Map<String, List<List<String>>> resources() {
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        SitingFigures siting = figures.siting();
        if (siting != null && !siting.options().isEmpty()) {
            tables.put("Depots and fleet, by yearly cost", siting(siting.options()));
        }
        HaulingFigures hauling = figures.hauling();
        if (hauling != null && !hauling.sectors().isEmpty()) {
            tables.put("Snow hauling", sectors(hauling.sectors()));
            tables.put("Disposal sites", disposal(hauling.sites()));
        }
        return tables;
    }

    private static List<List<String>> siting(List<SitingFigures.SitingOption> options) {
        var table = new Rows<>(options);
        table.add("Depots", option -> options.indexOf(option) + 1 + ". " + String.join(", ", option.sites()));
        table.add("Fleet", SitingFigures.SitingOption::fleetInWords);
        table.add("All done", option -> hours(option.finishSeconds()));
        table.add("Sites", option -> number(option.sitesCost()));
        table.add("Trucks", option -> number(option.trucksCost()));
        table.add("Hours", option -> number(option.hoursCost()));
        table.add("In all", option -> number(option.cost()));
        return table.turned();
    }

    private static List<List<String>> sectors(List<HaulingFigures.HauledSector> sectors) {
        var table = new Rows<>(sectors);
        table.add("Sector", HaulingFigures.HauledSector::route);
        table.add("Site", HaulingFigures.HauledSector::site);
        table.add("Snow, m³", sector -> number(sector.volume()));
        table.add("Truck's cycle", sector -> hours(sector.cycleSeconds()));
        table.add("Trucks", sector -> number(sector.trucks()));
        table.add("Cost", sector -> number(sector.cost()));
        return table.turned();
    }

    private static List<List<String>> disposal(List<HaulingFigures.DisposalUse> sites) {
        var table = new Rows<>(sites);
        table.add("Site", HaulingFigures.DisposalUse::name);
        table.add("m³ an hour", site -> outOf(site.perHour(), site.mostPerHour()));
        table.add("m³ a season", site -> outOf(site.perSeason(), site.mostPerSeason()));
        return table.turned();
    }

    private static String outOf(long used, @Nullable Double most) {
        return number(used) + (most == null ? "" : " of " + number(Math.round(most)));
    }

    List<List<String>> routes(Variant plan) {
        var table = new Rows<>(plan.routes());
        table.add("Route", route -> route.vehicle());
        table.add("Class", route -> Integer.toString(route.routeClass()));
        table.add("Time", route -> hours(route.seconds()) + (route.overShiftSeconds() > 0 ? ", over the shift" : ""));
        table.add("Service", route -> units.length(route.serviceKm()));
        table.add("Deadhead", route -> units.length(route.deadheadKm()));
        table.add("Off class", route -> units.length(route.offClassKm()));
        table.add("Penalty", route -> points(route.penalty().total()));
        return table.turned();
    }

    static List<Integer> priorities(Stream<List<Finish>> finishes) {
        return finishes.flatMap(List::stream)
                .map(Finish::priority)
                .distinct()
                .sorted()
                .toList();
    }

    private static String finish(List<Finish> finishes, int priority) {
        return finishes.stream()
                .filter(finish -> finish.priority() == priority)
                .map(finish -> hours(finish.seconds()))
                .findFirst()
                .orElse("never");
    }

    private static String points(double penalty) {
        return String.format(Locale.ROOT, penalty < 1000 ? "%,.1f" : "%,.0f", penalty);
    }

    /** A row for each figure, and a column for each item. */
    private static final class Rows<T> {
        private final List<T> items;
        private final List<List<String>> rows = new ArrayList<>();

        Rows(List<T> items) {
            this.items = items;
        }

        void add(String figure, Function<T, String> cell) {
            rows.add(Stream.concat(Stream.of(figure), items.stream().map(cell)).toList());
        }

        List<List<String>> turned() {
            return Stream.iterate(0, column -> column <= items.size(), column -> column + 1)
                    .map(column -> rows.stream().map(row -> row.get(column)).toList())
                    .toList();
        }
    }
}
