package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.read.NetworkImport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

class LayerReaderTest {
    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> Samples.network(file, ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson", "shapefile", "geopackage", "xlsx"})
    void everyFormatGivesTheSameNetwork(String format) throws Exception {
        NetworkImport imported = Samples.network(Samples.of(format), "");

        assertThat(imported.report().format()).isEqualTo(format);
        assertThat(imported.network().segments())
                .map(segment -> segment.street() + " " + segment.allows(false) + " " + Math.round(segment.metres()))
                .containsExactly("Mühlweg true 100", "Ost false 100", "Ost false 141");
        assertThat(imported.network().segments())
                .map(Segment::id)
                .isEqualTo(Samples.network(Samples.of("csv"), "").network().segments().stream()
                        .map(Segment::id)
                        .toList());
        assertThat(imported.network().junction(0).lon()).isEqualTo(9);
        assertThat(imported.report().connectedKm()).isEqualTo(imported.report().km());
    }

    /** Each system's own text, as Esri's programs write it, must place a point where its EPSG code does. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            27700 | 430000 | 433000 | OSGB_1936 | 6377563.396,299.3249646 | Transverse_Mercator | False_Easting=400000 False_Northing=-100000 Central_Meridian=-2 Scale_Factor=0.9996012717 Latitude_Of_Origin=49 | 1
            2263 | 990000 | 212000 | North_American_1983 | 6378137,298.257222101 | Lambert_Conformal_Conic | False_Easting=984250 Central_Meridian=-74 Standard_Parallel_1=40.66666666666666 Standard_Parallel_2=41.03333333333333 Latitude_Of_Origin=40.16666666666666 | 0.3048006096012192
            2056 | 2683000 | 1247000 | CH1903+ | 6377397.155,299.1528128 | Hotine_Oblique_Mercator_Azimuth_Center | False_Easting=2600000 False_Northing=1200000 Scale_Factor=1 Azimuth=90 Longitude_Of_Center=7.439583333333333 Latitude_Of_Center=46.95240555555556 | 1
            2100 | 475000 | 4203000 | GGRS_1987 | 6378137,298.257222101 | Transverse_Mercator | False_Easting=500000 Central_Meridian=24 Scale_Factor=0.9996 | 1
            3078 | 618000 | 243000 | North_American_1983 | 6378137,298.257222101 | Hotine_Oblique_Mercator_Azimuth_Natural_Origin | False_Easting=2546731.496 False_Northing=-4354009.816 Scale_Factor=0.9996 Azimuth=337.25556 Longitude_Of_Center=-86 Latitude_Of_Center=45.30916666666666 | 1
            """)
    void readsACoordinateSystemFromItsParts(
            int code,
            double x,
            double y,
            String datum,
            String spheroid,
            String projection,
            String parameters,
            double unit) {
        String text =
                "PROJCS[\"x\",GEOGCS[\"x\",DATUM[\"D_%s\",SPHEROID[\"x\",%s]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"%s\"],%s,UNIT[\"x\",%s]]"
                        .formatted(
                                datum,
                                spheroid,
                                projection,
                                parameters
                                        .replaceAll("(\\w+)=(\\S+)", "PARAMETER[\"$1\",$2]")
                                        .replace(' ', ','),
                                unit);

        Coordinate place = CoordinateSystem.ofWkt(text, "map", ReadingRules.CURRENT)
                .toLonLat()
                .apply(new Coordinate(x, y));

        assertThat(place.distance(
                        CoordinateSystem.named("EPSG:" + code).toLonLat().apply(new Coordinate(x, y))))
                .isLessThan(1e-6);
    }

    @Test
    void aShapefileWithNoPrjNeedsItsCode() throws IOException {
        Map<String, byte[]> files = Samples.shapefile();
        files.remove("roads/Roads.prj");

        assertRefused(Samples.zip(files), "has no Roads.prj");
        assertThat(Samples.network(Samples.zip(files), "crs=25832")
                        .network()
                        .junction(0)
                        .lon())
                .isEqualTo(9);
    }

    @Test
    void swappedCoordinatesAreNoticed() {
        NetworkImport imported =
                Samples.network("name,wkt\nA,\"LINESTRING (42.37 -71.11, 42.38 -71.11)\"".getBytes(UTF_8), "");

        assertThat(imported.network().junction(0)).isEqualTo(new LonLat(-71.11, 42.37));
        assertThat(imported.report().layer().notes()).singleElement().asString().contains("swapped");
    }

    @Test
    void refusesWhatIsNoNetworkOrIsOverALimit() throws Exception {
        Map<String, byte[]> withEntity = Samples.unzip(Samples.of("xlsx"));
        withEntity.put(
                "xl/sharedStrings.xml",
                "<!DOCTYPE sst [<!ENTITY e SYSTEM \"secret.txt\">]><sst><si><t>&e;</t></si></sst>".getBytes(UTF_8));
        byte[] bomb = Samples.zip(Map.of("a.csv", new byte[10]));
        // The unpacked size in the central directory, which comes before the name and the 22 bytes of the end.
        bomb[bomb.length - 22 - "a.csv".length() - 46 + 27] = 0x40;

        assertRefused("lon,lat\n11.2,49.5".getBytes(UTF_8), "holds points");
        assertRefused(
                Samples.CSV.replace("SRID=25832;", "").getBytes(UTF_8),
                "row 2: the coordinates 500000.00, 5500000.00 are not longitude");
        assertRefused(("{\"features\": " + "[".repeat(100_000)).getBytes(UTF_8), "levels of nesting");
        assertRefused(("wkt\n" + "GEOMETRYCOLLECTION(".repeat(100_000)).getBytes(UTF_8), "levels of nesting");
        assertRefused(Samples.shapefile().get("roads/Roads.SHP"), "Zip it together");
        assertRefused(Samples.zip(withEntity), "DOCTYPE");
        assertRefused(bomb, "unpacks to more than 512 MiB");
    }
}
