package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcfleet.streets.findings.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    private static final String MAP = """
            <osm>
              <node id="1" lon="10" lat="50"/><node id="2" lon="10" lat="50.002"/><node id="3" lon="10" lat="50.003"/>
              <way id="7"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way>
              <way id="8"><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/><tag k="oneway" v="yes"/></way>
            </osm>
            """;

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void summarisesTheMapAndPlacesItsFaults() throws IOException {
        assertThat(inspect(MAP, "--")).isZero();
        assertThat(out.toString()).contains("0.3 km in 2 segments", "no legal way out: 1", "way/8", "10,50.0025");
    }

    @Test
    void printsJson() throws IOException {
        assertThat(inspect(MAP, "--json")).isZero();

        JsonNode report = new ObjectMapper().readTree(out.toString());
        assertThat(report.get("segments").asInt()).isEqualTo(2);
        assertThat(report.get("km").asDouble()).isEqualTo(0.334);
        assertThat(report.get("connectedKm").asDouble()).isEqualTo(0.222);
        assertThat(report.get("findings")).hasToString("""
                        [{"type":"no-way-out","source":"way/8","at":[10.0,50.0025],"detail":"111 m in 1 segment"}]""");
    }

    @Test
    void aTruncatedMapIsOneLineOfError() throws IOException {
        assertThat(inspect(MAP.substring(0, 150), "--json")).isEqualTo(2);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).hasLineCount(1).contains("town.osm is truncated: the XML stops at line 3");
    }

    @Test
    void theManualListsEveryKindOfFinding() throws IOException {
        String manual =
                Files.readString(Path.of("docs/setup/networks.md")) + Files.readString(Path.of("docs/setup/gis.md"));

        assertThat(Finding.Type.values()).allMatch(type -> manual.contains("| `" + type.code() + "` |"));
    }

    private int inspect(String content, String option) throws IOException {
        Path file = Files.writeString(folder.resolve("town.osm"), content);
        return Main.run(new PrintWriter(out), new PrintWriter(err), "inspect", option, file.toString());
    }
}
