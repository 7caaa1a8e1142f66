package org.arcfleet.streets.town;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.stream.IntStream;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.read.NetworkImport;
import org.arcfleet.streets.read.NetworkReader;
import org.junit.jupiter.api.Test;

class DemoTownTest {
    private static final byte[] XML = DemoTown.osmXml();
    private static final NetworkImport TOWN = NetworkReader.read(new ByteArrayInputStream(XML), "town");

    @Test
    void isTheSameEveryTime() {
        assertThat(DemoTown.osmXml()).isEqualTo(XML);
    }

    @Test
    void isASmallTownThatCanBeDrivenThroughout() {
        assertThat(TOWN.report().findings()).isEmpty();
        assertThat(TOWN.report().km())
                .isBetween(60.0, 100.0)
                .isEqualTo(TOWN.report().connectedKm());
    }

    @Test
    void hasWhatMakesRoutingHard() {
        Network network = TOWN.network();

        assertThat(network.segments())
                .extracting(Segment::street)
                .doesNotContain("")
                .contains("Mill Bridge", "Old Bridge", "Station Bridge", "Main Street", "Market Street");
        assertThat(network.segments())
                .anyMatch(segment -> segment.form() == Segment.Form.ROUNDABOUT)
                .allMatch(segment -> segment.metres() > 10);
        assertThat(TOWN.report().oneWayKm()).isGreaterThan(5);
        assertThat(network.bannedPaths()).hasSize(3);
        assertThat(IntStream.range(0, network.junctionCount())
                        .filter(junction -> network.arms(junction).size() == 1))
                .hasSizeGreaterThan(40);
    }

    @Test
    void theDepotIsOnAJunction() {
        assertThat(TOWN.network().segments())
                .anyMatch(segment -> segment.street().equals("Works Road")
                        && segment.line().last().metresTo(DemoTown.DEPOT) < 1);
    }
}
