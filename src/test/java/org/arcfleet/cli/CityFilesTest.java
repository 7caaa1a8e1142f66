package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.layers.formats.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A department's own files, from the command line to the plan. The map is four blocks of 100 m round a square, in Ohio. */
class CityFilesTest {
    private static final List<String> LINES = List.of(
            "-83.2 40.3,-83.198821 40.3",
            "-83.198821 40.3,-83.198821 40.300899",
            "-83.198821 40.300899,-83.2 40.300899",
            "-83.2 40.300899,-83.2 40.3");
    private static final String STREETS = map(
            "SEG_NO;STREET;ONEWAY;CLASS",
            "0:41;Oak St;B;Local",
            "1:57;N Elm Ave;B;Local",
            "2:63;Ash St;B;Local",
            "3:78;N Elm Ave;B;Local");

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    /** Each row begins with the number of its line. */
    private static String map(String header, String... rows) {
        return Stream.of(rows)
                .map(row -> "LINESTRING (" + LINES.get(row.charAt(0) - '0') + ");" + row.substring(2))
                .collect(Collectors.joining("\n", "wkt;" + header + "\n", ""));
    }

    private int run(String command, String map, String keys, String... more) throws IOException {
        Path program = Files.writeString(
                folder.resolve("program.yaml"),
                "sites: {yard: {at: [-83.2, 40.3]}}\n" + (keys.contains("vehicles") ? "" : "vehicles: {id: a}\n")
                        + keys);
        Stream<String> usual = Stream.of(
                        command,
                        Files.writeString(folder.resolve("map.csv"), map),
                        "--program",
                        program,
                        "--iterations",
                        100,
                        "--out",
                        folder.resolve("out"))
                .map(String::valueOf);
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    }

    private JsonNode plan(String map, String keys, String... more) throws IOException {
        assertThat(run("plan", map, keys, more)).as(err::toString).isZero();
        return new ObjectMapper().readTree(folder.resolve("out/plan.json").toFile());
    }

    private List<String> served() throws IOException {
        return Files.readAllLines(folder.resolve("out/routes.csv")).stream()
                .map(row -> row.split(",", -1))
                .filter(cells -> cells[3].equals("serve"))
                .map(cells -> cells[5])
                .toList();
    }

    private void table(String text) throws IOException {
        Files.writeString(folder.resolve("table.csv"), text);
    }

    @Test
    void everyRowOfAScheduleCountsAndEachForItself() throws IOException {
        String schedule = map(
                "CNN;Corridor;FullName;Day;Hour",
                "0:41;Oak St;Monday;Mon;6",
                "0:41;Oak St;Friday;Fri;9",
                "1:57;Elm St;Friday;Fri;6",
                "2:63;Ash St;Monday;Mon;9",
                "3:78;Fir St;Monday;Mon;9",
                "3:78;Fir St;Friday;Fri;6");

        plan(schedule, "preset: inspection\nserve: {attributes: {Day: Fri}}");
        assertThat(served()).containsExactlyInAnyOrder("41", "57", "78");

        JsonNode plan = plan(schedule, "preset: inspection\nserve: {attributes: {Day: Fri, Hour: 6}}");
        assertThat(served()).containsExactlyInAnyOrder("57", "78");
        assertThat(plan.get("warnings").toString()).contains("Every street is two-way", "Every street is residential");
    }

    @Test
    void aColumnOfWeightsIsTakenOrNamed() throws IOException {
        table("bin,lat,lng,est_weight\n1,40.29995,-83.1994,700\n2,40.30095,-83.1994,600");
        String keys = "preset: waste\nserve: none\nvehicles: {id: a, capacity: 1000}\npoints: ";

        JsonNode taken = plan(STREETS, keys + "table.csv");
        assertThat(taken.get("trips").asInt()).isEqualTo(2);
        assertThat(taken.get("warnings").toString())
                .contains("not used: bin.", "lng, lat (coordinates); est_weight (load)", "Each stop takes 20s");

        JsonNode named = plan(STREETS, keys + "{file: table.csv, load: 5}");
        assertThat(named.get("trips").asInt()).isEqualTo(1);
        assertThat(named.get("warnings").toString())
                .contains("not used: bin, est_weight.", "add columns: {load: est_weight}");
    }

