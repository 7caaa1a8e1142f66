package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The order between groups of streets, which holds across the fleet. */
class GroupsTest {
    private static final String GROUPS = """
            groups:
              hill: {where: {street: Hill}}
              below: {where: {street: Below}, after: hill}
            """;
    private static final String PINNED = """
            vehicles: [{id: a}, {id: b}]
            serve: {street: [Hill, Below]}
            rules: [{where: {street: Hill}, vehicle: a, speed: 5}, {where: {street: Below}, vehicle: b}]
            """;

    /** The streets below lie on the way to the hill. */
    private static Sketch town() {
        return Sketch.of("""
                        A-------B-------C-------D
                        |       |       |       |
                        E-------F-------G-------H
                        |       |       |       |
                        I-------J-------K-------L
                        """).name("Hill", "KLH").name("Below", "ABC", "AE");
    }

    private static Stream<Step> serving(Result result, String street) {
        return result.steps(Step.Action.SERVE).stream()
                .filter(step -> step.street().equals(street));
    }

    private static Instant begun(Result result, String street) {
        return serving(result, street)
                .map(Step::start)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static Instant done(Result result, String street) {
        return serving(result, street)
                .map(Step::end)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static void assertInOrder(Result result) {
        assertThat(begun(result, "Below")).isAfterOrEqualTo(done(result, "Hill"));
        assertThat(result.unserved()).allMatch(task -> task.endsWith("CLOSED"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "preset: salting",
                "preset: waste\nvehicles: [{id: t, count: 2}]",
                "preset: plowing\nvehicles: [{id: t, count: 3}]",
                "preset: plowing\npriorities: timed\nvehicles: [{id: t, count: 3}]"
            })
    void noTruckBeginsBelowUntilTheHillIsDone(String program) {
        Result free = Scenario.of(town(), program).plan();

        assertThat(begun(free, "Below")).isBefore(done(free, "Hill"));
        assertInOrder(Scenario.of(town(), GROUPS + program).plan());
    }

    @Test
    void aTruckWaitsForAnotherExactlyAsLongAsItMust() {
        Result plan = Scenario.of(town(), "preset: salting\n" + GROUPS + PINNED).plan();

        assertThat(begun(plan, "Below")).isEqualTo(done(plan, "Hill"));
        assertThat(plan.route("b").steps().get(0).action()).isEqualTo(Step.Action.WAIT);
    }

    /** A ladder would put one of the pairs wholly before the other, and drive across the town three times. */
    @Test
    void groupsThatDoNotWaitForEachOtherAreServedAsTheyLie() {
        Sketch line = Sketch.of("A---B---C---D---E");
        String program = "preset: salting\nvehicles: [{id: truck, end: anywhere}]\n";
        Result plan = Scenario.of(line, program + """
                        groups:
                          westTop: {where: {street: AB}}
                          westFoot: {where: {street: BC}, after: westTop}
                          eastTop: {where: {street: CD}}
                          eastFoot: {where: {street: DE}, after: eastTop}
                        """).plan();

        assertThat(plan.path()).isEqualTo("ABCDE");
        assertThat(plan.plan().costSeconds())
                .isEqualTo(Scenario.of(line, program).plan().plan().costSeconds());
    }

    @Test
    void aStreetIsAsUrgentAsThoseThatWaitForIt() {
        Result plan = Scenario.of(town().roadClass(RoadClass.PRIMARY, "AB"), "preset: plowing\n" + GROUPS)
                .plan();

        assertInOrder(plan);
        assertThat(serving(plan, "Hill")).allMatch(step -> step.priority() == 1);
    }

    @Test
    void nothingWaitsForAHillThatIsClosedAndAStreetBelongsToItsFirstGroup() {
        String program = "preset: salting\n" + GROUPS + "  rest: {where: all, after: below}\n";
        Result plan = Scenario.of(town(), program).closing("KLH").plan();

        assertThat(plan.steps(Step.Action.WAIT)).isEmpty();
        assertThat(plan.steps(Step.Action.SERVE).subList(0, 3))
                .allMatch(step -> step.street().equals("Below"));
    }

    @Test
    void theNextPlanKeepsTheRoutes() {
        var scenario = Scenario.of(town(), "preset: plowing\nvehicles: [{id: t, count: 2}]\n" + GROUPS);
        Result first = scenario.plan();

        assertThat(scenario.after(first.plan()).plan().served()).isEqualTo(first.served());
    }

    @Test
    void aDetourToTheHillMakesTheOtherTruckWaitLonger() {
        var scenario = Scenario.of(town(), "preset: salting\n" + GROUPS + PINNED);
        Result plan = scenario.plan();
        var day = new Day(scenario, plan.plan());
        scenario.closing(plan.path("a").substring(1, 3)).slowing("KLH", 2);

        assertThat(day.repair()).containsExactlyInAnyOrder("a", "b");
        assertThat(done(day.result(), "Hill")).isAfter(begun(plan, "Below"));
        assertThat(begun(day.result(), "Below")).isEqualTo(done(day.result(), "Hill"));
    }

    @Test
    void aTruckThatTakesOverTheHillServesItBeforeItsOwnStreetsBelow() {
        var scenario = Scenario.of(town(), "preset: salting\n" + GROUPS + """
                vehicles: [{id: a, serves: {street: Hill}}, {id: b, speedFactor: 0.2}]
                serve: {street: [Hill, Below]}
                balance: 5
                """);
        Result plan = scenario.plan();
        var day = new Day(scenario, plan.plan());
        scenario.without("a");
        day.repair();

        assertThat(plan.servedBy("a")).isNotEmpty();
        assertInOrder(day.result());
        day.assertAccountsForEveryTask();
    }

    @Test
    void anEditThatMakesTheStreetsBelowUrgentBringsTheHillForward() {
        var scenario = Scenario.of(town(), GROUPS + """
                preset: plowing
                priorities: timed
                targets: {1: 40m, 2: 1m}
                rules: [{speed: 3, priority: 2}, {where: {street: [Hill, Below]}, priority: 3}]
                """);
        Result basis = scenario.plan();
        Result draft = scenario.edited(basis, Duration.ZERO, new EditRequest(List.of("AB"), null, null, 1, false));

        assertThat(done(basis, "Hill")).isAfter(Scenario.at("05:45"));
        assertThat(draft.serving("AB")).allMatch(step -> step.end().isBefore(Scenario.at("05:45")));
        assertInOrder(draft);
    }

    @Test
    void anEditThatPutsTheHillOffMovesTheWorkBelowToo() {
        var scenario = Scenario.of(
                town(), "preset: plowing\nvehicles: [{id: a}, {id: b}, {id: c, speedFactor: 0.3}]\n" + GROUPS);
        Result basis = scenario.plan();
        Result draft = scenario.moving(basis, "c", "KL", "HL");

        assertThat(done(draft, "Hill")).isAfter(done(basis, "Hill"));
        assertInOrder(draft);
    }
}
