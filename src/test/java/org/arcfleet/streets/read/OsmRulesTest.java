package org.arcfleet.streets.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.layers.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rarer parts of OpenStreetMap's tagging and of the PBF format. */
class OsmRulesTest {
    @ParameterizedTest
    @CsvSource({
        "restriction=no_right_turn_on_red,",
        "restriction:conditional=no_right_turn @ red,",
        "restriction=no_right_turn, except=vehicle",
        "restriction=no_right_turn, restriction:hgv=none"
    })
    void theseBanNoTurn(String tag, String other) {
        var map = new OsmText("A---B\n    |\n    C")
                .way("AB")
                .way("BC")
                .restriction("AB B BC", tag, Objects.toString(other, ""));

        assertThat(map.bans()).isEmpty();
        assertThat(map.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "motor_vehicle=no,, 2",
        "barrier=kerb, kerb=raised, 2",
        "barrier=gate;bollard,, 2",
        "barrier=chain, vehicle=destination, 1",
        "barrier=checkpoint,, 1",
        "highway=crossing, access=no, 1"
    })
    void aNodeMayCutAStreet(String tag, String other, int segments) {
        assertThat(new OsmText("A---B---C")
                        .node("B", tag, Objects.toString(other, ""))
                        .way("ABC")
                        .segments())
                .hasSize(segments);
    }

    @Test
    void aStoredMapKeepsTheSegmentsThatItsImportGave() {
        byte[] map = new OsmText("A---B---C---D")
                .node("B", "motor_vehicle=no")
                .way("ABC")
                .way("CD", "smoothness=impassable")
                .xml()
                .getBytes(UTF_8);
        Function<ReadingRules, List<String>> ids =
                rules -> NetworkReader.read(new ByteArrayInputStream(map), "map", new ReadOptions(Map.of(), rules))
                        .network()
                        .segments()
                        .stream()
                        .map(Segment::id)
                        .toList();

        assertThat(ids.apply(ReadingRules.FIRST)).containsExactly("w1_1_3", "w2_3_4");
        assertThat(ids.apply(ReadingRules.CURRENT)).containsExactly("w1_1_2", "w1_2_3");
    }

    @Test
    void withNoRoundaboutTheCountryGivesTheDrivingSide() {
        String village = """
                <osm><node id="1" lon="-2.1" lat="53.2"/><node id="2" lon="-2.099" lat="53.2"/>
                <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way></osm>""";

        assertThat(OsmText.read(village.getBytes(UTF_8)).network().drivingSide())
                .isEqualTo(DrivingSide.LEFT);
        assertThat(OsmText.read(village.replace("-2.", "9.").getBytes(UTF_8))
                        .network()
                        .drivingSide())
                .isEqualTo(DrivingSide.RIGHT);
    }

    @Test
    void aPbfFileMayHoldPlacesOnItsWaysBlocksOfOtherTypesAndZstd() throws IOException {
        var strings = Osmformat.StringTable.newBuilder();
        List.of("", "highway", "road").forEach(word -> strings.addS(ByteString.copyFromUtf8(word)));
        var way = Osmformat.Way.newBuilder()
                .setId(1)
                .addKeys(1)
                .addVals(2)
                .addAllRefs(List.of(1L, 1L))
                .addAllLon(List.of(100_000_000L, 14_000L))
                .addAllLat(List.of(500_000_000L, 0L));
        byte[] block = Osmformat.PrimitiveBlock.newBuilder()
                .setStringtable(strings)
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().addWays(way))
                .build()
                .toByteArray();
        var file = new ByteArrayOutputStream();
        write(
                file,
                "OSMHeader",
                Fileformat.Blob.newBuilder()
                        .setRaw(Osmformat.HeaderBlock.newBuilder()
                                .addRequiredFeatures("OsmSchema-V0.6")
                                .addOptionalFeatures("LocationsOnWays")
                                .build()
                                .toByteString()));
        write(file, "TileDirectory", Fileformat.Blob.newBuilder().setRaw(ByteString.copyFromUtf8("anything")));
        write(
                file,
                "OSMData",
                Fileformat.Blob.newBuilder()
                        .setRawSize(block.length)
                        .setZstdData(ByteString.copyFrom(Zstd.compress(block))));

        ImportReport report = OsmText.read(file.toByteArray()).report();

        assertThat(report.km()).isEqualTo(0.1);
        assertThat(report.findingCounts()).containsOnlyKeys("unknown-block");
    }

    private static void write(ByteArrayOutputStream file, String type, Fileformat.Blob.Builder blob)
            throws IOException {
        var header = Fileformat.BlobHeader.newBuilder()
                .setType(type)
                .setDatasize(blob.build().getSerializedSize())
                .build();
        new DataOutputStream(file).writeInt(header.getSerializedSize());
        header.writeTo(file);
        blob.build().writeTo(file);
    }
}
