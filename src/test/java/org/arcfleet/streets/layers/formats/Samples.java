package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.read.NetworkImport;
import org.arcfleet.streets.read.NetworkReader;

/** One small layer in each format: a two-way Mühlweg, and a one-way in two parts that leaves its east end northward. */
public final class Samples {
    /** UTM zone 32 north on ETRS89, as ArcGIS writes it. */
    public static final String PRJ = """
            PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],\
            PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],\
            PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],\
            PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]""";

    public static final String CSV = """
            name,oneway,WKT
            Mühlweg,B,"SRID=25832;LINESTRING (500000 5500000,500100 5500000)"
            Ost,FT,"SRID=25832;MULTILINESTRING ((500100 5500000,500100 5500100),(500100 5500100,500000 5500000))"
            """;

    public static final String GEOJSON = """
            {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}, "features": [
            {"type": "Feature", "properties": {"name": "Mühlweg", "oneway": "B"}, "geometry": {"type": "LineString", "coordinates": [[500000, 5500000], [500100, 5500000]]}},
            {"type": "Feature", "properties": {"name": "Ost", "oneway": "FT"}, "geometry": {"type": "MultiLineString",
             "coordinates": [[[500100, 5500000, 3], [500100, 5500100, 3]], [[500100, 5500100], [500000, 5500000]]]}}]}""";

    private static final String ESRI_JSON = """
            {"geometryType": "esriGeometryPolyline", "features": [
            {"attributes": {"name": "Mühlweg", "oneway": "B"}, "geometry": {"paths": [[[500000, 5500000], [500100, 5500000]]]}},
            {"attributes": {"name": "Ost", "oneway": "FT"}, "geometry": {"paths": [[[500100, 5500000], [500100, 5500100]], [[500100, 5500100], [500000, 5500000]]]}}],
            "spatialReference": {"wkid": 25832}}""";

    private static final String RECORDS = """
            [{"name": "Mühlweg", "oneway": "B", "line": {"type": "LineString", "coordinates": [[9, 49.652543], [9.001385, 49.652543]]}},
            {"name": "Ost", "oneway": "FT", "line": {"type": "MultiLineString",
             "coordinates": [[[9.001385, 49.652543], [9.001385, 49.653442]], [[9.001385, 49.653442], [9, 49.652543]]]}}]""";

