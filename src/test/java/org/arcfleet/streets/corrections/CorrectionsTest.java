package org.arcfleet.streets.corrections;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.findings.NetworkConnectivity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionsTest {
    private static final String BLOCKS = """
            A---B->-C
            |   |   |
            D---E---F
            """;

    private static Correction of(CorrectionKind kind, Sketch town, String letters, String... values) {
        return Correction.of(
                kind,
                letters.chars()
                        .mapToObj(letter -> town.at(Character.toString(letter)))
                        .toList(),
                Stream.of(values)
                        .collect(Collectors.toMap(value -> value.split("=", 2)[0], value -> value.split("=", 2)[1])));
    }

    private static Segment segment(Network network, String id) {
        return network.segments().get(network.indexOf(id));
    }

    private static Network corrected(Sketch town, Correction... corrections) {
        byte[] file = Correction.asCollection(List.of(corrections)).toString().getBytes(UTF_8);
        assertThat(CorrectionReader.read(file, "fixes.geojson")).containsExactly(corrections);
        var result = new CorrectedNetwork(town.network(), List.of(corrections));
        assertThat(result.outcomes()).allMatch(outcome -> outcome.problem() == null);
        return result.network();
    }

    @Test
    void aDirectionGoesByTheWayThatItsLineIsDrawn() {
        Sketch town = Sketch.of(BLOCKS);
        Network network = corrected(town, of(CorrectionKind.DIRECTION, town, "CBA", "direction=forward"));
        assertThat(Stream.of("AB", "BC").map(id -> segment(network, id)))
                .allMatch(street -> street.forwardKmh() == 0 && street.backwardKmh() == 36);
        assertThat(segment(network, "BE").allows(true)).isTrue();
    }

    @Test
    void aStreetIsChangedOrRemovedAndTheBansOfOthersStay() {
        Sketch town = Sketch.of(BLOCKS).ban("DEF").ban("ABE").attribute("maxheight:point", "2", "EF");
        Network network = corrected(
                town,
                of(CorrectionKind.REMOVE, town, "AB"),
                of(CorrectionKind.STREET, town, "EF", "class=primary", "lanes=4", "maxheight=none"));
        assertThat(network.indexOf("AB")).isNegative();
        assertThat(network.bannedPaths())
                .singleElement()
                .satisfies(ban -> assertThat(
                                ban.stream().map(arc -> network.segment(arc).id()))
                        .containsExactly("DE", "EF"));
        assertThat(segment(network, "EF").attributes()).isEqualTo(Map.of("lanes", "4", "maxheight", "none"));
        assertThat(segment(network, "EF").forwardKmh()).isEqualTo(55);
    }

    @Test
    void aLinkCutsTheStreetThatItMeetsWhoseIdAndBanLiveOn() {
        Sketch town = Sketch.of(BLOCKS).ban("ADE").ban("DEB");
        Network network = corrected(
                town,
                Correction.of(
                        CorrectionKind.LINK,
                        List.of(Sketch.place(2, 0.1), Sketch.place(2, 1.9)),
                        Map.of("name", "New Cut")));
        assertThat(network.heirsOf("DE").stream()
                        .map(piece -> network.segments().get(piece).metres()))
                .hasSize(2)
                .allMatch(metres -> Math.abs(metres - 50) < 1);
        assertThat(network.bannedPaths())
                .hasSize(2)
                .allMatch(ban -> ban.size() == 2 && network.head(ban.get(0)) == network.tail(ban.get(1)));
        Segment link = network.segments().get(network.segments().size() - 1);
        assertThat(List.of(
                        link.street(),
                        network.arms(link.from()).size(),
                        network.arms(link.to()).size()))
                .containsExactly("New Cut", 3, 3);
    }

    @Test
    void whatNoLongerFitsIsListedAndWarnedOf() {
        Sketch town = Sketch.of(BLOCKS);
        var result = new CorrectedNetwork(
                town.network(),
                List.of(
                        of(CorrectionKind.LINK, town, "BE"),
                        of(CorrectionKind.REMOVE, town, "AF"),
                        of(CorrectionKind.TURN, town, "ECF", "allowed=false")));
        assertThat(result.outcomes())
                .extracting(CorrectionOutcome::problem)
                .containsExactly(
                        "The map has a street there now.",
                        "No street runs there.",
                        "No junction with such streets is there.");
        assertThat(result.network().segments()).isEqualTo(town.network().segments());
        assertThat(result.network().bannedPaths()).isEmpty();
        assertThat(result.network().warnings()).singleElement().asString().contains("3 of its corrections do not fit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from_id,to_id\nAB,BE",
                "FromID;ToID;Restriction\r\nAB;BE;no_right_turn\r\n",
                "Edge1End,Edge1FID,Edge2FID,Edge3FID\nY,1.0,7,0"
            })
    void aTurnTableBansWhatTheSameTurnInGeoJsonDoes(String table) {
        Sketch town = Sketch.of(BLOCKS).attribute("ObjectId", "1", "AB").attribute("ObjectId", "7", "BE");
        Network fromTable = corrected(
                town, CorrectionReader.read(table.getBytes(UTF_8), "turns.csv").toArray(Correction[]::new));
        assertThat(fromTable.bannedPaths())
                .containsExactly(town.arcs("ABE"))
                .isEqualTo(corrected(town, of(CorrectionKind.TURN, town, "ABE", "allowed=false"))
                        .bannedPaths());
    }

    @Test
    void aTableMayNameAMandatoryTurnAndOneThroughAStreet() {
        Sketch town = Sketch.of(BLOCKS);
        Network network = corrected(
                town,
                CorrectionReader.read(
                                "from,via,to,type\nDE,,EF,only straight\nAB,BE,DE,no u-turn".getBytes(UTF_8),
                                "turns.csv")
                        .toArray(Correction[]::new));
        assertThat(network.bannedPaths())
                .containsExactlyInAnyOrder(town.arcs("DEB"), town.arcs("DED"), town.arcs("ABED"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'kind': 'oneway'                        | kind must be one of direction, turn
            'kind': 'street', 'speed': 500          | speed must be a number from 1 to 130
            'kind': 'remove', 'lanes': 2            | a correction of the kind remove has no lanes
            'kind': 'turn', 'allowed': false        | a line of three points
            'kind': 'turnaround'                    | allowed must be one of true, false
            """)
    void aBadOneIsRefusedWithItsPlace(String properties, String message) {
        String feature = "{'type': 'Feature', 'properties': {" + properties
                + "}, 'geometry': {'type': 'Point', 'coordinates': [10, 50]}}";
        assertThatThrownBy(
                        () -> CorrectionReader.read(feature.replace('\'', '"').getBytes(UTF_8), "fixes.geojson"))
                .hasMessageStartingWith("fixes.geojson, feature 1")
                .hasMessageContaining(message);
    }

    @Test
    void eachSuggestionGainsWhatItSaysOnTheWholeNetwork() {
        var random = new Random(5);
        int suggested = 0;
        for (int round = 0; round < 150; round++) {
            String drawing = Pattern.compile("[=!]")
                    .matcher("""
                    A-=-B-=-C-=-D-=-M
                    !   !   |   |
                    E-=-F-=-G---H
                    !   !   |   |
                    I-=-J-=-K---L
                    """)
                    .replaceAll(stroke -> "" + (stroke.group().equals("=") ? "-<>" : "|^v").charAt(random.nextInt(3)));
            Network network =
                    Sketch.of(drawing).ban("GFE").ban("BFE").ban("JFE").network();
            var connectivity = new NetworkConnectivity(network);
            for (Suggestion suggestion : LikelyCorrections.of(network, connectivity, List.of())) {
                Network after = new CorrectedNetwork(
                                network,
                                CorrectionReader.read(
                                        suggestion.correction().toString().getBytes(UTF_8), "it"))
                        .network();
                assertThat(new NetworkConnectivity(after).mainMetres() - connectivity.mainMetres())
                        .as(drawing)
                        .isGreaterThanOrEqualTo(suggestion.servableMetres() - 1.0);
                suggested++;
            }
        }
        assertThat(suggested).isGreaterThan(100);
    }
}
