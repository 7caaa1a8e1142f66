package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignCommandTest {
    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    /** Each %s is a path, which may have spaces. */
    private int run(String words, Path... paths) {
        String[] arguments = (words + " --iterations 0 --threads 1").split(" ");
        for (int word = 0, path = 0; word < arguments.length; word++) {
            arguments[word] = arguments[word].equals("%s") ? paths[path++].toString() : arguments[word];
        }
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    private JsonNode json(String file) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(file).toFile());
    }

    @Test
    void aPlansOwnStepsAreDrivenAsTheyWerePlanned() throws IOException {
        Path town = Files.write(folder.resolve("town.osm"), DemoTown.osmXml());
        Path program = Files.writeString(folder.resolve("program.yaml"), """
            preset: salting
            sites: {yard: {at: [%s]}}
            vehicles: [{id: truck, count: 2, capacity: 600}]
            serve: {class: [primary, secondary]}
            """.formatted(DemoTown.DEPOT));
        assertThat(run("plan %s --program %s --out %s", town, program, folder.resolve("plan")))
                .isZero();
        assertThat(json("plan/plan.json").get("trips").asInt()).isGreaterThan(2);

        int exit = run(
                "design %s --program %s --out %s --fleet 1,2 --units miles --today %s",
                town, program, folder, folder.resolve("plan/routes.csv"));

        assertThat(exit).as(err.toString()).isZero();
        assertThat(json("as-driven/plan.json").get("cost"))
                .isEqualTo(json("plan/plan.json").get("cost"));
        assertThat(json("study.json").get("plans").findValuesAsText("key"))
                .containsExactly("as-driven", "resequenced", "redesigned");
        assertThat(out.toString()).contains("As driven", "Spread of route times", "CASPER's penalty", "study.html");
        assertThat(folder.resolve("study.html")).content().contains("Fleet size against finishing time", " mi<");
    }

    @Test
    void tradeWritesTheCurveAndEachOfItsPlans() throws IOException {
        Path town = Files.write(folder.resolve("town.osm"), DemoTown.osmXml());
        Path program = Files.writeString(folder.resolve("program.yaml"), """
            preset: plowing
            sites: {yard: {at: [%s]}}
            vehicles: [{id: truck, count: 2}]
            serve: {class: [primary, tertiary]}
            """.formatted(DemoTown.DEPOT));

        int exit = run("trade %s --program %s --plans 3 --out %s", town, program, folder);

        assertThat(exit).as(err.toString()).isZero();
        JsonNode timed = json("study.json").at("/trade/1");
        assertThat(json("timed-1/plan.json").at("/priorities/0/targetSeconds"))
                .isEqualTo(timed.at("/targets/0/seconds"));
        assertThat(out.toString()).contains("1. Strict order", "3. No priorities", "{1: ");
        assertThat(folder.resolve("study.html")).content().contains("Main roads done by", "Pieces of the median route");
    }

    @Test
    void aBadFlagIsRefusedBeforeTheMapIsRead() {
        int exit = run("design absent.osm --preset plowing --vehicles 1 --depot 1,2 --fleet 8-2 --out %s", folder);

        assertThat(exit).isEqualTo(2);
        assertThat(err.toString()).contains("--fleet", "ends before it begins");
    }
}
