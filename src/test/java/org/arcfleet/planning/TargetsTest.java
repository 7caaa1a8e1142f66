package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.PriorityFinishes;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Timed priorities in plans, edits and repairs. */
class TargetsTest {
    private static final String TIMED = "preset: plowing\nobjective: cost\npriorities: timed\n";
    private static final String THREE = "vehicles: [{id: a}, {id: b}, {id: c}]\n";

    /** The main road lies beyond the side streets. */
    private static Sketch town() {
        return Sketch.of("""
                        A-------B-------C-------D
                        |       |       |       |
                        E-------F-------G-------H
                        |       |       |       |
                        I-------J-------K-------L
                        """).roadClass(RoadClass.PRIMARY, "IJKLHD");
    }

    private static long secondsUntilDone(Result result, int priority) {
        return Duration.between(
                        Scenario.START, PriorityFinishes.of(result.steps()).get(priority))
                .toSeconds();
    }

    @Test
    void meetsATargetWithLessWorkThanTheStrictOrder() {
        Result strict = Scenario.of(town(), "preset: plowing").plan();
        long target = secondsUntilDone(strict, 1) * 3 / 2;
        Result timed =
                Scenario.of(town(), TIMED + "targets: {1: " + target + "s}").plan();

        assertThat(timed.plan().targetSeconds()).isEqualTo(Map.of(1, target));
        assertThat(secondsUntilDone(timed, 1)).isLessThanOrEqualTo(target);
        assertThat(timed.plan().costSeconds()).isLessThan(strict.plan().costSeconds());
        assertThat(timed.plan().warnings()).isEmpty();
        assertThat(strict.plan().targetSeconds()).isEmpty();
    }

    @Test
    void aTargetThatCannotBeMetLeavesNothingOutAndSaysHowLateItIs() {
        Result plan = Scenario.of(town(), TIMED + "targets: {1: 1m}").plan();
        long late = secondsUntilDone(plan, 1) - 60;

        assertThat(plan.unserved()).isEmpty();
        assertThat(plan.plan().warnings())
                .singleElement()
                .asString()
                .startsWith("Priority 1 misses its target of 1m by " + late / 60 + "m");
    }

    @Test
    void laterPassesDoNotCountTowardATarget() {
        Result plan = Scenario.of(town(), TIMED + """
                        targets: {1: 10m}
                        rules: [{where: {class: primary}, repeat: {every: 30m, times: 2}}]
                        """).plan();

        assertThat(plan.serving("IJ")).anyMatch(step -> step.start().isAfter(at("05:29")));
        assertThat(secondsUntilDone(plan, 1)).isLessThanOrEqualTo(600);
        assertThat(plan.plan().warnings()).isEmpty();
    }

    @Test
    void targetsFromTheFleetAreTheSameAfterAPreviousPlan() {
        var scenario = Scenario.of(town(), TIMED + THREE);
        Result first = scenario.plan();
        Result next = scenario.after(first.plan()).plan();

        assertThat(first.plan().targetSeconds()).containsKey(1);
        assertThat(secondsUntilDone(first, 1))
                .isLessThanOrEqualTo(first.plan().targetSeconds().get(1));
        assertThat(next.plan().targetSeconds()).isEqualTo(first.plan().targetSeconds());
        assertThat(next.served()).isEqualTo(first.served());
    }

    @Test
    void anEditKeepsThePlansTargetsAndWarnsOfOneThatItMisses() {
        var scenario = Scenario.of(town(), TIMED + THREE);
        Result basis = scenario.plan();
        Result draft = scenario.moving(basis, "a", "IJ", "JK", "KL", "HL", "DH");

        assertThat(draft.plan().targetSeconds()).isEqualTo(basis.plan().targetSeconds());
        assertThat(draft.plan().warnings()).anyMatch(warning -> warning.startsWith("Priority 1 misses its target"));
    }

    @Test
    void aRepairPutsALostTrucksMainRoadsBeforeTheOthersSideStreets() {
        var scenario = Scenario.of(town(), TIMED + """
                vehicles: [{id: a}, {id: b}]
                targets: {1: 25m}
                rules: [{speed: 5}]
                """);
        Result plan = scenario.plan();
        var day = new Day(scenario, plan.plan()).driveFor(Duration.ofSeconds(30));
        scenario.without(plan.servedBy("a").contains("JK") ? "a" : "b");
        day.repair();

        // Alone, a truck needs 17 minutes for the main road, and an hour for all.
        assertThat(day.result().plan().targetSeconds()).isEqualTo(Map.of(1, 1500L));
        assertThat(secondsUntilDone(day.result(), 1)).isLessThanOrEqualTo(1500 + 300);
        day.assertAccountsForEveryTask();
    }
}
