package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.arcfleet.SharedData;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans on real maps, judged by an audit that reads the map by itself. */
class RealMapPlansTest {
    @TempDir
    private Path out;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lauf.osm.pbf | 11.27773,49.51339 | plowing | 4 | both",
                "lauf.osm.pbf | 11.27773,49.51339 | mail | 20 | either",
                "north-bayreuth.osm.gz | 11.50907,50.01594 | salting | 4 | either",
                "portland-central.osm.pbf | -122.66560,45.51915 | plowing | 12 | both",
            })
    void passTheAudit(String file, String depot, String preset, String vehicles, String sides)
            throws IOException, InterruptedException {
        String map = SharedData.file("data/osm/" + file).toString();
        String audit = SharedData.file("tools/audit-routes").toString();
        var err = new StringWriter();

        int code = Main.run(
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                "plan",
                map,
                "--preset",
                preset,
                "--depot",
                depot,
                "--vehicles",
                vehicles,
                "--iterations",
                "10000",
                "--threads",
                "2",
                "--out",
                out.toString());

        assertThat(code).as(err.toString()).isZero();
        Process process = new ProcessBuilder(audit, map, out.toString(), "--sides", sides)
                .redirectErrorStream(true)
                .start();
        byte[] printed = process.getInputStream().readAllBytes();
        assertThat(process.waitFor())
                .as(new String(printed, StandardCharsets.UTF_8))
                .isZero();
        JsonNode report = new ObjectMapper().readTree(printed);
        double km = report.get("serviceKm").asDouble();
        assertThat(report.get("reachableButUnservedKm").asDouble()).isLessThan(0.005 * km);
        assertThat(report.get("avoidableUTurns").asDouble()).isLessThanOrEqualTo(0.02 * km);
    }
}
