package org.arcfleet.studies.calendars;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.export.ReportMap;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;

/** A calendar on one page: a map of its days, their figures, and what a change buys. */
final class CalendarReport {
    private CalendarReport() {}

    static void write(CalendarFigures figures, CalendarDays days, Network network, DistanceUnits units, Writer out)
            throws IOException {
        var page = new ReportPage(out);
        page.start("Calendar", "");
        out.write("<section>\n<h1>Calendar</h1>\n<p>" + String.join(" ", figures.conclusions()) + "</p>\n");
        for (String warning : figures.warnings()) {
            out.write("<p class=\"warning\">" + ValueFormats.escaped(units.inText(warning)) + "</p>\n");
        }
        for (List<CalendarFigures.DayFigures> some : byMap(figures)) {
            ReportMap.writeLayers("Map of the days", layers(some, days, network), units, out);
        }
        page.startTable(
                "Days", "Day", "Working time", "Vehicles", "Served", "Deadhead", "Unserved", "Load", "Households");
        for (CalendarFigures.DayFigures day : figures.days()) {
            page.row(
                    day.title(),
                    ReportPage.hours(day.seconds()),
                    day.vehicles(),
                    units.length(day.serviceKm()),
                    units.length(day.deadheadKm()),
                    units.length(day.unservedKm()),
                    String.format(Locale.ROOT, "%,.1f t", day.load() / 1000),
                    String.format(Locale.ROOT, "%,d", day.households()));
        }
        page.endTable();
        if (figures.changes().size() > 1) {
            page.startTable("What a change buys", "Households moved", "Longest day above the mean");
            for (CalendarFigures.ChangePoint point : figures.changes()) {
                page.row(
                        String.format(Locale.ROOT, "%,d", point.households()),
                        ReportPage.percent(point.longestOverMean() - 1));
            }
            page.endTable();
        }
        out.write("</section>\n");
        page.end(
                "Each day has its own report, with a sheet for each driver.",
                network.places().openStreetMap());
    }

    /** By week and run. */
    private static Collection<List<CalendarFigures.DayFigures>> byMap(CalendarFigures figures) {
        return figures.days().stream()
                .filter(day -> day.serviceKm() > 0)
                .collect(Collectors.groupingBy(
                        day -> day.name().replaceFirst("-[a-z]{3}", ""), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static List<ReportMap.MapLayer> layers(
            List<CalendarFigures.DayFigures> some, CalendarDays days, Network network) {
        List<String> names = some.stream().map(CalendarFigures.DayFigures::name).toList();
        Map<List<String>, List<Polyline>> lines = new HashMap<>();
        for (CalendarDays.SegmentWeek own : days.segments()) {
            lines.computeIfAbsent(own.days().stream().filter(names::contains).toList(), unused -> new ArrayList<>())
                    .add(network.segments().get(network.indexOf(own.segment())).line());
        }
        List<ReportMap.MapLayer> layers = new ArrayList<>(List.of(new ReportMap.MapLayer(
                "street",
                "other streets",
                network.segments().stream().map(Segment::line).toList())));
        lines.keySet().stream()
                .filter(own -> !own.isEmpty())
                .sorted(Comparator.<List<String>>comparingInt(List::size)
                        .thenComparingInt(own -> names.indexOf(own.get(0)))
                        .thenComparing(String::valueOf))
                .forEach(own -> layers.add(new ReportMap.MapLayer(
                        "service " + ReportMap.colourClass(layers.size() - 1),
                        own.stream()
                                .map(name -> some.get(names.indexOf(name)).title())
                                .collect(Collectors.joining(" and ")),
                        Objects.requireNonNull(lines.get(own)))));
        return layers;
    }
}
