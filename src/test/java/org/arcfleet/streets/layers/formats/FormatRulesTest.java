package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** What each format's specification allows, beyond what the usual programs write. */
class FormatRulesTest {
    private static Layer read(byte[] file) {
        return LayerReader.read(file, "file", ReadOptions.NONE);
    }

    private static List<String> streets(byte[] file) {
        return Samples.network(file, "").network().segments().stream()
                .map(Segment::street)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kml", "esri-json", "json"})
    void givesTheSameStreetsAsGeoJson(String format) throws Exception {
        var report = Samples.network(Samples.of(format), "")
                .after(Samples.network(Samples.of("geojson"), "").network())
                .report();

        assertThat(report.format()).isEqualTo(format);
        assertThat(streets(Samples.of(format))).containsExactly("Mühlweg", "Ost", "Ost");
        assertThat(report.oneWayKm()).isCloseTo(0.241, within(0.002));
        assertThat(report.changes().changed()).isZero();
    }

    @Test
    void aKmzIsItsFirstDocument() throws Exception {
        assertThat(streets(Samples.zip(Map.of("doc.kml", Samples.of("kml"), "files/legend.kml", new byte[1]))))
                .hasSize(3);
    }

    @Test
    void aKmlFileCannotNameAnEntity() {
        assertThatThrownBy(() -> read("<!DOCTYPE kml [<!ENTITY a 'b'>]><kml>&a;</kml>".getBytes(UTF_8)))
                .hasMessageContaining("DOCTYPE");
    }

    @Test
    void esriJsonHasDatesAndMayBeOnlyTheFirstPage() {
        Layer layer = read("""
                {"fields": [{"name": "due", "type": "esriFieldTypeDate"}], "exceededTransferLimit": true,
                 "features": [{"attributes": {"due": 1799798400000}, "geometry": {"x": 11.2, "y": 49.5}}]}""".getBytes(UTF_8));

        assertThat(layer.rows().get(0).value("due")).isEqualTo("2027-01-13");
        assertThat(layer.notes()).singleElement().asString().contains("left features out");
    }

    @Test
    void aFeaturesIdIsItsSourceId() {
        String features = """
                {"features": [{"id": 512, "properties": {"name": "A"}, "geometry": {"type": "LineString", "coordinates": [[9, 49], [9.001, 49]]}},
                {"id": "road.77", "properties": {"name": "B"}, "geometry": {"type": "LineString", "coordinates": [[9.001, 49], [9.002, 49]]}}]}""";

        assertThat(Samples.network(features.getBytes(UTF_8), "").network().segments())
                .map(Segment::sourceId)
                .containsExactly("512", "road.77");
    }

    @Test
    void aShapefilesRecordsAreFoundThroughItsIndex() throws IOException {
        Map<String, byte[]> files = Samples.shapefile();
        byte[] whole = files.get("roads/Roads.SHP");
        int firstBytes = 8 + 2 * ByteBuffer.wrap(whole).getInt(104);
        // An editor has moved the first record to the end, and left rubbish in its place.
        ByteBuffer edited =
                ByteBuffer.allocate(whole.length + firstBytes).put(whole).put(whole, 100, firstBytes);
        Arrays.fill(edited.array(), 100, 100 + firstBytes, (byte) 0x55);
        files.put("roads/Roads.SHP", edited.putInt(24, edited.capacity() / 2).array());
        files.put(
                "roads/Roads.shx",
                ByteBuffer.allocate(116)
                        .put(whole, 0, 100)
                        .putInt(24, 58)
                        .putInt(whole.length / 2)
                        .putInt(firstBytes / 2 - 4)
                        .putInt((100 + firstBytes) / 2)
                        .putInt((whole.length - 108 - firstBytes) / 2)
                        .array());

        assertThat(Samples.network(Samples.zip(files), "")
                        .after(Samples.network(Samples.zip(Samples.shapefile()), "")
                                .network())
                        .report()
                        .changes()
                        .unchanged())
                .isEqualTo(3);
    }

    private static Layer withTable(Charset charset, int languageDriver, String name) throws IOException {
        var table = new ByteArrayOutputStream();
        try (var writer = new DBFWriter(table, StandardCharsets.ISO_8859_1)) {
            writer.setFields(new DBFField[] {
                new DBFField("name", DBFDataType.CHARACTER, 30), new DBFField("due", DBFDataType.CHARACTER, 8)
            });
            writer.addRecord(
                    new Object[] {new String(name.getBytes(charset), StandardCharsets.ISO_8859_1), "00000000"});
            writer.addRecord(new Object[] {"Ost", "20270113"});
        }
        byte[] bytes = table.toByteArray();
        bytes[29] = (byte) languageDriver;
        bytes[64 + 11] = 'D';
        Map<String, byte[]> files = Samples.shapefile();
        files.put("roads/Roads.dbf", bytes);
        return read(Samples.zip(files));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, 0xC8, Żółkiewskiego",
        "windows-1251, 0xC9, Садовая",
        "IBM852, 0x64, Příčná",
        "UTF-8, 0xC8, Żółkiewskiego",
        "UTF-8, 0x57, Mühlweg"
    })
    void aTablesLanguageDriverGivesItsEncoding(Charset charset, int driver, String name) throws IOException {
        assertThat(withTable(charset, driver, name).rows().get(0).value("name")).isEqualTo(name);
    }

