package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.arcfleet.planning.plan.Direction;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Plans that are legal, and that a driver would still not believe. */
class SenseTest {
    @Test
    void aYardOpensOnAStreetAndNotOnTheMotorwayBehindIt() {
        Sketch town = Sketch.of("""
                        A---B---C
                        |       |
                        D-------E
                        """).roadClass(RoadClass.MOTORWAY, "ABC");

        assertThat(Scenario.of(town, "preset: inspection\nsites: {yard: {at: @(4.5,0.5)}}")
                        .plan()
                        .path())
                .startsWith("E");
    }

    @Test
    void aMainRoadThatLeavesTheMapIsNoDeadEnd() {
        Sketch town = Sketch.of("""
                        A---B---C
                        |   |
                        D---E---F
                        """).roadClass(RoadClass.TERTIARY, "ABC");

        assertThat(Scenario.of(town, "preset: plowing").plan().route("truck").directions())
                .map(Direction::instruction)
                .contains(
                        "Where the map ends, find a safe place to turn around on BC",
                        "Turn around at the dead end of EF");
    }

    @Test
    void aLimitInOneDirectionLeavesTheOtherOpen() {
        Sketch town = Sketch.of("""
                        A---B
                        |   |
                        D---C
                        """).attribute("maxweight:forward", "7.5", "AB");

        assertThat(Scenario.of(town, "preset: inspection\nvehicles: [{id: truck, weight: 18}]")
                        .plan()
                        .path())
                .isEqualTo("ADCBA");
    }
}
