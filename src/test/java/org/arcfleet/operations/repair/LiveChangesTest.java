package org.arcfleet.operations.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.arcfleet.planning.Scenario;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** At 1 km/h a block takes six minutes. */
class LiveChangesTest {
    private static final Sketch TOWN = Sketch.of("""
            B---C---D---E
            |   |   |   |
            A---H---G---F
            |   |   |   |
            I---J---K---L
            """);
    private static final String PROGRAM = "preset: plowing\nvehicles: [{id: plow, count: 3}]\nrules: [{speed: 1}]\n";

    private static String lastServedBy(Scenario.Result result, String vehicle) {
        return result.route(vehicle).steps().stream()
                .filter(step -> step.pass() > 0)
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .segment();
    }

    @Test
    void aMoveChangesTheRoutesOfTheGiverAndTheTakerAlone() {
        Scenario scenario = Scenario.of(TOWN, PROGRAM + "objective: cost\nbalance: 5");
        Scenario.Result planned = scenario.plan();
        String segment = lastServedBy(planned, "plow-1");
        var day = new Day(scenario, planned.plan()).driveFor(Duration.ofMinutes(3));

        assertThat(day.moving(segment, "plow-2").repair()).containsExactlyInAnyOrder("plow-1", "plow-2");

        assertThat(day.result().route("plow-2").steps())
                .anyMatch(step -> step.pass() > 0 && segment.equals(step.segment()));
        assertThat(day.result().route("plow-1").steps())
                .noneMatch(step -> step.start().isAfter(Scenario.at("05:05"))
                        && step.pass() > 0
                        && segment.equals(step.segment()));
        day.assertAccountsForEveryTask();
        assertThat(day.repair()).isEmpty();
    }

    @Test
    void aStreetWithACycleMovesWithAllItsRounds() {
        Scenario scenario = Scenario.of(
                TOWN, "preset: plowing\nhorizon: 8h\nvehicles: [{id: plow, count: 3}]\nrules: [{speed: 3, cycle: 1h}]");
        Scenario.Result planned = scenario.plan();
        String giver = planned.plan().routes().get(0).vehicle();
        String taker = planned.plan().routes().get(1).vehicle();
        String segment = lastServedBy(planned, giver);
        var day = new Day(scenario, planned.plan()).driveFor(Duration.ofMinutes(3));

        day.moving(segment, taker).repair();

        assertThat(day.result().route(taker).steps())
                .filteredOn(step -> step.pass() > 0 && segment.equals(step.segment()))
                .hasSizeGreaterThan(12);
        assertThat(day.result().unserved()).isEmpty();
    }

    @Test
    void aSlowdownHoldsForItsOwnHoursOnly() {
        Scenario.Result result = Scenario.of(
                        Sketch.of("A---B"), "preset: plowing\nhorizon: 6h\nrules: [{speed: 6, cycle: 1h}]")
                .slowing("ABA", 1, Scenario.at("06:30"), Scenario.at("08:30"))
                .plan();

        assertThat(result.serving("AB"))
                .hasSizeGreaterThan(10)
                .allSatisfy(step -> {
                    boolean slowed = step.start().isAfter(Scenario.at("06:30"))
                            && step.end().isBefore(Scenario.at("08:30"));
                    boolean free = step.end().isBefore(Scenario.at("06:30"))
                            || step.start().isAfter(Scenario.at("08:30"));
                    assertThat(step.duration().toSeconds()).isBetween(slowed ? 355L : 59L, free ? 150L : 450L);
                })
                .anyMatch(step -> step.duration().toSeconds() >= 355);
    }

    @Test
    void othersHelpAPlowWhoseStreetsHaveBecomeSlow() {
        Scenario scenario = Scenario.of(TOWN, PROGRAM.replace("speed: 1", "speed: 3"));
        Scenario.Result planned = scenario.plan();
        var day = new Day(scenario, planned.plan()).driveFor(Duration.ofMinutes(1));
        planned.servedBy("plow-1").forEach(block -> scenario.slowing(block, 0.5, Scenario.at("12:00"), null));
        assertThat(day.repair()).isEmpty();

        planned.servedBy("plow-1").forEach(block -> scenario.slowing(block, 0.5));

        assertThat(day.repair()).contains("plow-1").hasSizeGreaterThan(1);
        day.assertAccountsForEveryTask();
    }
}
