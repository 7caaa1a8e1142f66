package org.arcfleet.program.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.Study;
import org.arcfleet.program.TodaysRoutes;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyReaderTest {
    private static Study read(String study, StudyFlags flags, String table) {
        return StudyReader.read(
                study.getBytes(UTF_8),
                "study.yaml",
                flags,
                (name, options) -> LayerReader.read(table.getBytes(UTF_8), name, options));
    }

    private static Study read(String study) {
        return read(study, new StudyFlags(), "");
    }

    private static Study.FleetRange minutes(int least, int most) {
        return new Study.FleetRange(Duration.ofMinutes(least), Duration.ofMinutes(most));
    }

    @ParameterizedTest
    @ValueSource(strings = {"90m-2h", "90-120m", "1.5h – 2h", "[90m, 2h]"})
    void aRangeMayBeSpeltSeveralWays(String range) {
        assertThat(read("targets: {1: " + range + "}").targets()).isEqualTo(Map.of(1, minutes(90, 120)));
    }

    @Test
    void targetsBringCaspersWeightOfContinuity() {
        assertThat(read("# nothing yet").continuity()).isNull();
        assertThat(read("targets: casper").continuity()).isEqualTo(1.0 / 3);
        assertThat(read("targets: casper\ncontinuity: false").continuity()).isZero();
        assertThat(read("targets: casper").targets())
                .isEqualTo(Map.of(1, minutes(90, 120), 2, minutes(150, 165), 3, minutes(150, 165)));
    }

    @Test
    void flagsReplaceTheFilesValuesAndAreNamedInErrors() {
        var flags = new StudyFlags()
                .pairs("serviceLevel", "--service-level", "1=2h,6h")
                .plain("fleet", "2-4,8")
                .today("t.csv", "Crew", "Nr", "omit");

        Study study = read("fleet: 9\nserviceLevel: 1h\ncompactness: 2", flags, "Crew,Nr,street\nNorth,7,Elm");

        assertThat(study.fleetSizes()).containsExactly(2, 3, 4, 8);
        assertThat(study.serviceLevel())
                .isEqualTo(new Study.ServiceLevel(Map.of(1, Duration.ofHours(2)), Duration.ofHours(6)));
        assertThat(study.compactness()).isEqualTo(2);
        assertThat(study.today().unassigned()).isEqualTo(TodaysRoutes.Unassigned.OMIT);
        assertThat(rows(study)).containsExactly("North 7.0 Elm BOTH");
        assertThatThrownBy(() -> read("", new StudyFlags().pairs("targets", "--targets", "1=2h"), ""))
                .hasMessageContainingAll("--targets", "\"2h\" is not a range");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        target: casper                        | Did you mean "targets"?
        targets: {1: 2h-1h}                   | ends before it begins
        targets: {main: 1h-2h}                | "main" is not a priority
        serviceLevel: {1: soon}               | serviceLevel.1
        fleet: many                           | "many" is not a number of vehicles
        fleet: 0-3                            | fleet
        fleet: 1-41                           | the limit is 40
        depots: [{move: a, close: b}]         | expected one of
        depots: [{move: yard}]                | "to"
        today: {order: SEQ}                   | expected the key "file"
        continuity: ''                        | continuity
        date: 2027-02-30                      | is not a date
        searchTime: 7h                        | 6h
        """)
    void aFaultIsNamedWithItsLine(String study, String words) {
        assertThatThrownBy(() -> read("compactness: 1\n" + study))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("study.yaml, line 2", words);
    }

    private static List<String> rows(Study study) {
        return study.today().rows().stream()
                .map(row -> row.route() + " " + row.order() + " "
                        + ((StreetReference.Street) row.where().get(0)).name() + " " + row.direction())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "route,order,street,direction\nA,1,Elm St,northbound\nA,2,Oak Ave,\n",
                "\uFEFFRoute No;Seq;Street Name;Dir\r\nA;1,0;Elm St;NB\r\n;;;\r\nA;2,0;Oak Ave;both\r\n",
                "Snow routes,,,\n\nTruck,Road,Heading,Stop\n A ,Elm St,N,1\nA,Oak Ave,,2\n",
                "vehicle,seq,action,street,direction\nA,1,serve,Elm St,north\nA,1.5,reload,,\nA,2,serve,Oak Ave,\n"
            })
    void anySpellingOfATableGivesTheSame(String table) {
        assertThat(rows(read("today: t.csv", new StudyFlags(), table)))
                .containsExactly("A 1.0 Elm St NORTHBOUND", "A 2.0 Oak Ave BOTH");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        crew,street/a,Elm                     | t.csv has no column route   | columns: {route: NAME}
        route,street/a,                       | no row of t.csv             | both a route
        route,place/a,Elm                      | t.csv has no column street  | place
        route,order,street/a,1,Elm/a,two,Oak  | row 3                       | two
        route,street,direction/a,Elm,uphill   | row 2                       | "uphill", which is not forward
        """)
    void aTablesFaultIsNamedWithItsRow(String table, String place, String words) {
        assertThatThrownBy(() -> read("today: t.csv", new StudyFlags(), table.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(place, words);
    }

    @Test
    void aRowWithNoRouteAndAColumnThatIsNotUsedAreNoted() {
        Study study = read("today: t.csv", new StudyFlags(), "route,street,rank\na,Elm,1\n,Oak,2");

        assertThat(rows(study)).containsExactly("a null Elm BOTH");
        assertThat(study.warnings())
                .anyMatch(warning -> warning.contains("not used: rank"))
                .anyMatch(warning -> warning.contains("3") && warning.contains("for want of a route"));
    }
}
