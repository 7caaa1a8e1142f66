package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Where breaks and waits fall. */
class QuietStopsTest {
    /** Each block takes 6 minutes. The break falls due on the parkway, BCDE. */
    private static final String RING = """
            preset: inspection
            rules: [{speed: 1}]
            """;

    private static final String SIDE_STREETS = """
            preset: inspection
            serve: {class: primary}
            """;

    private static Sketch ring() {
        return Sketch.of("""
                        A->-B->-C->-D
                        ^           v
                        H-<-G-<-F-<-E
                        """).roadClass(RoadClass.PRIMARY, "BCDE");
    }

    /** With ice on it, a lap of the ring is too long for a side trip. */
    private static Scenario icyRing(String program) {
        return Scenario.of(ring(), program).slowing("FG", 1);
    }

    /** A parkway, with a block of side streets that leads from C back to it. */
    private static Sketch parkway() {
        return Sketch.of("""
                            X-<-Y
                            v   ^
                        A->-B->-C->-D
                        ^           v
                        F-----<-----E
                        """).roadClass(RoadClass.PRIMARY, "ABCDEFA");
    }

    private static String breakWithin(String hours) {
        return "vehicles: [{id: truck, break: {length: 10m, within: \"" + hours + "\"}}]\n";
    }

    private static String place(Result result, Step.Action pause) {
        return result.steps(pause).get(0).street();
    }

    @Test
    void aBreakIsPutOffUntilTheNextQuietStreetAtNoCost() {
        String program = RING + breakWithin("05:17-05:55");
        Result plain = Scenario.of(ring(), program + "shape: 0").plan();
        Result quiet = Scenario.of(ring(), program).plan();

        assertThat(place(plain, Step.Action.BREAK)).isEqualTo("CD");
        assertThat(plain.plan().busyStops()).isEqualTo(1);
        assertThat(place(quiet, Step.Action.BREAK)).isEqualTo("FE");
        assertThat(quiet.plan().busyStops()).isZero();
        assertThat(quiet.length("truck")).isEqualTo(plain.length("truck"));
    }

    @Test
    void aBreakStaysIfItsHoursOrTheWeightDoNotReachAQuietStreet() {
        for (String program :
                List.of(breakWithin("05:17-05:30"), breakWithin("05:17-05:55") + "shape: {quietStops: 0.5}")) {
            Result plan = icyRing(RING + program).plan();

            assertThat(place(plan, Step.Action.BREAK)).isEqualTo("CD");
            assertThat(plan.plan().busyStops()).isEqualTo(1);
        }
    }

    @Test
    void aWaitIsMadeBeforeTheParkwayUnlessThatMissesATarget() {
        String program = "preset: inspection\nrules: [{where: {street: DE}, window: 05:30-06:00, priority: 2}]\n";
        Result quiet =
                Scenario.of(ring(), program + "serve: {street: [AB, DE]}").plan();
        Result urgent = icyRing(program + "priorities: timed\ntargets: {1: 5m}\nserve: {class: primary}")
                .plan();

        assertThat(place(quiet, Step.Action.WAIT)).isEqualTo("AB");
        assertThat(quiet.serving("DE").get(0).start()).isEqualTo(at("05:30"));
        assertThat(urgent.serving("CD").get(0).end()).isBefore(at("05:05"));
        assertThat(urgent.plan().busyStops()).isEqualTo(1);
    }

    @Test
    void withNoQuietStreetOnTheRouteItDrivesRoundABlock() {
        String program = SIDE_STREETS + "rules: [{speed: 1}]\n" + breakWithin("05:11-05:27");
        Result plain = Scenario.of(parkway(), program + "shape: 0").plan();
        Result quiet = Scenario.of(parkway(), program).plan();

        assertThat(plain.path()).isEqualTo("ABCDEFA");
        assertThat(quiet.path()).isEqualTo("ABCYXBCDEFA");
        assertThat(place(quiet, Step.Action.BREAK)).isEqualTo("YC");
        assertThat(quiet.plan().costSeconds() - plain.plan().costSeconds()).isBetween(30L, 180L);
        assertThat(Scenario.of(parkway(), program + "shape: {quietStops: 0.1}")
                        .plan()
                        .path())
                .isEqualTo("ABCDEFA");
    }

    @Test
    void aRepairedRouteKeepsItsBreakOffTheParkway() {
        var scenario = Scenario.of(ring(), RING + breakWithin("05:17-05:55"));
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofMinutes(2));
        scenario.demanding("HG", 0, 1, null);

        assertThat(day.repair()).containsExactly("truck");
        assertThat(place(day.result(), Step.Action.BREAK)).isEqualTo("FE");
        assertThat(day.result().plan().busyStops()).isZero();
    }
}
