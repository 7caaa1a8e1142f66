package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vehicle that is told which streets to begin with. */
class BeginningsTest {
    private static final String FLEET = "vehicles: [{id: a, begin: {street: School Street}}, {id: b}]\n";
    private static final List<String> SCHOOL = List.of("JK", "KJ", "KL", "LK");

    /** School Street is in the far corner, and of the lowest priority. */
    private static Scenario scenario(String more) {
        Sketch town = Sketch.of("""
                        A-------B-------C-------D
                        |       |       |       |
                        E-------F-------G-------H
                        |       |       |       |
                        I-------J-------K-------L
                        """).roadClass(RoadClass.PRIMARY, "ABCD", "AEI").name("School Street", "JKL");
        return Scenario.of(town, "preset: plowing\n" + (more.contains("vehicles") ? "" : FLEET) + more);
    }

    @ParameterizedTest
    @ValueSource(strings = {"priorities: ordered", "priorities: timed", "priorities: ignore\nobjective: cost"})
    void servesAllOfThemBeforeAnythingElse(String priorities) {
        Result plan = scenario(priorities).plan();

        assertThat(plan.servedBy("a").subList(0, 4)).containsExactlyInAnyOrderElementsOf(SCHOOL);
        assertThat(plan.unserved()).isEmpty();
        assertThat(plan.plan().warnings()).noneMatch(warning -> warning.contains("begin"));
    }

    @Test
    void beginsWithWhatIsOpenOfThem() {
        Result plan = scenario("").closing("JK", Instant.EPOCH, at("05:30")).plan();

        assertThat(plan.servedBy("a").subList(0, 2)).containsExactlyInAnyOrder("KL", "LK");
        assertThat(plan.unserved()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"serve: false", "window: 06:00-07:00", "vehicle: b"})
    void beginsElsewhereWithAWarningIfItCannotBeginThere(String rule) {
        Result plan = scenario("rules: [{where: {street: School Street}, " + rule + "}]")
                .plan();

        assertThat(plan.servedBy("a").get(0)).isNotIn(SCHOOL);
        assertThat(plan.unserved()).isEmpty();
        assertThat(plan.plan().warnings()).singleElement().asString().startsWith("a does not begin with the streets");
    }

    @Test
    void othersServeThemWhenTheVehicleIsAway() {
        assertThat(scenario("").without("a").plan().servedBy("b")).containsAll(SCHOOL);
    }

    @Test
    void aRepairKeepsThemAtTheFrontAheadOfALostTrucksMainRoads() {
        Scenario scenario = scenario("");
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofSeconds(5));
        scenario.without("b");

        assertThat(day.repair()).contains("a");
        assertThat(day.result().servedBy("a").subList(0, 4)).containsExactlyInAnyOrderElementsOf(SCHOOL);
        assertThat(day.result().unserved()).isEmpty();
        day.assertAccountsForEveryTask();
    }

    @Test
    void aTruckThatIsUnderWayDoesNotDropEverythingWhenTheyReopen() {
        Scenario scenario =
                scenario("vehicles: [{id: a, begin: {street: School Street}}]").closing("JKL");
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofSeconds(5));
        scenario.reopening();
        day.repair();

        assertThat(day.result().steps(Step.Action.SERVE))
                .extracting(Step::priority)
                .isSorted();
        assertThat(day.result().served()).containsAll(SCHOOL);
    }

    @Test
    void anEditMayGiveSomeOfThemAway() {
        Scenario scenario = scenario("");
        Result draft = scenario.moving(scenario.plan(), "b", "JK");

        assertThat(draft.servedBy("a").subList(0, 2)).containsExactlyInAnyOrder("KL", "LK");
        assertThat(draft.servedBy("b")).contains("JK", "KJ");
    }
}
