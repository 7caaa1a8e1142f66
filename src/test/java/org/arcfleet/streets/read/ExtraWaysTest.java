package org.arcfleet.streets.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.VehicleDimensions;
import org.arcfleet.streets.match.StreetMatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtraWaysTest {
    private static final String BLOCK = """
            A   B   C

            D   E   F
            """;

    private static OsmText block() {
        return new OsmText(BLOCK)
                .way("ABC", "name=High Street")
                .way("DEF")
                .way("AD")
                .way("CF");
    }

    private static List<String> ids(Network network, List<Integer> segments) {
        return segments.stream()
                .map(index -> network.segments().get(index).id())
                .toList();
    }

    private static Segment ofWay(Network network, int way) {
        return network.segments().stream()
                .filter(segment -> segment.sourceId().equals("" + way))
                .findFirst()
                .orElse(null);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            highway=service,  service=alley,    alleys,    ALLEY
            highway=service,  service=driveway, service,   SERVICE
            highway=cycleway, '',               paths,     PATH
            highway=steps,    '',               paths,     PATH
            highway=footway,  footway=sidewalk, sidewalks, SIDEWALK
            """)
    void eachKindIsThereOnlyOnRequest(String highway, String more, String extra, RoadClass roadClass) {
        OsmText map = block().way("BE", highway, more);
        assertThat(ofWay(map.including(extra), 5).roadClass()).isEqualTo(roadClass);
        assertThat(ofWay(map.including("alleys,service,paths,sidewalks,private".replace(extra, "")), 5))
                .isNull();
    }

    @Test
    void aFootwayGoesByTheAccessOfWalkersAndPassesABollard() {
        assertThat(ofWay(block().way("BE", "highway=path", "motor_vehicle=no").including("paths"), 5))
                .isNotNull();
        assertThat(ofWay(block().way("BE", "highway=path", "access=no").including("paths"), 5))
                .isNull();
        Network network = new OsmText(BLOCK)
                .way("AB")
                .way("BCF", "highway=footway")
                .node("B", "barrier=bollard")
                .node("C", "barrier=bollard")
                .including("paths");
        assertThat(network.segments()).hasSize(2);
        assertThat(ofWay(network, 2).from()).isEqualTo(ofWay(network, 1).to());
    }

    @Test
    void everyIdOfAMapWithoutExtrasStandsForTheSameStretchWithThem() {
        var random = new Random(23);
        for (int round = 0; round < 300; round++) {
            var map = new OsmText(BLOCK).way("AB");
            for (int way = 0; way < 4; way++) {
                String letters = random.ints(2 + random.nextInt(6), 'A', 'G')
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
                map.way(
                        letters,
                        List.of("", "", "highway=service", "highway=footway", "access=private")
                                .get(random.nextInt(5)));
            }
            map.node("E", random.nextInt(3) == 0 ? "barrier=bollard" : "");
            Network whole = map.including("service,paths,private");
            for (Segment usual : map.read().network().segments()) {
                List<LonLat> line = new ArrayList<>(List.of(usual.line().first()));
                whole.heirsOf(usual.id())
                        .forEach(piece -> line.addAll(whole.segments().get(piece).line().points().stream()
                                .skip(1)
                                .toList()));
                assertThat(line).as(map.xml()).isEqualTo(usual.line().points());
            }
        }
    }

    @Test
    void aSidewalkDoesNotTakeThePlaceOfItsStreetInAClosure() {
        OsmText map = block().raw(
                        "<node id='90' lon='10' lat='50.00005'/><node id='91' lon='10.0028' lat='50.00005'/><way id='9'><nd ref='90'/><nd ref='91'/><tag k='highway' v='footway'/><tag k='footway' v='sidewalk'/></way>");
        Network network = map.including("sidewalks");
        var onSidewalk =
                StreetReference.along(Polyline.of(List.of(new LonLat(10.001, 50.00005), new LonLat(10.002, 50.00005))));
        assertThat(ids(network, new StreetMatcher(network).segments(onSidewalk)))
                .containsExactly("w1_1_3", "w9_90_91");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            maxheight=3.2,             3.3, 0, 0, false
            maxheight=3.2,             3.1, 0, 0, true
            maxheight=10 ft 6 in,      3.3, 0, 0, false
            barrier=height_restrictor, 3.0, 0, 0, false
            maxwidth=2,                0, 2.5, 0, false
            maxweight=7.5,             0, 0, 18,  false
            maxweight=7.5,             4, 3, 7,   true
            """)
    void aLimitOnANodeHoldsForTheSegmentThatPassesIt(
            String tag, double height, double width, double tonnes, boolean fits) {
        Network network = block().node("B", tag).read().network();
        var truck = new VehicleDimensions(tonnes, height, width);
        assertThat(truck.fits(ofWay(network, 1), true)).isEqualTo(fits);
        assertThat(truck.fits(ofWay(network, 2), true)).isTrue();
    }

    @Test
    void aBarWhereADrivewayLeavesIsForTheDriveway() {
        Network network =
                block().way("BE", "highway=service").node("B", "maxheight=2").including("service");
        assertThat(network.segments())
                .filteredOn(segment -> !new VehicleDimensions(0, 3, 0).fits(segment, true))
                .extracting(Segment::sourceId)
                .containsExactly("5");
    }

    @Test
    void bzip2IsReadAlsoInSeveralStreamsAndRefusedWhenCut() throws IOException {
        byte[] xml = block().xml().getBytes(UTF_8);
        var packed = new ByteArrayOutputStream();
        for (byte[] half :
                List.of(Arrays.copyOf(xml, xml.length / 2), Arrays.copyOfRange(xml, xml.length / 2, xml.length))) {
            try (var out = new BZip2CompressorOutputStream(packed)) {
                out.write(half);
            }
        }
        NetworkImport read = OsmText.read(packed.toByteArray());
        assertThat(read.network().segments()).isEqualTo(block().read().network().segments());
        assertThat(read.report().format()).isEqualTo("osm-xml-bzip2");
        assertThatThrownBy(() -> OsmText.read(Arrays.copyOf(packed.toByteArray(), packed.size() - 30)))
                .hasMessageContaining("its bzip2 data");
    }
}
