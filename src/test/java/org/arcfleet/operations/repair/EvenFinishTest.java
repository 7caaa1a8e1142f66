package org.arcfleet.operations.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** At 1 km/h the town is five hours of work, or 75 minutes for each of four plows. */
class EvenFinishTest {
    private static final Sketch TOWN = Sketch.of("""
            B---C---D---E
            |   |   |   |
            A---H---G---F
            |   |   |   |
            I---J---K---L
            |   |   |   |
            M---N---O---P
            """);
    private static final String PROGRAM = "preset: plowing\nvehicles: [{id: plow, count: 4}]\nrules: [{speed: 1}]\n";

    private static long minutesToFinish(Scenario.Result result) {
        return Duration.between(
                        Scenario.START,
                        result.steps(Step.Action.SERVE).stream()
                                .map(Step::end)
                                .max(Comparator.naturalOrder())
                                .orElseThrow())
                .toMinutes();
    }

    @Test
    void theWorkOfALostPlowIsSharedSoThatAllEndTogether() {
        Scenario scenario = Scenario.of(TOWN, PROGRAM);
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofMinutes(10));
        scenario.without("plow-2");

        assertThat(day.repair()).hasSize(4);

        // Its 65 minutes are 22 for each of the others, and a block takes six.
        assertThat(minutesToFinish(day.result())).isBetween(90L, 108L);
        day.assertAccountsForEveryTask();
    }

    @Test
    void aPlanForTheLeastCostGivesItToAsFewAsPossible() {
        Scenario scenario = Scenario.of(TOWN, PROGRAM + "objective: cost\nbalance: 5");
        var day = new Day(scenario, scenario.plan().plan()).driveFor(Duration.ofMinutes(10));
        scenario.without("plow-2");

        assertThat(day.repair()).hasSize(2);
    }

    @Test
    void othersHelpAPlowThatIsAnHourLateButNotOneThatIsALittleLate() {
        Scenario scenario = Scenario.of(TOWN, PROGRAM);
        Scenario.Result planned = scenario.plan();
        List<Step> steps = planned.route("plow-1").steps();
        var day = new Day(scenario, planned.plan()).driveFor(Duration.ofMinutes(8));
        Instant now = Scenario.at("05:08");
        day.place("plow-1", RouteProgress.onRoute(now, 0, now, 0, null));
        assertThat(day.repair()).isEmpty();

        day.driveFor(Duration.ofMinutes(52));
        now = Scenario.at("06:00");
        steps.forEach(step -> day.served().remove(step.task()));
        day.place("plow-1", RouteProgress.onRoute(now, 0, now, 0, null));

        assertThat(day.repair()).contains("plow-1").hasSizeGreaterThan(1);
        assertThat(minutesToFinish(day.result())).isLessThan(minutesToFinish(planned) + 35);
        assertThat(day.result().unserved()).isEmpty();
    }
}
