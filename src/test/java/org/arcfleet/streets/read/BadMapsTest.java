package org.arcfleet.streets.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.arcfleet.SharedData;
import org.arcfleet.common.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadMapsTest {
    private static final byte[] XML = new OsmText("A B C")
            .way("AB")
            .way("BC")
            .restriction("AB B BC", "restriction=no_entry")
            .xml()
            .getBytes(ISO_8859_1);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                                | is empty
            name,lon,lat                                                      | is not in a known map format
            {}                                                                | is JSON, but not GeoJSON
            BZh91AY                                                           | bzip2
            <gpx/>                                                            | begins with <gpx>
            <!DOCTYPE html><html/>                                            | begins with <html>
            <osm/>                                                            | has no ways
            <osm><way id='1'/></osm>                                          | has no streets
            <osm><way id='x'/></osm>                                          | line 1: id="x" is not a whole number
            <osm><way id='1'></osm>                                           | not well-formed XML at line 1
            <?xml version='1.0' encoding='nonesuch'?><osm/>                   | encoding
            <osm><way id='1' user='Jörg'/></osm>                              | Save it as UTF-8
            <osm><remark>runtime error: timed out</remark></osm>              | the server that wrote it gave up
            <osm><way id='1'><nd ref='1'/><tag k='highway' v='road'/></way></osm> | has streets but not their nodes
            """)
    void namesWhatIsWrongWithAFile(String content, String message) {
        assertRefused(content.getBytes(ISO_8859_1), message);
    }

    @Test
    void refusesAPlaceThatIsNotInDegrees() {
        assertRefused(
                new String(XML, ISO_8859_1)
                        .replace("lat='50.0'", "lat='5538630'")
                        .getBytes(ISO_8859_1),
                "not a place in degrees");
    }

    @Test
    void expandsNoEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "text");
        String xml = "<!DOCTYPE osm [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><osm>&e;</osm>";

        assertRefused(xml.getBytes(ISO_8859_1), "has a DOCTYPE");
    }

    @Test
    void holdsAFileToItsLimits() throws IOException {
        assertRefused(("<osm>" + "<a>".repeat(100)).getBytes(ISO_8859_1), "nested more than 16 deep");
        assertRefused(gzip("<osm><node id='".getBytes(ISO_8859_1), "1".repeat(1 << 20), 20), "larger than 16 MiB");
        assertRefused(
                gzip("<osm>".getBytes(ISO_8859_1), "<a/>" + " ".repeat(1 << 20), 70), "more than 100 times its size");
    }

    @Test
    void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> NetworkReader.read(folder.resolve("x.pbf")))
                .hasMessageEndingWith("x.pbf does not exist.");
        assertThatThrownBy(() -> NetworkReader.read(folder)).hasMessageContaining("is a folder");
    }

    @Test
    void noticesACutAtAnyByte() throws IOException {
        for (byte[] file : List.of(XML, gzip(XML, "", 0), pbf())) {
            assertThat(OsmText.read(file).network().segments()).isNotEmpty();
            for (int length = 10; length < file.length - 1; length++) {
                assertRefused(Arrays.copyOf(file, length), "truncated");
            }
        }
    }

    @Test
    void damageIsNeverACrash() throws IOException {
        var random = new Random(1);
        for (byte[] file : List.of(XML, gzip(XML, "", 0), pbf())) {
            for (int round = 0; round < 400; round++) {
                byte[] damaged = file.clone();
                damaged[random.nextInt(file.length)] = (byte) random.nextInt();
                Throwable problem = catchThrowable(() -> OsmText.read(damaged));
                if (problem != null) {
                    assertThat(problem).isInstanceOf(BadInputException.class);
                }
            }
        }
    }

    @Test
    void noticesOneWrongByteInARealMap() throws IOException {
        byte[] file = Files.readAllBytes(SharedData.file("data/osm/lauf.osm.pbf"));
        file[file.length / 2]++;

        assertRefused(file, "is corrupt: the block that starts at byte");
    }

    private static void assertRefused(byte[] file, String message) {
        assertThatThrownBy(() -> OsmText.read(file))
                .as("%d bytes", file.length)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("town.osm")
                .hasMessageContaining(message);
    }

    private static byte[] gzip(byte[] start, String filler, int times) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(start);
            for (int i = 0; i < times; i++) {
                out.write(filler.getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    /** One street, in a block of nodes and a block of ways. They are not compressed, so no checksum hides damage. */
    private static byte[] pbf() throws IOException {
        var nodes = Osmformat.PrimitiveGroup.newBuilder()
                .setDense(Osmformat.DenseNodes.newBuilder()
                        .addAllId(List.of(1L, 1L))
                        .addAllLon(List.of(100_000_000L, 9000L))
                        .addAllLat(List.of(500_000_000L, 0L)));
        var ways = Osmformat.PrimitiveGroup.newBuilder()
                .addWays(Osmformat.Way.newBuilder()
                        .setId(1)
                        .addKeys(1)
                        .addVals(2)
                        .addAllRefs(List.of(1L, 1L)));
        var strings = Osmformat.StringTable.newBuilder();
        List.of("", "highway", "road").forEach(word -> strings.addS(ByteString.copyFromUtf8(word)));
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        for (var group : List.of(nodes, ways)) {
            var block = Osmformat.PrimitiveBlock.newBuilder()
                    .setStringtable(strings)
                    .addPrimitivegroup(group)
                    .build();
            var blob = Fileformat.Blob.newBuilder().setRaw(block.toByteString()).build();
            var header = Fileformat.BlobHeader.newBuilder()
                    .setType("OSMData")
                    .setDatasize(blob.getSerializedSize())
                    .build();
            out.writeInt(header.getSerializedSize());
            header.writeTo(out);
            blob.writeTo(out);
        }
        return bytes.toByteArray();
    }
}
