package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** One-ways, turns, closures and what cannot be reached. */
class DrivingTest {
    private static Sketch block() {
        return Sketch.of("""
                A---B---E
                |   |
                D---C
                """);
    }

    @Test
    void plowsBothSidesAndTurnsAroundOnlyAtTheEndOfTheCulDeSac() {
        Result plan = Scenario.of(block(), "preset: plowing").plan();

        assertThat(plan.served()).containsExactlyInAnyOrder("AB", "BA", "BE", "EB", "BC", "CB", "CD", "DC", "AD", "DA");
        assertThat(plan.uTurnsAt()).containsOnly("E");
    }

    @Test
    void saltsEachStreetOnceAndDrivesBackOutOfTheCulDeSac() {
        Result plan = Scenario.of(block(), "preset: salting").plan();

        assertThat(plan.path()).isIn("ABEBCDA", "ADCBEBA");
        assertThat(plan.served()).hasSize(5);
        // 500 m served at 25 km/h, 100 m back at 36 km/h, half a minute to turn round, and 7 s for the corners.
        assertThat(plan.plan().lowerBoundSeconds())
                .isEqualTo(72 + 10 + 30 + 7)
                .isLessThanOrEqualTo(plan.plan().costSeconds());
    }

    @Test
    void makesAUTurnElsewhereWhenNothingElseWillDo() {
        var ring = Sketch.of("""
                A---B
                |   |
                D---C
                """);

        assertThat(Scenario.of(ring, "preset: plowing").plan().uTurnsAt()).hasSize(1);
    }

    @Test
    void followsOneWaysAndBannedTurns() {
        var town = Sketch.of("""
                A->-B---C
                |   |   |
                F---E---D
                """).ban("ABE");

        Result plan = Scenario.of(town, "preset: plowing").plan();

        assertThat(plan.path()).doesNotContain("BA").doesNotContain("ABE");
        assertThat(plan.served()).hasSize(13);
    }

    @Test
    void keepsABanThatRunsThroughAStreetWhileServingThatStreet() {
        var town = Sketch.of("""
                A->-B->-C->-D
                ^   ^   v   v
                H-<-G-<-F-<-E
                """).ban("ABCF");

        Result plan = Scenario.of(town, "preset: plowing").plan();

        assertThat(plan.path()).doesNotContain("ABCF").contains("GBCF");
        assertThat(plan.unserved()).isEmpty();
    }

    @Test
    void turnsTowardTheCurbOnEitherSideOfTheRoad() {
        String drawing = """
                A---B---E
                |   |   |
                D---C---F
                """;
        String outerRing = "preset: inspection\nrules: [{where: {street: BC}, serve: false}]";

        assertThat(Scenario.of(Sketch.of(drawing), "preset: inspection\nserve: {street: [AB, BC, DC, AD]}")
                        .plan()
                        .path())
                .isEqualTo("ABCDA");
        assertThat(Scenario.of(
                                Sketch.of(drawing).drivingOn(DrivingSide.LEFT),
                                "preset: inspection\nserve: {street: [AB, BC, DC, AD]}")
                        .plan()
                        .path())
                .isEqualTo("ADCBA");
        assertThat(Scenario.of(Sketch.of(drawing), outerRing).plan().path()).isIn("ABEFCDA", "ADCFEBA");
    }

    @Test
    void listsIslandsAndOneWaysThatLeaveTheMap() {
        var town = Sketch.of("""
                A---B->-C

                X---Y
                """);

        Result plan = Scenario.of(town, "preset: plowing").plan();

        assertThat(plan.served()).containsExactly("AB", "BA");
        assertThat(plan.unserved()).containsExactlyInAnyOrder("BC UNREACHABLE", "XY UNREACHABLE");
    }

    @Test
    void keepsOffAClosedStreetAndListsWhatItCutsOff() {
        var town = Sketch.of("A---B---C---D");

        Result plan = Scenario.of(town, "preset: plowing\nsites: {yard: {at: @A}}")
                .closing("CD")
                .plan();
        Result cut = Scenario.of(Sketch.of("A---E---B---C---D"), "preset: plowing")
                .closing("BC")
                .plan();

        assertThat(plan.path()).isEqualTo("ABCBA");
        assertThat(plan.plan().unserved().get(0).reason()).contains("permit-CD");
        assertThat(cut.unserved()).containsExactlyInAnyOrder("BC CLOSED", "CD CUT_OFF_BY_CLOSURE");
    }

    @Test
    void servesAStreetOnceItHasReopened() {
        Result plan = Scenario.of(block(), "preset: plowing")
                .closing("BE", Instant.EPOCH, at("06:00"))
                .plan();

        assertThat(plan.unserved()).isEmpty();
        assertThat(plan.on("BE")).allMatch(step -> !step.start().isBefore(at("06:00")));
    }

    @Test
    void servesAStreetBeforeItCloses() {
        Result plan = Scenario.of(block(), "preset: plowing")
                .closing("DC", at("05:02"), null)
                .plan();

        assertThat(plan.serving("DC")).isNotEmpty();
        assertThat(plan.on("DC")).allMatch(step -> !step.end().isAfter(at("05:02")));
    }

    @Test
    void drivesThroughAStreetThatClosesOnlyLaterAndRoundItOnceItHas() {
        var town = Sketch.of("""
                A---B---C---D
                    |   |
                    F---E
                """);

        Result plan = Scenario.of(town, "preset: inspection\nserve: {street: CD}")
                .closing("BC", at("05:00:30"), null)
                .plan();

        assertThat(plan.path()).isEqualTo("ABCDCEFBA");
    }

    @Test
    void takesLongerOnASlowedStreet() {
        Result plan = Scenario.of(Sketch.of("A---B"), "preset: plowing")
                .slowing("AB", 3.6)
                .plan();

        assertThat(Duration.between(Scenario.START, plan.on("AB").get(0).end())).hasSeconds(100);
    }

    @Test
    void refusesADepotWithSwappedCoordinates() {
        assertThatThrownBy(() -> Scenario.of(block(), "preset: plowing\nsites: {yard: {at: [50, 10]}}")
                        .plan())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("site yard at 50,10")
                .hasMessageContaining("Did you mean 10,50?");
    }
}
