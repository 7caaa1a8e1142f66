package org.arcfleet.planning.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
import org.arcfleet.planning.directions.HandRoute;
import org.arcfleet.planning.export.PlanFigures.CauseFigures;
import org.arcfleet.planning.export.PlanFigures.PriorityFigures;
import org.arcfleet.planning.export.PlanFigures.RouteFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.sheets.PrintTerms;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlanFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String AWKWARD = "=SUM(1),\"<script>\" & Straße\u0001";

    private final Sketch town = Sketch.of("""
                    A---B---C
                    |
                    D   X---Y
                    """).name(AWKWARD, "BC");
    private final Route first = new HandRoute(town)
            .serve("AB")
            .serve("BC", 2)
            .deadhead("CBA")
            .reload()
            .serve("AD", 2)
            .deadhead("DA")
            .by("truck-1");
    private final Route second = new HandRoute(town).serve("ABA").by("truck-2");
    private final Plan plan = plan(List.of(first, second));

    private Plan plan(List<Route> routes) {
        var island = new UnservedEntry(
                "XY",
                1,
                true,
                "Island <Road>",
                3,
                UnservedEntry.Cause.UNREACHABLE,
                "No road <leads> there.",
                null,
                town.network().line(town.arc("XY")));
        return new Plan(
                Preset.SALTING,
                Program.Objective.COST,
                Program.Priorities.IGNORE,
                ZoneId.of("Europe/Berlin"),
                HandRoute.START,
                routes,
                List.of("truck-3"),
                List.of(island),
                680,
                640,
                Map.of(),
                Map.of(),
                null,
                null,
                List.of(),
                null,
                null,
                List.of("Mind the <ice>."),
                false);
    }

    @Test
    void figuresAddUpTheSteps() throws IOException {
        PlanFigures figures = JSON.readValue(file("plan.json"), PlanFigures.class);

        assertThat(figures).isEqualTo(PlanFigures.of(plan));
        assertThat(figures)
                .extracting(
                        PlanFigures::cost,
                        PlanFigures::lowerBound,
                        PlanFigures::gap,
                        PlanFigures::serviceKm,
                        PlanFigures::deadheadKm,
                        PlanFigures::deadheadShare,
                        PlanFigures::end)
                .containsExactly(680L, 640L, 0.0625, 0.5, 0.3, 0.6, "2027-01-12T05:11:00+01:00");
        assertThat(figures.routes())
                .extracting(
                        RouteFigures::vehicle,
                        RouteFigures::seconds,
                        RouteFigures::trips,
                        RouteFigures::uTurns,
                        RouteFigures::load)
                .containsExactly(tuple("truck-1", 660L, 2, 2, 30.0), tuple("truck-2", 20L, 1, 1, 20.0));
        assertThat(figures.priorities())
                .containsExactly(
                        new PriorityFigures(1, 0.3, "2027-01-12T05:00:20+01:00", 20, null, null, null, null, null),
                        new PriorityFigures(2, 0.2, "2027-01-12T05:10:50+01:00", 650, null, null, null, null, null));
        assertThat(figures.unservedByCause()).containsExactly(new CauseFigures("unreachable", 1, 0.1));
    }

    @Test
    void routesHaveAFeatureForEachStep() throws IOException {
        JsonNode features = JSON.readTree(file("routes.geojson")).get("features");

        assertThat(features).hasSize(9);
        assertThat(features.get(3).get("properties")).isEqualTo(JSON.readTree("""
                {"vehicle": "truck-1", "seq": 4, "action": "deadhead", "mode": "drive", "segment": "AB", "street": "AB",
                 "priority": null, "start": "2027-01-12T05:00:30+01:00", "end": "2027-01-12T05:00:40+01:00", "load": 20.0,
                 "shift": 1, "forward": false}
                """));
        assertThat(file("routes.geojson")).contains("[[10.0013991,50.0000000],[10.0000000,50.0000000]]");
        assertThat(features.get(4).get("geometry")).hasToString("{\"type\":\"Point\",\"coordinates\":[10.0,50.0]}");
        assertThat(features.get(1).at("/properties/street").asText()).isEqualTo(AWKWARD);
    }

    @Test
    void degreesKeepTheirSignAndSevenDecimals() {
        assertThat(List.of(-0.0000012, -122.6656, 0.0, 179.9999999).stream().map(ValueFormats::degrees))
                .containsExactly("-0.0000012", "-122.6656000", "0.0000000", "179.9999999");
    }

    @Test
    void timesFollowTheClockChange() {
        var times = new TimestampFormat(ZoneId.of("Europe/Berlin"));

        assertThat(times.of(Instant.parse("2026-10-25T00:59:59.900Z"))).isEqualTo("2026-10-25T02:59:59+02:00");
        assertThat(times.of(Instant.parse("2026-10-25T01:00:00Z"))).isEqualTo("2026-10-25T02:00:00+01:00");
    }

    @Test
    void unservedTasksCarryTheirReason() throws IOException {
        assertThat(JSON.readTree(file("unserved.geojson")).at("/features/0/properties"))
                .isEqualTo(JSON.readTree("""
                {"segment": "XY", "street": "Island <Road>", "priority": 3, "pass": 1, "cause": "unreachable",
                 "reason": "No road <leads> there."}
                """));
    }

    @Test
    void aCellThatBeginsLikeAFormulaStaysText() throws IOException {
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(file("routes.csv")))
                .getRecords();

        assertThat(rows).hasSize(9).allMatch(CSVRecord::isConsistent);
        assertThat(rows.get(1).get("street")).isEqualTo("'" + AWKWARD);
        assertThat(rows.get(0).get("directions")).isEqualTo("Head east on AB. Serve for 100 m.");
    }

    @Test
    void gpxIsWellFormedWithTheStopsTheDirectionsAndTheTrack() throws Exception {
        Document gpx = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(file("truck-1.gpx"))));

        assertThat(gpx.getElementsByTagName("wpt").item(0).getTextContent())
                .isEqualTo("2027-01-12T04:00:40Zreload yard");
        assertThat(gpx.getElementsByTagName("rtept").getLength())
                .isEqualTo(first.directions().size());
        assertThat(gpx.getElementsByTagName("trkpt").getLength()).isEqualTo(8);
    }

    @Test
    void theReportStandsAloneAndKeepsUsersTextAsText() throws IOException {
        assertThat(file("report.html"))
                .contains("Tuesday 12 January 2027", "id=\"sheet-2\"", "Refill at <b>yard</b> (10 min)")
                .contains(
                        "&lt;script&gt;",
                        "Island &lt;Road&gt;",
                        "No road &lt;leads&gt; there.",
                        "Mind the &lt;ice&gt;.")
                .doesNotContain("<script", "http:", "https:", "NaN", "Infinity");
    }

    @Test
    void aPlanWithNoRoutesStillHasItsFiles(@TempDir Path folder) throws IOException {
        PlanFiles.writeAll(plan(List.of()), PrintTerms.ofDraft(DistanceUnits.KM, Language.ENGLISH), folder);

        assertThat(folder.toFile().list()).hasSize(7);
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("No vehicle has work");
    }

    @Test
    void aNewPlanRemovesOnlyTheGpxFilesOfTheOldOne(@TempDir Path folder) throws IOException {
        PlanFiles.writeAll(
                plan(List.of(first, second, new HandRoute(town).serve("ABA").by("edited"))),
                PrintTerms.ofDraft(DistanceUnits.KM, Language.ENGLISH),
                folder);
        Files.copy(folder.resolve("truck-2.gpx"), folder.resolve("kept-copy.gpx"));
        Files.writeString(folder.resolve("edited.gpx"), "<gpx creator=\"another program\"/>");

        PlanFiles.writeAll(plan(List.of(first)), PrintTerms.ofDraft(DistanceUnits.KM, Language.ENGLISH), folder);

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "plan.json",
                        "routes.geojson",
                        "unserved.geojson",
                        "report.html",
                        "routes.csv",
                        "routes.gpkg",
                        "routes.kml",
                        first.vehicle() + "-sheet.html",
                        "truck-1.gpx",
                        "kept-copy.gpx",
                        "edited.gpx");
    }

    @Test
    void knowsOnlyItsOwnFiles() {
        assertThat(PlanFiles.names(plan).stream().map(PlanFiles::contentType).distinct())
                .hasSize(7);
        assertThatThrownBy(() -> file("truck-3.gpx")).hasMessageContaining("no file called truck-3.gpx");
    }

    @Test
    void theGeoPackageAndTheKmlHoldTheSameRoutes() throws Exception {
        var bytes = new ByteArrayOutputStream();
        PlanFiles.write(plan, "routes.gpkg", PrintTerms.ofDraft(DistanceUnits.KM, Language.ENGLISH), bytes);
        List<Step> driven = plan.routes().stream()
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.segment() != null)
                .toList();

        var layer = LayerReader.read(bytes.toByteArray(), "routes.gpkg", new ReadOptions(Map.of("layer", "routes")));
        var kml = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(file("routes.kml").getBytes(StandardCharsets.UTF_8)));

        assertThat(layer.rows())
                .map(row -> row.value("segment") + row.geometry().getCoordinate().x)
                .isEqualTo(driven.stream()
                        .map(step -> step.segment() + step.line().first().lon())
                        .toList());
        assertThat(kml.getElementsByTagName("Placemark").getLength())
                .isEqualTo(plan.unserved().size()
                        + plan.routes().stream()
                                .mapToInt(route -> route.directions().size() - 1)
                                .sum());
        assertThat(kml.getDocumentElement().getTextContent()).doesNotContain("<");
    }

    private String file(String name) throws IOException {
        var out = new ByteArrayOutputStream();
        PlanFiles.write(plan, name, PrintTerms.ofDraft(DistanceUnits.KM, Language.ENGLISH), out);
        return out.toString(StandardCharsets.UTF_8);
    }
}
