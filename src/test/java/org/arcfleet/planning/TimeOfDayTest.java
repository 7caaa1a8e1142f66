package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Windows, breaks and changing speeds. */
class TimeOfDayTest {
    private static Sketch town() {
        return Sketch.of("""
                A---B---E
                |   |
                D---C
                """);
    }

    @Test
    void servesWithinAWindowAndTheRestBeforeIt() {
        Result plan = Scenario.of(town(), "preset: salting\nrules: [{where: {street: BE}, window: 05:30-06:00}]")
                .plan();

        assertThat(plan.serving("BE").get(0).start()).isAfterOrEqualTo(at("05:30"));
        assertThat(plan.steps(Step.Action.WAIT)).isNotEmpty();
        assertThat(plan.length("truck")).isLessThan(Duration.ofMinutes(32));
    }

    @Test
    void keepsAwayFromASchoolOnlyOnSchoolDays() {
        String program = "preset: salting\nrules: [{where: {street: DC}, notDuring: '%s 05:00-05:45'}]";

        assertThat(Scenario.of(town(), program.formatted("Mon-Fri"))
                        .plan()
                        .serving("DC")
                        .get(0)
                        .start())
                .isAfterOrEqualTo(at("05:45"));
        assertThat(Scenario.of(town(), program.formatted("Sat,Sun")).plan().steps(Step.Action.WAIT))
                .isEmpty();
    }

    @Test
    void listsAWindowThatNoVehicleCanReach() {
        Result plan = Scenario.of(town(), """
                preset: salting
                rules:
                  - {where: {street: BE}, window: "04:00-05:00:15"}
                  - {where: {street: DC}, window: 20:00-21:00}
                """).plan();

        assertThat(plan.unserved()).containsExactlyInAnyOrder("BE OUT_OF_HOURS", "DC OUT_OF_HOURS");
    }

    @Test
    void servesDemandWithinItsWindow() {
        Result plan = Scenario.of(town(), "preset: salting")
                .demanding("BC", 0, null, new ServiceWindow(at("07:00"), at("07:30")))
                .plan();

        assertThat(plan.serving("BC").get(0).start()).isBetween(at("07:00"), at("07:30"));
    }

    @Test
    void takesTheBreakInItsWindowWithNoDetour() {
        String program = "preset: salting\nrules: [{speed: 1}]\nvehicles: [{id: truck, break: %s}]";

        Result without = Scenario.of(town(), program.formatted("none")).plan();
        Result with = Scenario.of(town(), program.formatted("{length: 10m, within: 05:10-05:28}"))
                .plan();

        assertThat(with.steps(Step.Action.BREAK))
                .singleElement()
                .matches(step ->
                        !step.start().isBefore(at("05:10")) && !step.end().isAfter(at("05:28")));
        assertThat(with.plan().costSeconds()).isEqualTo(without.plan().costSeconds());
        assertThat(with.length("truck")).isEqualTo(without.length("truck").plusMinutes(10));
    }

    @Test
    void needsNoBreakOnARouteThatIsOverBeforeIt() {
        assertThat(Scenario.of(town(), "preset: waste").plan().steps(Step.Action.BREAK))
                .isEmpty();
    }

    @Test
    void drivesSlowerInTheRushHour() {
        Result plan = Scenario.of(Sketch.of("A---B"), """
                preset: plowing
                rules: [{speed: 3.6}]
                speeds: [{hours: 05:01-06:00, factor: 0.5}]
                """).plan();

        // 60 m in the first minute, and the other 40 m at half that speed.
        assertThat(plan.on("AB").get(0).end()).isEqualTo(at("05:02:20"));
    }
}
