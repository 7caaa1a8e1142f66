package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Capacity, trips and sites. */
class ReloadsTest {
    /** Each street is 200 m, and takes 21 kg of salt. */
    private static Sketch road() {
        return Sketch.of("A-------B-------C-------D-------E");
    }

    private static List<String> sites(Result plan) {
        return plan.steps(Step.Action.RELOAD).stream().map(Step::street).toList();
    }

    @Test
    void refillsAtTheDepotAsOftenAsItMust() {
        Result plan = Scenario.of(road(), "preset: salting\nvehicles: [{id: truck, capacity: 25}]")
                .plan();

        assertThat(sites(plan)).containsExactly("yard", "yard", "yard");
        assertThat(plan.steps()).allMatch(step -> step.load() <= 25);
        assertThat(plan.steps(Step.Action.RELOAD))
                .allMatch(step -> Duration.between(step.start(), step.end()).toMinutes() == 15);
    }

    @Test
    void refillsAtWhicheverSiteIsBetterAndOpen() {
        String program = """
                preset: salting
                vehicles: [{id: truck, depot: yard, capacity: 45}]
                sites:
                  yard: {at: @A}
                  dome: {at: @E, serviceTime: 5m, open: %s}
                """;

        assertThat(sites(Scenario.of(road(), program.formatted("05:00-06:00")).plan()))
                .containsExactly("dome");
        assertThat(sites(Scenario.of(road(), program.formatted("09:00-10:00")).plan()))
                .containsExactly("yard");
    }

    @Test
    void unloadsAtTheTipBeforeGoingHomeAndWaitsForItToOpen() {
        Result plan = Scenario.of(road(), """
                preset: waste
                serve: {street: AB}
                vehicles: [{id: truck, depot: yard}]
                sites: {yard: {at: @A}, tip: {at: @E, open: "Mon-Fri 07:00-16:00"}}
                """).plan();

        assertThat(sites(plan)).containsExactly("tip");
        assertThat(plan.steps(Step.Action.RELOAD).get(0).start()).isEqualTo(at("07:00"));
        assertThat(plan.path()).endsWith("EDCBA");
    }

    @Test
    void listsAStreetWhoseLoadIsAboveEveryCapacity() {
        Result plan = Scenario.of(road(), "preset: salting")
                .demanding("CD", 7000, null, null)
                .plan();

        assertThat(plan.unserved()).containsExactly("CD OVER_CAPACITY");
        assertThat(plan.served()).hasSize(3);
    }

    @Test
    void aVehicleMakesNoMoreTripsThanItMayEvenAfterARepair() {
        Scenario scenario = Scenario.of(Sketch.of("A---B---C---D---E---F---G"), """
                preset: salting
                rules: [{loadPerKm: 1000}]
                vehicles: [{id: truck, capacity: 200, trips: 2}]
                """);
        var day = new Day(scenario, scenario.plan().plan());
        assertThat(day.result().served()).hasSize(4);
        assertThat(day.result().unserved()).hasSize(2);

        List<Step> steps = day.result().route("truck").steps();
        day.driveInto(
                        "truck",
                        steps.indexOf(day.result().steps(Step.Action.SERVE).get(2)))
                .repair(true);

        assertThat(day.result().unserved()).hasSize(2);
    }
}
