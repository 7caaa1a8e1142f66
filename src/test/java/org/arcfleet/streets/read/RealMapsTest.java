package org.arcfleet.streets.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.arcfleet.SharedData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealMapsTest {
    /** The counts are those of all streets, private ones included, so the network's are a little lower. */
    @ParameterizedTest
    @CsvSource({
        "lauf.osm.pbf, 1270, right, missing-nodes",
        "north-bayreuth.osm.gz, 1032, right, barrier",
        "portland-central.osm.pbf, 6981, right, incomplete-restriction",
        "malta.osm.pbf, 24288, left, island"
    })
    void readsARealMap(String file, int segments, String side, String finding) throws IOException {
        NetworkImport map = NetworkReader.read(SharedData.file("data/osm/" + file));
        ImportReport report = map.report();

        assertThat(report.segments()).isCloseTo(segments, withinPercentage(1));
        assertThat(report.connectedKm()).isBetween(0.8 * report.km(), report.km());
        assertThat(report.drivingSide()).isEqualTo(side);
        assertThat(report.findingCounts()).containsKey(finding);
        assertThat(map.network().segments())
                .allMatch(segment -> segment.id().matches("[\\w-]+") && segment.metres() > 0);
        var json = new ObjectMapper();
        assertThat(json.readValue(json.writeValueAsString(report), ImportReport.class))
                .isEqualTo(report);
    }
}
