package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

class ShiftsTest {
    private static final Sketch TOWN = Sketch.of("""
            B-------C-------D-------E
            |       |       |       |
            A-------H-------G-------F
            |       |       |       |
            I-------J-------K-------L
            """);
    private static final String THREE_CREWS = """
            preset: plowing
            horizon: 75m
            vehicles: [{id: truck, speedFactor: 0.4, shift: 25m, changeover: 2m, break: {length: 1m, within: 05:10-05:15}}]
            """;

    @Test
    void aFreshCrewTakesOverAtTheDepotAndTheWorkGoesOn() {
        Scenario.Result result = Scenario.of(TOWN, THREE_CREWS).plan();

        assertThat(result.unserved()).isEmpty();
        assertThat(result.steps(Step.Action.CHANGEOVER).get(0))
                .extracting(Step::start, Step::end, Step::shift, Step::street)
                .containsExactly(Scenario.at("05:25"), Scenario.at("05:27"), 2, "yard");
        assertThat(result.steps(Step.Action.SERVE))
                .extracting(Step::shift)
                .isSorted()
                .contains(1, 2);
        assertThat(result.steps(Step.Action.BREAK)).extracting(Step::shift).startsWith(1, 2);
        assertThat(result.route("truck").directions())
                .extracting(Direction::text)
                .contains("Hand over to the next crew at yard (2 min).");
    }

    @Test
    void withoutAHorizonThereIsOneShift() {
        Scenario.Result result =
                Scenario.of(TOWN, THREE_CREWS.replace("horizon: 75m", "")).plan();

        assertThat(result.unserved()).isNotEmpty();
        assertThat(result.steps()).allMatch(step -> step.shift() == 1);
    }

    @Test
    void aRepairInTheSecondShiftDoesNotChangeTheFirstCrewAgain() {
        Scenario scenario = Scenario.of(TOWN, THREE_CREWS);
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofMinutes(28));
        scenario.closing(lastServed(day));

        assertThat(day.repair()).containsExactly("truck");
        assertThat(day.result().steps()).allMatch(step -> step.shift() >= 2);
        assertThat(day.result().steps(Step.Action.CHANGEOVER))
                .allMatch(step -> step.start().equals(Scenario.at("05:50")));
        day.assertAccountsForEveryTask();
    }

    @Test
    void aTruckThatIsLateForItsChangeoverKeepsItsLaterShifts() {
        Scenario scenario = Scenario.of(TOWN, THREE_CREWS.replace("75m", "150m"));
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofMinutes(12));
        int step = (int) day.result()
                .steps()
                .filter(each -> each.end().isBefore(Scenario.at("05:12")))
                .count();
        day.place("truck", RouteProgress.onRoute(Scenario.at("05:24"), step, Scenario.at("05:24"), 0, null));
        scenario.closing(lastServed(day));

        day.repair();

        assertThat(day.result().steps(Step.Action.CHANGEOVER).get(0).start())
                .isBetween(Scenario.at("05:26"), Scenario.at("05:50"));
        assertThat(day.result().unserved()).singleElement().asString().endsWith("CLOSED");
    }

    @Test
    void refusesShiftsThatCannotBeWorked() {
        assertThatThrownBy(Scenario.of(TOWN, THREE_CREWS.replace("2m,", "25m,"))::request)
                .hasMessageContainingAll("line 2", "leaves nothing of a shift");
        assertThatThrownBy(Scenario.of(TOWN, THREE_CREWS.replace("75m", "100h"))::request)
                .hasMessageContaining("more than 100 shifts");
    }

    private static String lastServed(Day day) {
        List<String> served = day.result().served();
        return served.get(served.size() - 1);
    }
}