    /** The first has its fields as ArcGIS writes them, and the second as GDAL does. */
    private static final String KML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Roads</name>
            <Placemark><name>M&#252;hlweg</name><description><![CDATA[<table><tr><td>oneway</td><td>B</td></tr></table>]]></description>
            <LineString><coordinates>9,49.652543,0 9.001385,49.652543,0</coordinates></LineString></Placemark>
            <Placemark><name>Ost</name><ExtendedData><SchemaData><SimpleData name="oneway">FT</SimpleData></SchemaData></ExtendedData><MultiGeometry>
            <LineString><coordinates>9.001385, 49.652543
              9.001385, 49.653442</coordinates></LineString>
            <LineString><coordinates>9.001385,49.653442 9,49.652543</coordinates></LineString></MultiGeometry></Placemark>
            </Document></kml>""";

    /** A number in an Excel cell with this format. */
    public record Formatted(double number, String format) {}

    private static final double[][][] LINES = {{{0, 0, 100, 0}}, {{100, 0, 100, 100}, {100, 100, 0, 0}}};
    private static final String[][] VALUES = {{"Mühlweg", "B"}, {"Ost", "FT"}};

    private Samples() {}

    public static byte[] of(String format) throws Exception {
        return switch (format) {
            case "csv" -> CSV.getBytes(UTF_8);
            case "geojson" -> GEOJSON.getBytes(UTF_8);
            case "esri-json" -> ESRI_JSON.getBytes(UTF_8);
            case "json" -> RECORDS.getBytes(UTF_8);
            case "kml" -> KML.getBytes(UTF_8);
            case "shapefile" -> zip(shapefile());
            case "geopackage" -> geoPackage();
            default ->
                workbook(List.of(
                        List.of("Streets"),
                        List.of(),
                        List.of("name", "oneway", "WKT"),
                        List.of("Mühlweg", "B", CSV.split("\"", -1)[1]),
                        List.of("Ost", "FT", CSV.split("\"", -1)[3])));
        };
    }

    /** With measures, in a folder, and with what macOS adds. */
    public static Map<String, byte[]> shapefile() {
        ByteBuffer shapes = ByteBuffer.allocate(1000).putInt(9994).position(100);
        for (double[][] parts : LINES) {
            ByteBuffer record = ByteBuffer.allocate(60 + 52 * parts.length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(23)
                    .position(36)
                    .putInt(parts.length)
                    .putInt(2 * parts.length);
            IntStream.range(0, parts.length).forEach(part -> record.putInt(2 * part));
            Stream.of(parts).forEach(part -> points(record, part));
            shapes.putInt(1).putInt(record.capacity() / 2).put(record.array());
        }
        shapes.putInt(24, shapes.position() / 2).put(32, (byte) 23);
        var table = new ByteArrayOutputStream();
        try (var writer = new DBFWriter(table, StandardCharsets.ISO_8859_1)) {
            writer.setFields(new DBFField[] {
                new DBFField("name", DBFDataType.CHARACTER, 20), new DBFField("oneway", DBFDataType.CHARACTER, 2)
            });
            Stream.of(VALUES).forEach(writer::addRecord);
        }
        return new TreeMap<>(Map.of(
                "roads/Roads.SHP",
                Arrays.copyOf(shapes.array(), shapes.position()),
                "roads/Roads.dbf",
                table.toByteArray(),
                "roads/Roads.prj",
                PRJ.getBytes(UTF_8),
                "__MACOSX/roads/._Roads.shp",
                new byte[9]));
    }

    private static ByteBuffer points(ByteBuffer bytes, double[] ends) {
        return bytes.putDouble(500_000 + ends[0])
                .putDouble(5_500_000 + ends[1])
                .putDouble(500_000 + ends[2])
                .putDouble(5_500_000 + ends[3]);
    }

    public static byte[] wkb(int feature) {
        double[][] parts = LINES[feature];
        ByteBuffer blob = ByteBuffer.allocate(17 + 41 * parts.length)
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(25832)
                .put((byte) 0)
                .putInt(5)
                .putInt(parts.length);
        Stream.of(parts).forEach(part -> points(blob.put((byte) 0).putInt(2).putInt(2), part));
        return blob.array();
    }

    /** With a second layer, of points. */
    private static byte[] geoPackage() throws Exception {
        Path file = Files.createTempFile("sample", ".gpkg");
        try (var database = new org.sqlite.SQLiteConfig().createConnection("jdbc:sqlite:" + file);
                var statement = database.createStatement()) {
            statement.executeUpdate("""
                    pragma page_size = 512;
                    create table gpkg_contents (table_name, data_type); insert into gpkg_contents values ('roads', 'features'), ('bins', 'features');
                    create table gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
                    insert into gpkg_geometry_columns values ('roads', 'shape', 'MULTILINESTRING', 7), ('bins', 'shape', 'POINT', 7);
                    create table gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
                    insert into gpkg_spatial_ref_sys values (7, 'epsg', 25832, '');
                    create table bins (shape); create table roads (shape, name, oneway)""");
            for (int feature = 0; feature < VALUES.length; feature++) {
                statement.executeUpdate("insert into roads values (x'%s', '%s', '%s')"
                        .formatted(HexFormat.of().formatHex(wkb(feature)), VALUES[feature][0], VALUES[feature][1]));
            }
        }
        byte[] bytes = Files.readAllBytes(file);
        Files.delete(file);
        return bytes;
    }

    public static byte[] workbook(List<List<Object>> rows) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            var sheet = book.newWorksheet("Sheet");
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < rows.get(row).size(); column++) {
                    Object cell = rows.get(row).get(column);
                    if (cell instanceof LocalDate date) {
                        sheet.value(row, column, date);
                        sheet.style(row, column).format("dd/mm/yyyy").set();
                    } else if (cell instanceof Formatted formatted) {
                        sheet.value(row, column, formatted.number());
                        sheet.style(row, column).format(formatted.format()).set();
                    } else if (cell instanceof Number number) {
                        sheet.value(row, column, number);
                    } else {
                        sheet.value(row, column, cell.toString());
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    public static byte[] zip(Map<String, byte[]> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    public static Map<String, byte[]> unzip(byte[] bytes) {
        var archive = new ZipArchive(bytes, new SourceFile("sample", ReadOptions.NONE, false));
        return archive.names().stream()
                .collect(Collectors.toMap(name -> name, archive::read, (one, other) -> one, TreeMap::new));
    }

    /** Options are written as KEY=VALUE, with semicolons between. */
    public static NetworkImport network(byte[] file, String options) {
        Map<String, String> given = Stream.of(options.split(";", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return NetworkReader.read(new ByteArrayInputStream(file), "map", ReadOptions.of(given, NetworkReader.OPTIONS));
    }
}
