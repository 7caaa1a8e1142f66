package org.arcfleet.streets.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.formats.Samples;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.read.NetworkChanges;
import org.arcfleet.streets.read.NetworkImport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A line is written as "x y, x y" in metres, and after a bar come its values. */
class CenterlinesTest {
    private static NetworkImport read(String fields, String options, String... lines) {
        var csv = new StringBuilder("wkt|name|" + fields + "\n");
        for (int index = 0; index < lines.length; index++) {
            String[] parts = (lines[index] + "|").split("\\|", 2);
            String points = Stream.of(parts[0].split(","))
                    .map(point -> point.strip().split(" "))
                    .map(point ->
                            (500_000 + Double.parseDouble(point[0])) + " " + (5_500_000 + Double.parseDouble(point[1])))
                    .collect(Collectors.joining(","));
            csv.append("LINESTRING (" + points + ")|" + (char) ('A' + index) + "|" + parts[1].replaceFirst("\\|$", "")
                    + "\n");
        }
        return Samples.network(csv.toString().getBytes(UTF_8), "crs=25832;" + options);
    }

    private static String pieces(NetworkImport imported) {
        return imported.network().segments().stream().map(Segment::street).collect(Collectors.joining());
    }

    private static List<String> findings(NetworkImport imported) {
        return imported.report().findings().stream()
                .filter(finding -> finding.at() != null)
                .map(finding -> finding.type().code())
                .toList();
    }

    @Test
    void joinsEndsThatNearlyMeetAndSplitsALineThatAnotherEndsOn() {
        String[] lines = {"0 0, 200 0", "200.8 0.5, 300 0", "100 100, 100 -0.9", "50 100, 50 4", "50 100, 100 100"};

        NetworkImport imported = read("x", "", lines);

        assertThat(pieces(imported)).isEqualTo("AABCDE");
        assertThat(findings(imported)).containsExactlyInAnyOrder("joined-end", "split-line", "near-miss");
        assertThat(imported.report().connectedKm()).isEqualTo(imported.report().km());
        assertThat(pieces(read("x", "tolerance=5", lines))).isEqualTo("AAABCDE");
        assertThat(findings(read("x", "tolerance=0.5", lines))).contains("island");
    }

    @Test
    void aCrossingIsABridgeWhereJunctionsAreDrawnAndAJunctionWhereTheyAreNot() {
        String[] drawn = {"0 0, 100 0", "100 0, 200 0", "100 0, 100 100", "100 100, 50 50, 50 -50"};
        String[] unsplit = {"0 0, 300 0", "0 100, 300 100", "100 -50, 100 150", "200 0, 200 150"};

        assertThat(pieces(read("x", "", drawn))).isEqualTo("ABCD");
        assertThat(findings(read("x", "", drawn))).containsExactly("bridge");
        assertThat(pieces(read("x", "crossings=join", drawn))).isEqualTo("AABCDD");
        assertThat(pieces(read("x", "", unsplit))).isEqualTo("AAABBBCCCDD");
    }

    @Test
    void levelsKeepABridgeApartEvenAtACommonPoint() {
        NetworkImport split = read(
                "F_ZLEV|T_ZLEV", "", "0 0, 100 0|0|1", "100 0, 200 0|1|0", "100 -99, 100 0|0|0", "100 0, 100 99|0|0");
        NetworkImport whole = read("bridge", "", "0 0, 100 0, 200 0|yes", "100 -99, 100 0, 100 99|no");

        assertThat(split.network().junctionCount()).isEqualTo(6);
        assertThat(findings(split)).containsExactlyInAnyOrder("island", "bridge");
        assertThat(pieces(whole)).isEqualTo("AB");
        assertThat(pieces(read("x", "", "0 0, 100 0, 200 0", "100 -99, 100 0, 100 99")))
                .isEqualTo("AABB");
    }

    @Test
    void dropsRepeatsAndPointsButKeepsOpposedOneWays() {
        NetworkImport imported = read(
                "oneway", "", "0 0, 100 0|B", "100 0, 0 0|B", "5 5, 5 5|B", "100 0, 100 99|FT", "100 99, 100 0|FT");

        assertThat(pieces(imported)).isEqualTo("ADE");
        assertThat(findings(imported)).containsExactlyInAnyOrder("duplicate-line", "zero-length");
    }

