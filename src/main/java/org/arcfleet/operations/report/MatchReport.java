package org.arcfleet.operations.report;

import static org.arcfleet.planning.export.ReportPage.hours;
import static org.arcfleet.planning.export.ReportPage.percent;
import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.operations.history.SpeedFit;
import org.arcfleet.planning.export.ReportMap;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Writes the {@code report.html} of a match. It has no script and no link out. */
final class MatchReport {
    /** Viridis, which is ordered also in grey and for colour-blind readers. */
    private static final String STYLES = """
            .band { stroke: var(--c); stroke-width: 1.8; }
            .b0 { --c: #7ad151; } .b1 { --c: #22a884; } .b2 { --c: #2a788e; } .b3 { --c: #440154; }
            .missed { stroke: #d55e00; stroke-width: 1.4; }
            """;

    private final ProgramStreets streets;
    private final MatchFigures figures;
    private final DistanceUnits units;
    private final Writer out;
    private final ReportPage page;
    private final DateTimeFormatter clock;

    MatchReport(ProgramStreets streets, MatchFigures figures, DistanceUnits units, Writer out) {
        this.streets = streets;
        this.figures = figures;
        this.units = units;
        this.out = out;
        page = new ReportPage(out);
        clock = DateTimeFormatter.ofPattern("EEE d MMM uuuu, HH:mm", Locale.ENGLISH)
                .withZone(streets.program().zone());
    }

    void write(@Nullable PlanComparison plan) throws IOException {
        page.start("Streets served", STYLES);
        out.write("<section>\n<h1>Streets served</h1>\n");
        long start = figures.vehicles().stream()
                .mapToLong(MatchFigures.TrackFigures::start)
                .min()
                .orElse(0);
        long end = figures.vehicles().stream()
                .mapToLong(MatchFigures.TrackFigures::end)
                .max()
                .orElse(0);
        out.write("<p class=\"lead\">"
                + (figures.vehicles().isEmpty()
                        ? "No track follows a street of this map."
                        : time(start) + " to " + time(end) + " ("
                                + escaped(streets.program().zone().getId().replaceFirst("^Z$", "UTC")) + ")")
                + "</p>\n");
        writeHeadlines();
        writeBands(
                "Passes, in both directions together",
                List.of("1", "2", "3 to 5", "6 or more"),
                service -> band(service.passes(), 1, 2, 5));
        writeBands(
                "Time since service, when the tracks end",
                List.of("up to 2 h", "2 to 4 h", "4 to 8 h", "over 8 h"),
                service -> band((end - service.last()) / 3600.0, 2, 4, 8));
        if (plan != null) {
            writePlan(plan);
        }
        writeVehicles();
        writeSpeeds();
        out.write("<h2>How the tracks were read</h2>\n");
        for (String note : figures.notes()) {
            out.write("<p>" + escaped(note) + "</p>\n");
        }
        out.write("</section>\n");
        page.end(
                "Matched with Arcfleet. A street counts as served only if it was driven from end to end, and the fixes leave no doubt of it.",
                streets.network().places().openStreetMap());
    }

    private void writeHeadlines() throws IOException {
        out.write("<dl class=\"figures\">\n");
        page.figure("Vehicles", Integer.toString(figures.vehicles().size()), "");
        page.figure(
                "Fixes",
                String.format(Locale.ROOT, "%,d", figures.fixes()),
                percent((double) figures.matchedFixes() / Math.max(1, figures.fixes())) + " on a street");
        page.figure(
                "Driven",
                units.length(figures.vehicles().stream()
                        .mapToDouble(MatchFigures.TrackFigures::drivenKm)
                        .sum()),
                "");
        page.figure(
                "Streets served",
                units.length(figures.coveredKm()),
                figures.streetKm() == 0
                        ? ""
                        : percent(figures.coveredKm() / figures.streetKm()) + " of "
                                + units.length(figures.streetKm()));
        page.figure("Not served", units.length(figures.streetKm() - figures.coveredKm()), "");
        out.write("</dl>\n");
    }

    private static int band(double value, double... tops) {
        return (int) DoubleStream.of(tops).filter(top -> value > top).count();
    }