    @Test
    void aDateOfZerosIsNone() throws IOException {
        assertThat(withTable(UTF_8, 0, "A").rows()).map(row -> row.value("due")).containsExactly("", "2027-01-13");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            40      | h:mm:ss                 | 0:00:40
            150     | mm:ss                   | 0:02:30
            27000   | h:mm AM/PM              | 7:30
            108000  | [h]:mm                  | 30:00
            4500    | [mm]                    | 1:15
            4008965400 | yyyy-mm-dd hh:mm     | 2027-01-13 01:30:00
            4008965400 | [$-409]mmmm d, yyyy  | 2027-01-13
            129600  | [Red]0.0 \\d\\a\\y\\s   | 1.5
            """)
    void anExcelCellsFormatSaysWhatItsNumberIs(double seconds, String format, String text) throws IOException {
        byte[] book = Samples.workbook(
                List.of(List.of("name", "value"), List.of("A", new Samples.Formatted(seconds / 86_400, format))));

        assertThat(read(book).rows().get(0).value("value")).isEqualTo(text);
    }

    private static Layer onDatum(String datum) throws IOException {
        Map<String, byte[]> files = Samples.shapefile();
        files.put("roads/Roads.cpg", "1252".getBytes(UTF_8));
        files.put("roads/Roads.prj", Samples.PRJ.replace("ETRS_1989", datum).getBytes(UTF_8));
        return read(Samples.zip(files));
    }

    @Test
    void aDatumOnTheModernEllipsoidMayStillLieElsewhere() throws IOException {
        Coordinate plain = onDatum("ETRS_1989").rows().get(0).geometry().getCoordinate();

        assertThat(onDatum("NAD_1983_2011").notes()).isEmpty();
        assertThat(onDatum("Israel").rows().get(0).geometry().getCoordinate().distance(plain))
                .isGreaterThan(0.0005);
        assertThat(onDatum("Atlantis_1990").notes()).singleElement().asString().contains("datum shift", "is not known");
    }

    @ParameterizedTest
    @CsvSource({
        "5174, 200000 450000, hundreds of metres",
        "26718, 500000 4500000, 10 m or more",
        "27700, 400000 300000,",
        "2056, 2600000 1200000,"
    })
    void aDatumShiftThatIsNotKnownWellGetsAWarning(String code, String point, String warning) {
        Layer layer = LayerReader.read(
                ("name,wkt\nA,POINT (" + point + ")").getBytes(UTF_8), "file", new ReadOptions(Map.of("crs", code)));

        assertThat(layer.notes()).hasSize(warning == null ? 0 : 1).allMatch(note -> note.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <?xml version='1.0'?><gpx version='1.1'></gpx>  | is a GPX file
            <wfs:FeatureCollection></wfs:FeatureCollection> | is a GML file. Export the layer as GeoJSON
            {"type": "Topology", "arcs": []}                | is TopoJSON. Export
            {"error": {"message": "Token Required"}}        | a server's error, and not a layer: "Token Required"
            0\\nSECTION\\n2\\nHEADER                        | is an AutoCAD drawing (DXF). Export
            fgb\3fgb                                        | is a FlatGeobuf file. Export
            <kml><NetworkLink></NetworkLink></kml>          | only links to another KML file
            """)
    void aFormatThatIsNotReadIsNamed(String file, String message) {
        assertThatThrownBy(() -> streets(file.replace("\\n", "\n").getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void soIsOneInAZip() {
        assertThatThrownBy(() -> streets(Samples.zip(Map.of("City.gdb/a00000001.gdbtable", new byte[1]))))
                .hasMessageContaining("is an Esri file geodatabase, which Arcfleet cannot read. Export");
    }
}
