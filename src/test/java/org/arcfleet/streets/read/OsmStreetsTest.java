package org.arcfleet.streets.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.findings.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OsmStreetsTest {
    private final OsmText map = new OsmText("""
            A   B   C   G
            D   E   F   H
            """);

    @Test
    void cutsWaysWhereStreetsMeetAndNowhereElse() {
        map.way("ABCG").way("BE").way("CF", "highway=service").way("DEFD", "area=yes");

        assertThat(map.segments()).containsExactly("AB", "BCG", "BE");
        List<Segment> segments = map.read().network().segments();
        assertThat(segments.get(0).attributes())
                .containsEntry("highway", "residential")
                .isSameAs(segments.get(1).attributes());
    }

    @Test
    void loopsAndParallelSegmentsHaveTheirOwnIds() {
        map.way("ABEDA").way("CFCHC");

        assertThat(map.segments()).containsExactly("ABEDA", "CFC", "CHC");
        assertThat(map.read().network().segments())
                .extracting(Segment::id)
                .containsExactly("w1_1_1", "w2_3_3", "w2_3_3_2");
    }

    @Test
    void anIdSurvivesAChangeElsewhereOnItsWay() {
        map.way("ABCG").way("CF");
        String before = map.read().network().segments().get(1).id();

        assertThat(map.way("BE").read().network().segments().get(2).id())
                .isEqualTo(before)
                .isEqualTo("w1_3_7");
    }

    @Test
    void keepsThePiecesOfAClippedWay() {
        map.way("XABYCGZH");

        assertThat(map.segments()).containsExactly("AB", "CG");
        assertThat(map.read().report().findings())
                .filteredOn(finding -> finding.type() == Finding.Type.MISSING_NODES)
                .extracting(Finding::detail)
                .containsExactly("3 of 8 nodes");
    }

    @Test
    void readsAnEditorsFileWithNewAndDeletedObjects() {
        String xml = """
                <?xml version='1.0' encoding='UTF-8'?>
                <osm><way id='-1'><nd ref='-5'/><nd ref='-6'/><tag k='highway' v='road'/><tag k='ref' v='B 1;B 2'/></way>
                <way id='2' action='delete'><nd ref='-6'/><nd ref='-5'/><tag k='highway' v='road'/></way>
                <node id='-5' lat='-33.1' lon='-70.1'/><node id='-6' lat='-33.2' lon='-70.1'/></osm>
                """;

        assertThat(OsmText.read(xml.getBytes(StandardCharsets.UTF_16)).network().segments())
                .map(segment -> segment.id() + " " + segment.street() + " " + segment.line())
                .containsExactly("w-1_-5_-6 B 1 / B 2 -70.1,-33.1 to -70.1,-33.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            oneway=yes              |                                      | forward
            oneway=-1               |                                      | backward
            oneway=alternating      |                                      | both
            oneway=yes;no           |                                      | forward
            oneway=reversible       |                                      | none
            junction=roundabout     |                                      | forward
            junction=roundabout     | oneway=no                            | both
            highway=motorway        |                                      | forward
            highway=motorway_link   | oneway=perhaps                       | forward
            oneway=no               | oneway:conditional=-1 @ (Mo; Tu)     | backward
            oneway=yes              | oneway:conditional=no @ (Su)         | forward
            oneway=yes              | oneway:conditional=-1 @ (7:00-9:00)  | none
            oneway=yes              | oneway:hgv=no                        | forward
            oneway:bicycle=yes      |                                      | both
            oneway:motor_vehicle=yes|                                      | forward
            access=private          |                                      | none
            access=destination      |                                      | both
            access=no               | motor_vehicle=delivery               | both
            access=no               | psv=yes                              | none
            vehicle=no              | hgv=yes                              | both
            access=yes              | motor_vehicle=agricultural;forestry  | none
            motor_vehicle:forward=no|                                      | backward
            hgv=no                  |                                      | both
            """)
    void readsWhichWayATruckMayGo(String tag, String otherTag, String expected) {
        Network network = map.way("AB")
                .way("DE", tag, otherTag == null ? "" : otherTag)
                .read()
                .network();

        Segment street = network.segments().size() == 2 ? network.segments().get(1) : null;
        assertThat(
                        street == null
                                ? "none"
                                : !street.allows(true) ? "backward" : street.allows(false) ? "both" : "forward")
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=Main Street        | 55 | 55
            maxspeed=30             | 30 | 30
            maxspeed=25 mph         | 40 | 40
            maxspeed=60; 40         | 40 | 40
            maxspeed=none           | 70 | 70
            maxspeed=DE:urban       | 50 | 50
            maxspeed=walk           | 7  | 7
            maxspeed=0              | 55 | 55
            maxspeed=fast           | 55 | 55
            zone:maxspeed=DE:30     | 30 | 30
            maxspeed:type=GB:zone20 | 32 | 32
            maxspeed:backward=20    | 55 | 20
            maxspeed:hgv=35         | 35 | 35
            """)
    void readsSpeeds(String tag, int forward, int backward) {
        assertThat(map.way("AB", "highway=primary", tag)
                        .read()
                        .network()
                        .segments()
                        .get(0))
                .extracting(Segment::forwardKmh, Segment::backwardKmh)
                .containsExactly(forward, backward);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            barrier=bollard    |                   | 4
            barrier=bollard    | access=yes        | 4
            barrier=bollard    | motor_vehicle=yes | 2
            barrier=gate       |                   | 2
            barrier=gate       | access=private    | 4
            barrier=lift_gate  | locked=yes        | 4
            barrier=toll_booth |                   | 2
            """)
    void aBarrierGivesEachSideItsOwnJunction(String tag, String otherTag, int junctions) {
        map.way("ABC").node("B", tag, otherTag == null ? "" : otherTag);

        assertThat(map.read().network().junctionCount()).isEqualTo(junctions);
    }

    @Test
    void aGateOnTheMouthOfADrivewayLeavesTheStreetWhole() {
        map.way("ABC").way("BE", "highway=service").node("B", "barrier=gate", "access=private");

        assertThat(map.segments()).containsExactly("ABC");
        assertThat(map.findings()).containsExactly(Finding.Type.BARRIER_AT_JUNCTION);
    }

    @Test
    void aStretchOfNoLengthBecomesAJunction() {
        map.nodeAt("X", "B").way("AB").way("BX").way("XC");

        assertThat(map.segments()).containsExactly("AB", "BC");
        assertThat(map.findings()).containsExactly(Finding.Type.ZERO_LENGTH);
    }

    @Test
    void nodesAtOnePlaceAreReportedButNotJoined() {
        map.nodeAt("X", "B").way("ABC").way("XE");

        assertThat(map.read().report().findings())
                .contains(new Finding(Finding.Type.UNJOINED_END, "node/24", map.at("B"), "on node 2 of way 1"))
                .anyMatch(finding -> finding.type() == Finding.Type.ISLAND);
    }

    @Test
    void namesEachKindOfStreetThatIsCutOff() {
        map.way("ABC").way("DA", "oneway=yes").way("CF", "oneway=yes").way("GH");

        ImportReport report = map.read().report();
        assertThat(report.findings())
                .map(finding -> finding.type().code() + " " + finding.source())
                .containsExactly("island way/4", "no-way-in way/2", "no-way-out way/3");
        assertThat(List.of(report.km(), report.connectedKm())).containsExactly(0.35, 0.2);
    }

    @Test
    void connectivityObeysTurnRestrictions() {
        map.way("ABC").way("CF").restriction("CF F CF", "restriction=no_u_turn");

        assertThat(map.read().report().connectedKm()).isEqualTo(0.2);
    }

    @Test
    void aMapWithNoRoundTripHasNothingConnected() {
        assertThat(map.way("AB", "oneway=yes").read().report().connectedKm()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "ABEDA,junction=roundabout,LEFT",
        "ADEBA,junction=roundabout,RIGHT",
        "ABEDA,oneway=yes,RIGHT",
        "AB,driving_side=left,LEFT"
    })
    void infersTheDrivingSide(String way, String tag, DrivingSide side) {
        assertThat(map.way(way, tag).read().network().drivingSide()).isEqualTo(side);
    }
}
