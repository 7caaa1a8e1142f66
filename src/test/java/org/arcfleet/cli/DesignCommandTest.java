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
    void aBadFlagIsRefusedBeforeTheMapIsRead() {
        int exit = run("design absent.osm --preset plowing --vehicles 1 --depot 1,2 --fleet 8-2 --out %s", folder);

        assertThat(exit).isEqualTo(2);
        assertThat(err.toString()).contains("--fleet", "ends before it begins");
    }
}