    /** A grid drawn as whole streets, with ends off by up to half a metre, must come out as the grid. */
    @Test
    void mendsASloppyGrid() {
        var random = new Random(1);
        for (int round = 0; round < 40; round++) {
            int size = 3 + random.nextInt(4);
            int far = 100 * (size - 1);
            Supplier<Double> slip = () -> random.nextDouble() - 0.5;
            List<String> lines = new ArrayList<>();
            for (int place = 0; place <= far; place += 100) {
                lines.add(slip.get() + " " + place + ", " + (far + slip.get()) + " " + place);
                lines.add(place + " " + (far + slip.get()) + ", " + place + " " + slip.get());
            }
            Collections.shuffle(lines, random);

            Network network = read("x", "", lines.toArray(String[]::new)).network();

            assertThat(network.junctionCount()).isEqualTo(size * size);
            assertThat(network.segments())
                    .hasSize(2 * size * (size - 1))
                    .allMatch(segment -> segment.line().first().equals(network.junction(segment.from()))
                            && segment.line().last().equals(network.junction(segment.to())));
        }
    }

    /** The three lines are drawn eastward. A result has >, < or = for each that is kept. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ONE_WAY   | FT,TF,      |                          | ><=
            Direction | 1.0,-1,0    |                          | ><=
            oneway    | F,T,B       |                          | ><=
            OneWay    | Y,N,N       |                          | >==
            oneway    | E,W,        |                          | ><=
            ONEWAY    | FT,FT,N     |                          | >>
            DIR       | N,E,W       |                          | ===
            oneway    | 1,2,0       | oneWayValues=1=forward,2=backward | ><=
            sense     | FT,TF,B     | oneWay=SENSE             | ><=
            oneway    | FT,TF,B     | oneWay=none              | ===
            oneway    | 1,2,0       |                          | not clear: 1, 2
            oneway    | T,F,F       |                          | not clear: f, t
            """)
    void readsOneWays(String field, String values, String options, String expected) {
        String[] value = values.split(",", -1);
        Supplier<Network> network = () -> read(
                        field,
                        requireNonNullElse(options, ""),
                        "0 0, 99 0|" + value[0],
                        "0 50, 99 50|" + value[1],
                        "0 99, 99 99|" + value[2])
                .network();

        if (expected.startsWith("not")) {
            assertThatThrownBy(network::get).hasMessageContaining(expected).hasMessageContaining("oneWayValues");
        } else {
            assertThat(network.get().segments().stream()
                            .map(segment -> !segment.allows(false) ? ">" : segment.allows(true) ? "=" : "<")
                            .collect(Collectors.joining()))
                    .isEqualTo(expected);
        }
    }

    @Test
    void readsClassSpeedLanesAndANameInParts() {
        NetworkImport imported = read(
                "DIR|ST_TYPE|FUNC_CLASS|SPEEDLIMIT|NUM_LANES",
                "",
                "0 0, 99 0|N|Rd|Minor Arterial|35|4",
                "99 0, 99 99||Ln|7|15|",
                "0 0, 0 99|||Trail|0|");

        assertThat(imported.network().segments())
                .map(segment -> segment.street() + " " + segment.roadClass() + " " + segment.forwardKmh() + " "
                        + segment.attributes().get("lanes"))
                .containsExactly("N A Rd SECONDARY 56 4", "B Ln RESIDENTIAL 24 null");
        assertThat(findings(imported)).containsExactly("no-access");
    }

    @Test
    void aReimportKeepsIdsAndLeadsFromASplitSegmentToItsPieces() {
        NetworkImport first = read("OBJECTID", "", "0 0, 200 0|1", "200 0, 200 200|2", "0 0, 0 99|3");
        NetworkImport second = read("OBJECTID", "", "0 0, 200 0|7", "200 0, 200 200|8", "100 0, 100 -99|9")
                .after(first.network());
        NetworkImport third = read(
                        "OBJECTID", "", "0 0, 200 0|1", "200 0, 200 200|2", "100 0, 100 -99|3", "50 0, 50 -99|4")
                .after(second.network());

        assertThat(second.report().changes()).isEqualTo(new NetworkChanges(1, 0, 3, 2, 1));
        assertThat(new StreetMatcher(third.network())
                        .segments(new StreetReference.Segments(first.network().segments().stream()
                                .map(Segment::id)
                                .toList())))
                .map(index -> third.network().segments().get(index).street())
                .containsExactly("A", "A", "A", "B");
    }

    @Test
    void aReimportWarnsWhereAnIdNowCoversOnlyPartOfItsStreet() {
        NetworkImport first = read("SEGID", "", "0 0, 200 0|a", "200 0, 200 200|b");

        NetworkImport second = read("SEGID", "", "0 0, 100 0|a", "200 0, 200 200|b", "100 0, 200 0|c")
                .after(first.network());

        assertThat(second.report().changes()).isEqualTo(new NetworkChanges(1, 1, 1, 0, 0));
        assertThat(second.report().findings())
                .anyMatch(finding ->
                        "a".equals(finding.source()) && finding.detail().contains("Part of it is now c,"));
    }
}
