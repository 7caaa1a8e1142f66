package org.arcfleet.streets;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurnTest {
    private final Sketch town = Sketch.of("""
                N---X
                |
            W---C---E
                |
                S
            """);

    @ParameterizedTest
    @CsvSource({"SC,CN,STRAIGHT", "SC,CW,LEFT", "SC,CE,RIGHT", "WC,CN,LEFT", "SC,CS,U_TURN", "CN,NX,STRAIGHT"})
    void tellsTurnsFromBends(String from, String to, Turn expected) {
        assertThat(Turn.between(town.network(), town.arc(from), town.arc(to))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"-20,STRAIGHT", "-40,SLIGHT_LEFT", "40,SLIGHT_RIGHT", "-150,SHARP_LEFT", "180,SHARP_RIGHT"})
    void gradesByAngle(double degrees, Turn expected) {
        assertThat(Turn.ofDegrees(degrees)).isEqualTo(expected);
    }
}