    @Test
    void stopTimesKeepTheirSeconds() throws IOException {
        Files.write(
                folder.resolve("bins.xlsx"),
                Samples.workbook(List.of(
                        List.of("lat", "lon", "time"),
                        List.of(40.29995, -83.1994, new Samples.Formatted(35 / 86_400.0, "h:mm:ss")),
                        List.of(40.29995, -83.1993, new Samples.Formatted(200 / 86_400.0, "mm:ss")))));
        String keys = "preset: waste\nserve: none\npoints: ";

        long without = plan(STREETS, keys + "{file: bins.xlsx, time: 0s, columns: {time: none}}")
                .get("cost")
                .asLong();

        assertThat(plan(STREETS, keys + "bins.xlsx").get("cost").asLong() - without)
                .isEqualTo(235);
    }

    @Test
    void aNameInPartsIsJoined() throws IOException {
        table("StName,PostType,Directional\nElm,Avenue,N\nOak,St,");

        plan(STREETS, "preset: inspection\nserve: none\ndemand: table.csv");

        assertThat(served()).containsExactlyInAnyOrder("41", "57", "78");
    }

    @Test
    void aTablesIdsCountOnlyIfTheyAreTheMaps() throws IOException {
        table("BLOCK_ID,street\n57,N Elm Ave");
        assertThat(plan(STREETS, "preset: inspection\nserve: none\ndemand: table.csv")
                        .get("warnings"))
                .isEmpty();
        assertThat(served()).containsExactly("57");

        table("BLOCK_ID,street\n41,N Elm Ave");
        assertThat(plan(STREETS, "preset: inspection\nserve: none\ndemand: table.csv")
                        .get("warnings")
                        .toString())
                .contains("Its ids are not those of the map");
        assertThat(served()).containsExactlyInAnyOrder("57", "78");
    }

    @Test
    void milesAreInTheDirectionsAndTheWarnings() throws IOException {
        table("lon,lat\n-83.25,40.3");

        JsonNode plan = plan(STREETS, "preset: inspection\npoints: table.csv", "--units", "miles");

        assertThat(plan.get("warnings").toString()).contains("No street is within 330 ft.");
        assertThat(plan.get("serviceKm").asDouble()).isEqualTo(0.4);
        assertThat(err + "" + out).contains("within 330 ft", "0.2 mi").doesNotContainPattern("\\d km");
        assertThat(Files.readString(folder.resolve("out/routes.csv")))
                .contains(",metres,", ",product,miles\r\n", "Serve for 330 ft.", ",0.0621\r\n");
        for (String file : List.of("a.gpx", "routes.kml", "routes.csv", "report.html", "unserved.geojson")) {
            assertThat(Files.readString(folder.resolve("out").resolve(file)))
                    .as(file)
                    .contains("330 ft")
                    .doesNotContain("100 m");
        }
    }

    @Test
    void aGpsLogIsTodaysRoutesAndSoIsOurOwnKml() throws IOException {
        table(IntStream.rangeClosed(0, 10)
                .mapToObj(fix -> "7,2027-01-13T05:00:" + (10 + 2 * fix) + "Z,40.3," + (-83.2 + 0.0001179 * fix))
                .collect(Collectors.joining("\n", "truck,at,lat,lon\n", "")));
        assertThat(run(
                        "design",
                        STREETS,
                        "preset: plowing",
                        "--today",
                        folder.resolve("table.csv").toString()))
                .as(err::toString)
                .isZero();
        assertThat(err.toString()).contains("Today's routes cover only 25% of the work");
        err.getBuffer().setLength(0);

        plan(STREETS, "preset: plowing");
        Files.move(folder.resolve("out/routes.kml"), folder.resolve("today.kml"));
        assertThat(run(
                        "design",
                        STREETS,
                        "preset: plowing",
                        "--today",
                        folder.resolve("today.kml").toString()))
                .as(err::toString)
                .isZero();
        assertThat(out.toString()).contains("As driven");
        assertThat(err.toString()).doesNotContain("On no route");
    }

    @Test
    void routesThatCoverLittleAreNoBasisForSavings() throws IOException {
        table("route,street\n1,Oak St");

        assertThat(run(
                        "design",
                        STREETS,
                        "preset: plowing",
                        "--today",
                        folder.resolve("table.csv").toString()))
                .isZero();

        assertThat(err.toString()).contains("Today's routes cover only 25% of the work");
    }

    @Test
    void anEdgeListMayNameItsColumnsInWordsOrIsToldWhichWereFound() throws IOException {
        String[] solve = {"solve", folder.resolve("table.csv").toString()};

        table("Begin Node,End Node,Link Length\np,q,6\nq,r,1\n");
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), solve)).isZero();
        assertThat(out.toString()).containsPattern("Cost +14 ");

        table("Here,There,Effort\np,q,6\n");
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), solve)).isEqualTo(2);
        assertThat(err.toString())
                .contains("needs the columns from, to and cost, and the header has here, there, effort");
    }
}