    private void writeBands(String title, List<String> meanings, ToIntFunction<MatchFigures.SegmentService> bandOf)
            throws IOException {
        List<ReportMap.MapLayer> layers =
                new ArrayList<>(List.of(layer("street", "not served", index -> service(index) == null)));
        for (int band = 0; band < meanings.size(); band++) {
            int wanted = band;
            layers.add(layer("band b" + band, meanings.get(band), index -> {
                MatchFigures.SegmentService service = service(index);
                return service != null && bandOf.applyAsInt(service) == wanted;
            }));
        }
        writeMap(title, layers);
    }

    private void writePlan(PlanComparison plan) throws IOException {
        writeMap(
                "Planned against driven",
                List.of(
                        layer(
                                "street",
                                "not planned",
                                index -> !plan.segments.containsKey(index) && service(index) == null),
                        layer(
                                "band b0",
                                "served, but not planned",
                                index -> !plan.segments.containsKey(index) && service(index) != null),
                        layer(
                                "band b2",
                                "served as planned",
                                index -> plan.segments.get(index) == PlanComparison.PassOutcome.BY_ITS_VEHICLE),
                        layer(
                                "band b3",
                                "served by another vehicle",
                                index -> plan.segments.get(index) == PlanComparison.PassOutcome.BY_ANOTHER),
                        layer(
                                "missed",
                                "a planned pass is missing",
                                index -> plan.segments.get(index) == PlanComparison.PassOutcome.NOT_SERVED)));
        page.startTable(
                "Planned routes", "Vehicle", "Served by it", "By another", "Not served", "Planned time", "Actual time");
        for (PlanComparison.RouteOutcome route : plan.routes) {
            List<Object> cells = new ArrayList<>(List.of(escaped(route.vehicle())));
            for (PlanComparison.PassOutcome outcome : PlanComparison.PassOutcome.values()) {
                cells.add(units.length(route.metres().getOrDefault(outcome, 0.0) / 1000));
            }
            cells.add(hours(route.planned().toSeconds()));
            cells.add(figures.vehicles().stream()
                    .filter(track -> track.vehicle().equals(route.vehicle()))
                    .findFirst()
                    .map(track -> hours(track.end() - track.start()))
                    .orElse("no track"));
            page.row(cells.toArray());
        }
        page.endTable();
    }

    private void writeVehicles() throws IOException {
        page.startTable("Vehicles", "Vehicle", "From", "Until", "Driven", "Served", "Path is a guess");
        for (MatchFigures.TrackFigures track : figures.vehicles()) {
            page.row(
                    escaped(track.vehicle()),
                    time(track.start()),
                    time(track.end()),
                    units.length(track.drivenKm()),
                    units.length(track.servedKm()),
                    units.length(track.guessedKm()));
        }
        page.endTable();
    }

    private void writeSpeeds() throws IOException {
        if (figures.speeds().isEmpty()) {
            return;
        }
        page.startTable("Speeds, with the time at junctions", "Roads", "Driven", "Planned", "Actual");
        for (SpeedFit.ClassPace pace : figures.speeds()) {
            page.row(
                    ValueFormats.word(pace.roadClass()) + (pace.serving() ? ", serving" : ", only driving"),
                    units.length(pace.km()),
                    units.inText(pace.plannedKmh() + " km/h"),
                    units.inText(pace.actualKmh() + " km/h"));
        }
        page.endTable();
    }

    private void writeMap(String title, List<ReportMap.MapLayer> layers) throws IOException {
        out.write("<h2>" + title + "</h2>\n");
        ReportMap.writeLayers(title, layers, units, out);
    }

    private ReportMap.MapLayer layer(String classes, String meaning, IntPredicate which) {
        List<Segment> segments = streets.network().segments();
        return new ReportMap.MapLayer(
                classes,
                meaning,
                IntStream.range(0, segments.size())
                        .filter(which)
                        .mapToObj(index -> segments.get(index).line())
                        .toList());
    }

    private MatchFigures.@Nullable SegmentService service(int segment) {
        return figures.segments().get(streets.network().segments().get(segment).id());
    }

    private String time(long epochSecond) {
        return clock.format(Instant.ofEpochSecond(epochSecond));
    }
}
