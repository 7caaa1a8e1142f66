package org.arcfleet.streets.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.stream.Collectors;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.layers.formats.Samples;
import org.arcfleet.streets.read.ImportReport;
import org.arcfleet.streets.read.NetworkImport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which field is taken for what. Each row of a table becomes the next block of one long street. */
class FieldsTest {
    private static final LonLat OHIO = new LonLat(-83.2, 40.3);

    /** Slashes end the rows. */
    private static NetworkImport read(LonLat place, String table) {
        String[] rows = table.split("/", -1);
        var csv = new StringBuilder("wkt;" + rows[0] + "\n");
        for (int row = 1; row < rows.length; row++) {
            csv.append("LINESTRING (%s %s,%s %2$s);%s\n"
                    .formatted(place.lon() + row * 0.001, place.lat(), place.lon() + (row + 1) * 0.001, rows[row]));
        }
        return Samples.network(csv.toString().getBytes(UTF_8), "");
    }

    private static String each(String table, Function<Segment, Object> part) {
        return read(OHIO, table).network().segments().stream()
                .map(part)
                .map(String::valueOf)
                .collect(Collectors.joining("/"));
    }

    @Test
    void aFieldOfSidesIsNoPartOfTheName() {
        assertThat(each("name;side/Oak;R/Elm;R/Ash;L", Segment::street)).isEqualTo("Oak/Elm/Ash");
    }

    @Test
    void aNonBreakingSpaceInANameIsASpace() {
        assertThat(each("name;x/Oak\u00A0St;1/Oak St\u00A0;2", Segment::street)).isEqualTo("Oak St/Oak St");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            STREET;TYPE_;CFCC/A;ST;A15/B;ST;A21/C;ST;A41/D;ST;A71/E;DRWY;A74         | MOTORWAY/PRIMARY/RESIDENTIAL
            name;code/A;A41/B;A31/C;A71/D;A11                                        | RESIDENTIAL/SECONDARY/MOTORWAY
            name;FEAT_DESC/A;Local/B;Creek-Tributary/C;Minor Arterial/D;Hydro Line   | RESIDENTIAL/SECONDARY
            name;FED_FUNC/A;19/B;17/C;14/D;11                                        | RESIDENTIAL/TERTIARY/PRIMARY/MOTORWAY
            name;NFC/A;7/B;5/C;3                                                     | RESIDENTIAL/TERTIARY/PRIMARY
            name;FUNC_CLASS/A;5/B;5/C;2                                              | RESIDENTIAL/RESIDENTIAL/RESIDENTIAL
            name;Klasse/A;Anliegerstraße/B;Fußweg/C;Bundesstraße                     | RESIDENTIAL/PRIMARY
            name;CLASSE/A;Rue locale/B;Piste cyclable/C;Artère principale            | RESIDENTIAL/PRIMARY
            name;CFCC;MAP_CLASS/A;A41;Minor/B;A41;Driveway/C;A40;Major               | RESIDENTIAL/TERTIARY
            name;owner/A;Local/B;Private/C;Local                                     | RESIDENTIAL/RESIDENTIAL/RESIDENTIAL
            name;type/Oak;Trail/Elm;Trail/Ash;Lane                                   | RESIDENTIAL/RESIDENTIAL/RESIDENTIAL
            """)
    void classes(String table, String classes) {
        assertThat(each(table, Segment::roadClass)).isEqualTo(classes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name;ONE_WAY_FLAG_CODE/A;1/B;0/C;-1                                 | 1/0/-1
            name;x/A;One-Way against digitizing direction/B;Not One-Way         | -1/0
            name;RESTRICT/A;FT/B;/C;TF                                          | 1/0/-1
            name;FLOW_DIRECTION/A;FromTo/B;TwoWay/C;ToFrom                      | 1/0/-1
            name;SENS_CIR/A;1/B;0/C;-1                                          | 1/0/-1
            name;sens/A;Sens inverse/B;Double sens                              | -1/0
            name;RIJRICHTNG/A;H/B;B/C;T                                         | 1/0/-1
            name;LEN_UNIT;BIKE_FLOW/A;FT;FT/B;FT;TF                             | 0/0
            """)
    void directions(String table, String directions) {
        assertThat(each(table, segment -> Boolean.compare(segment.allows(true), segment.allows(false))))
                .isEqualTo(directions);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FullName;Axis/Monday;Oak St/Tuesday;Elm Ave                         | Oak St/Elm Ave
            FROM_ST;LF_NAME/Long Cross St;Oak St/Other Cross St;Elm St W        | Oak St/Elm St W
            FEDIRP;FENAME;FETYPE;FEDIRS/N;Oak;St;/;Elm;Ave;SW                   | N Oak St/Elm Ave SW
            TYP_VOIE;LIE_VOIE;NOM_VOIE/rue;des;Lilas/avenue;;Foch | rue des Lilas/avenue Foch
            STREET_NAME;STREET_TYPE/Oak St;Road/Elm Ave;Road                    | Oak St/Elm Ave
            """)
    void names(String table, String names) {
        assertThat(each(table, Segment::street)).isEqualTo(names);
    }

    @Test
    void aCitysOwnIdIsTakenAndTheOneFromTheGeometryStillLeadsToIt() {
        Network network = read(OHIO, "OBJECTID;FROM_NODE_ID;CENTRELINE_ID/1;31;905/2;32;744")
                .network();
        String made = read(OHIO, "name/A").network().segments().get(0).id();

        assertThat(network.segments()).map(Segment::id).containsExactly("905", "744");
        assertThat(network.heirsOf(made)).containsExactly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "-83.2, 40.3, 32, RIGHT",
        "-1.9, 52.5, 32, LEFT",
        "-5.9, 54.6, 32, LEFT",
        "-6.3, 53.3, 20, LEFT",
        "-83.0, 42.28, 20, RIGHT",
        "151.2, -33.87, 20, LEFT",
        "1.6, 50.72, 20, RIGHT",
        "14.5, 35.9, 20, LEFT",
        "114.17, 22.3, 20, LEFT",
        "103.85, 1.29, 20, LEFT",
        "-157.85, 21.3, 32, RIGHT"
    })
    void theCountryGivesTheUnitOfSpeedAndTheDrivingSide(double lon, double lat, int kmh, DrivingSide side) {
        Network network =
                read(new LonLat(lon, lat), "name;POSTED_SPEED_LIM/A;20").network();

        assertThat(network.segments().get(0).forwardKmh()).isEqualTo(kmh);
        assertThat(network.drivingSide()).isEqualTo(side);
    }

    @Test
    void whatWasPassedOverIsSaidWithTheOptionThatTakesIt() {
        ImportReport report = read(
                        OHIO, "name;RD_CLASS;TRAFFIC_FLOW;REF_NO;paved;blank/A;K;IB;x8;1990;/B;L;OB;x5;1991;")
                .report();

        assertThat(report.layer().unused()).containsExactly("RD_CLASS", "TRAFFIC_FLOW", "REF_NO", "paved");
        assertThat(report.layer().recognised().get(0).meaning()).contains("If REF_NO stays the same", "option id");
        assertThat(report.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("Every street is two-way", "oneWay to TRAFFIC_FLOW"),
                        warning -> assertThat(warning).contains("Every street is residential", "class to RD_CLASS"));
    }
}
