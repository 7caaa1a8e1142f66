package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.planning.Scenario;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.town.DemoTown;
import org.arcfleet.streets.tracks.Fix;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatchCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    private Path folder;

    private final StringWriter err = new StringWriter();

    private int run(Object... arguments) {
        return Main.run(
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }

    private int match(String name, String track, Object... more) throws IOException {
        Path map = Files.write(folder.resolve("town.osm"), DemoTown.osmXml());
        return run(Stream.concat(
                        Stream.of(
                                "match",
                                map,
                                Files.writeString(folder.resolve(name), track),
                                "--out",
                                folder.resolve("out")),
                        Stream.of(more))
                .toArray());
    }

    private JsonNode json(String file) throws IOException {
        return JSON.readTree(folder.resolve(file).toFile());
    }

    /** Each vertex of the first steps of a plan, at 7 m/s. */
    private List<Fix> plannedDrive() throws IOException {
        Path map = Files.write(folder.resolve("town.osm"), DemoTown.osmXml());
        assertThat(run(
                        "plan",
                        map,
                        "--preset",
                        "plowing",
                        "--depot",
                        DemoTown.DEPOT,
                        "--vehicles",
                        2,
                        "--iterations",
                        0,
                        "--out",
                        folder.resolve("plan")))
                .isZero();
        List<Fix> fixes = new ArrayList<>();
        for (JsonNode step : json("plan/routes.geojson")
                .get("features")
                .valueStream()
                .limit(80)
                .toList()) {
            for (JsonNode point : step.at("/geometry/coordinates")) {
                var at = new LonLat(point.get(0).asDouble(), point.get(1).asDouble());
                Fix last = fixes.isEmpty() ? Fix.of(Scenario.START, at, null) : fixes.get(fixes.size() - 1);
                if (fixes.isEmpty() || !at.equals(last.at())) {
                    fixes.add(Fix.of(last.time().plusSeconds(1 + (long) (at.metresTo(last.at()) / 7)), at, null));
                }
            }
        }
        return fixes;
    }

    private static String rows(List<Fix> fixes, String header, Function<Fix, String> row, String footer) {
        return fixes.stream().map(row).collect(Collectors.joining("\n", header + "\n", footer));
    }

    @Test
    void aTableAGpxFileAndALineWithTimesGiveTheSameTraversals() throws IOException {
        List<Fix> fixes = plannedDrive();
        List<Fix> shuffled = new ArrayList<>(fixes);
        Collections.shuffle(shuffled, new Random(1));
        assertThat(match(
                        "log.csv",
                        rows(
                                shuffled,
                                "Unit;GPS Time;Longitude;Latitude",
                                fix -> "7.0;" + fix.time().getEpochSecond() + ";"
                                        + fix.at().lon() + ";" + fix.at().lat(),
                                "")))
                .as(err::toString)
                .isZero();
        JsonNode traversals = json("out/traversals.geojson");
        assertThat(traversals.get("features").size()).isGreaterThan(70);
        assertThat(traversals.at("/features/5/properties").fieldNames())
                .toIterable()
                .contains("vehicle", "seq", "segment", "street", "start", "end", "serving", "complete", "certain");
        assertThat(json("out/match.json").get("matchedFixes").asInt()).isEqualTo(fixes.size());

        assertThat(match(
                        "7.gpx",
                        rows(
                                fixes,
                                "<gpx version='1.1' xmlns='http://www.topografix.com/GPX/1/1'><trk><trkseg>",
                                fix -> "<trkpt lat='" + fix.at().lat() + "' lon='"
                                        + fix.at().lon() + "'><time>" + fix.time() + "</time></trkpt>",
                                "</trkseg></trk></gpx>")))
                .as(err::toString)
                .isZero();
        assertThat(json("out/traversals.geojson")).isEqualTo(traversals);

        String line =
                "{'type': 'Feature', 'properties': {'name': '7', 'coordTimes': %s}, 'geometry': {'type': 'LineString', 'coordinates': %s}}"
                        .formatted(
                                fixes.stream()
                                        .map(fix -> "'" + fix.time() + "'")
                                        .toList(),
                                fixes.stream()
                                        .map(fix ->
                                                List.of(fix.at().lon(), fix.at().lat()))
                                        .toList());
        assertThat(match("line.geojson", line.replace('\'', '"')))
                .as(err::toString)
                .isZero();
        assertThat(json("out/traversals.geojson")).isEqualTo(traversals);
    }

    @Test
    void aSpreadersStateHoldsUntilItChangesAndAVehiclesNameStaysText() throws IOException {
        List<Fix> fixes = plannedDrive();
        Map<Fix, String> changes = Map.of(fixes.get(0), "On,100", fixes.get(fixes.size() / 2), "Off,");

        assertThat(match(
                        "log.csv",
                        rows(
                                fixes,
                                "truck,time,lon,lat,spreader,kgPerKm",
                                fix -> "=<b>," + fix.time() + "," + fix.at().lon() + ","
                                        + fix.at().lat() + "," + changes.getOrDefault(fix, ","),
                                ""),
                        "--plan",
                        folder.resolve("plan")))
                .as(err::toString)
                .isZero();

        JsonNode track = json("out/match.json").at("/vehicles/0");
        assertThat(track.get("servedKm").asDouble() / track.get("drivenKm").asDouble())
                .isBetween(0.2, 0.8);
        List<String> materials = Files.readAllLines(folder.resolve("out/materials.csv"));
        assertThat(materials.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.replaceFirst(".*,", "")))
                        .sum())
                .isCloseTo(100 * track.get("servedKm").asDouble(), Offset.offset(30.0));
        assertThat(materials.get(1)).contains(",'=<b>,");
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("=&lt;b&gt;", "served by another vehicle")
                .doesNotContain("<b>");
    }

    @Test
    void saysWhatATrackLacksAndWhere() throws IOException {
        assertThat(match("a.csv", "truck,lon,lat\n7,11.2,49.5")).isEqualTo(2);
        assertThat(match("b.csv", "truck,time\n7,2027-01-13T05:00:15Z")).isEqualTo(2);
        assertThat(match("c.csv", "time,lon,lat\n2027-01-13T05:00:15Z,11.2,49.5\n2027-01-13T25:61:00Z,11.2,49.5"))
                .isEqualTo(2);

        assertThat(err.toString()).contains("a.csv has no column of times", "b.csv has no positions", "c.csv, row 3");
    }
}
