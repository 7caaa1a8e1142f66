package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.arcfleet.program.Preset;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlanCommandTest {
    private static final String PLOWS = "--preset plowing --vehicles 3 --iterations 500 --depot " + DemoTown.DEPOT;

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void drawTheTown() throws IOException {
        var town = new StringWriter();
        assertThat(Main.run(new PrintWriter(town), new PrintWriter(err), "town"))
                .isZero();
        Files.writeString(folder.resolve("town.osm"), town.toString());
    }

    private int plan(String options, String... more) {
        String[] arguments = Stream.of(
                        Stream.of(
                                "plan",
                                folder.resolve("town.osm").toString(),
                                "--out",
                                folder.resolve("out").toString()),
                        Stream.of(options.split(" ")),
                        Stream.of(more))
                .flatMap(words -> words)
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    private JsonNode figures() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/plan.json").toFile());
    }

    @ParameterizedTest
    @EnumSource
    void eachPresetHasAnExampleThatServesEverything(Preset preset) throws IOException {
        String example = "examples/" + preset.name().toLowerCase(Locale.ROOT) + ".yaml";

        String ways = preset.usesFootways() ? " --option include=paths,sidewalks" : "";

        assertThat(plan("--iterations 3000 --threads 2 --start 2027-01-12 --program " + example + ways))
                .as(err.toString())
                .isZero();

        assertThat(out.toString()).contains("Unserved      nothing");
        assertThat(figures().get("warnings")).isEmpty();
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    }

    @Test
    void theStormExampleHoldsItsCycles() throws IOException {
        assertThat(plan("--iterations 300 --threads 2 --start 2027-01-12 --program examples/storm.yaml"))
                .isZero();

        assertThat(out.toString())
                .contains("Unserved      nothing", "Cycle 2h      priority 1 waits", "the cycles take");
        assertThat(figures().get("warnings")).isEmpty();
        assertThat(figures().at("/priorities/0/longestWaitSeconds").asInt()).isBetween(3600, 7200);
        assertThat(folder.resolve("out/report.html")).content().contains("Longest wait", "Hand over to the next crew");
    }

    @Test
    void keepsOffAClosureAndCloseToThePreviousPlan() throws IOException {
        Path events = Files.writeString(folder.resolve("events.jsonl"), """
                {"specversion": "1.0", "id": "1", "source": "/permits", "type": "arcfleet.street.closed", "subject": "p",\
                 "time": "2027-01-12T21:04:00Z", "data": {"network": "town", "where": {"street": "Old Bridge"}}}
                """);
        assertThat(plan(PLOWS)).isZero();

        assertThat(plan(
                        PLOWS,
                        "--events",
                        events.toString(),
                        "--previous",
                        folder.resolve("out").toString()))
                .isZero();

        assertThat(folder.resolve("out/routes.geojson")).content().doesNotContain("Old Bridge");
        assertThat(folder.resolve("out/unserved.geojson")).content().contains("Old Bridge");
        assertThat(figures().at("/shape/keptShare").asDouble()).isGreaterThan(0.95);
    }

    @Test
    void aTargetThatCannotBeMetMakesStreetsLateAndLeavesNoneOut() throws IOException {
        assertThat(plan(PLOWS + " --priorities timed --targets 1=1m,2=8h --shape 0"))
                .isZero();

        JsonNode first = figures().at("/priorities/0");
        assertThat(first.get("lateSeconds").asLong())
                .isEqualTo(first.get("finishSeconds").asLong() - 60);
        assertThat(out.toString())
                .contains("target 1m, missed by", "target 8h, met", "Both sides", "Unserved      nothing");
        assertThat(folder.resolve("out/report.html")).content().contains("Late by", "on time", "two-way blocks");
    }

    @Test
    void saysWhenTheFleetIsTooSmallAndWhenTheTimeRanOut() {
        assertThat(plan("--preset plowing --vehicles 1 --shift 2h --time 0 --depot " + DemoTown.DEPOT))
                .isZero();

        assertThat(err.toString()).contains("warning: The fleet is too small", "warning: The time ran out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--preset plowing --vehicles 3 --depot 44.10117,-80.58585 | Did you mean -80.58585,44.10117?",
                "--preset plowing --vehicles 3 --depot -80.5,44.1 | km from the network",
                "--preset plowing --vehicles 0 --depot -80.58585,44.10117 | --vehicles: 0 is not between 1",
                "--preset plowing | all of --preset, --depot and --vehicles",
                "--program examples/waste.yaml --targets 1=1h | --priorities timed",
                "--program examples/plowing.yaml --targets 1h | such as 1=1h,2=2h",
                "--program examples/plowing.yaml --shape some | --shape",
                "--program missing.yaml | missing.yaml does not exist",
                "--program examples/waste.yaml --time soon | --time: \"soon\"",
                "--program examples/waste.yaml --time 1s --iterations 5 | not both",
                "--program examples/waste.yaml --start tomorrow | --start: \"tomorrow\"",
                "--program examples/waste.yaml --previous examples/waste.yaml | not valid JSON",
            })
    void refusesBadInputWithoutAStackTrace(String options, String message) {
        assertThat(plan(options)).isEqualTo(2);

        assertThat(err.toString()).contains("error: ", message).doesNotContain("\tat ");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
