package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same route tomorrow. */
class StabilityTest {
    private static final String GRID = """
            B---C---D---E---F---G
            |   |   |   |   |   |
            H---I---A---J---K---L
            |   |   |   |   |   |
            M---N---O---P---Q---R
            |   |   |   |   |   |
            S---T---U---V---W---X
            """;

    private static Scenario scenario(String drawing, String settings) {
        return Scenario.of(
                Sketch.of(drawing).roadClass(RoadClass.PRIMARY, "HIAJKL"),
                settings + "\nvehicles: [{id: t, count: 3}]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset: waste", "preset: plowing", "preset: plowing\npriorities: timed"})
    void aNewStreetChangesOnlyTheRoutesThatServeIt(String settings) {
        Result before = scenario(GRID, settings).plan();
        Result after = scenario(GRID.replace("W---X", "W---X---Y"), settings)
                .after(before.plan())
                .plan(3000);

        assertThat(after.serving("XY")).hasSize(2);
        for (String vehicle : List.of("t-1", "t-2", "t-3")) {
            assertThat(after.servedBy(vehicle))
                    .filteredOn(street -> !street.contains("Y"))
                    .isEqualTo(before.servedBy(vehicle));
            // The new street makes a junction of the corner, and turning there takes time.
            if (!after.path(vehicle).contains("X")) {
                assertThat(after.route(vehicle).steps())
                        .isEqualTo(before.route(vehicle).steps());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset: waste", "preset: plowing", "preset: plowing\npriorities: timed"})
    void aClosedStreetLeavesTheOtherRoutesAndAllTimesAlone(String settings) {
        Result before = scenario(GRID, settings).plan();
        Result after =
                scenario(GRID, settings).closing("TU").after(before.plan()).plan(3000);

        List<String> untouched = List.of("t-1", "t-2", "t-3").stream()
                .filter(vehicle -> !before.path(vehicle).matches(".*(TU|UT).*"))
                .toList();
        assertThat(untouched)
                .isNotEmpty()
                .allSatisfy(vehicle -> assertThat(after.route(vehicle).steps())
                        .isEqualTo(before.route(vehicle).steps()));
        for (Step pass : after.steps(Step.Action.SERVE)) {
            Step old = before.serving(pass.segment()).stream()
                    .filter(step -> step.pass() == pass.pass())
                    .findFirst()
                    .orElseThrow();
            assertThat(Duration.between(old.end(), pass.end()).abs()).isLessThan(Duration.ofMinutes(15));
        }
    }
}
