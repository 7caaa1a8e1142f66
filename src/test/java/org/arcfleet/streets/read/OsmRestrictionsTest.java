package org.arcfleet.streets.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.arcfleet.streets.findings.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OsmRestrictionsTest {
    private final OsmText map = new OsmText("""
                    A---B---C
                        |
                    G   H---I
                        |
                    D---E---F
                    """)
            .way("AB")
            .way("BC")
            .way("BH")
            .way("EH")
            .way("HI")
            .way("DE")
            .way("EF");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            restriction=no_right_turn                        |                      | true
            restriction=no_right_turn                        | except=bicycle;psv   | true
            restriction=no_right_turn                        | except=psv; hgv      | false
            restriction=no_right_turn                        | hour_on=7            | true
            restriction=no_right_turn                        | type=restriction:bus | false
            restriction=no_right_turn                        | type=restriction:hgv | true
            restriction:hgv=no_right_turn                    |                      | true
            restriction:bicycle=no_right_turn                |                      | false
            restriction:conditional=no_right_turn @ (Mo; Tu) |                      | true
            """)
    void bansATurnThatBindsATruck(String tag, String otherTag, boolean banned) {
        map.restriction("AB B BH", tag, otherTag == null ? "" : otherTag);

        assertThat(String.join(" ", map.bans())).isEqualTo(banned ? "ABH" : "");
        assertThat(map.findings()).doesNotContain(Finding.Type.MALFORMED_RESTRICTION);
    }

    @Test
    void aMandatoryTurnBansAllOthers() {
        assertThat(map.restriction("AB B BC", "restriction=only_straight_on").bans())
                .containsExactlyInAnyOrder("ABA", "ABH");
    }

    @Test
    void aMandatoryTurnIntoAServiceRoadBansEveryStreet() {
        map.way("HG", "highway=service").restriction("HI H HG", "restriction=only_straight_on");

        assertThat(map.bans()).containsExactlyInAnyOrder("IHB", "IHE", "IHI");
    }

    @Test
    void twoMandatoryTurnsAreAChoice() {
        map.restriction("AB B BC", "restriction=only_straight_on")
                .restriction("AB B BH", "restriction=only_right_turn");

        assertThat(map.bans()).containsExactly("ABA");
        assertThat(map.findings()).containsExactly(Finding.Type.CONFLICTING_RESTRICTIONS);
    }

    @ParameterizedTest
    @CsvSource({"AB BH EH DE", "AB EH BH DE"})
    void followsViaWaysInAnyOrderAndDirection(String members) {
        assertThat(map.restriction(members, "restriction=no_u_turn").bans()).containsExactly("ABHED");
    }

    @Test
    void aMandatoryPathThroughWaysBansEveryWayOffIt() {
        assertThat(map.restriction("AB BH EH EF", "restriction=only_left_turn").bans())
                .containsExactlyInAnyOrder("ABA", "ABC", "ABHB", "ABHI", "ABHEH", "ABHED");
    }

    @Test
    void holdsOnAStreetThatIsDrawnTwice() {
        map.way("BA").restriction("AB B BH", "restriction=no_right_turn");

        assertThat(map.bans()).containsExactly("ABH", "ABH");
        assertThat(map.findings()).containsExactly(Finding.Type.OVERLAPPING_WAYS);
    }

    @Test
    void acceptsAWayThatRunsPastTheViaNodeOnlyIfItIsOneWay() {
        map.way("CIF", "oneway=yes").way("AGD").way("GH");
        map.restriction("CIF I HI", "restriction=no_right_turn").restriction("AGD G GH", "restriction=no_left_turn");

        assertThat(map.bans()).containsExactly("CIH");
        assertThat(map.findings()).containsExactly(Finding.Type.MALFORMED_RESTRICTION);
    }

    @ParameterizedTest
    @CsvSource({
        "AB BH, restriction=no_right_turn, MALFORMED_RESTRICTION",
        "AB B EF, restriction=only_left_turn, MALFORMED_RESTRICTION",
        "AB B BH, restriction=sometimes, MALFORMED_RESTRICTION",
        "AB B BH, note=unfinished, MALFORMED_RESTRICTION",
        "AB B XY, restriction=only_left_turn, INCOMPLETE_RESTRICTION"
    })
    void reportsWhatItCannotUseWithAPlace(String members, String tag, Finding.Type type) {
        map.restriction(members, tag);

        assertThat(map.bans()).isEmpty();
        assertThat(map.read().report().findings())
                .singleElement()
                .returns(type, Finding::type)
                .returns("relation/7", Finding::source)
                .hasNoNullFieldsOrProperties();
    }
}
