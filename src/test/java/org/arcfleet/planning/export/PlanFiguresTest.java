package org.arcfleet.planning.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.directions.HandRoute;
import org.arcfleet.planning.export.CrewFigures.MainRoadFigures;
import org.arcfleet.planning.export.PlanFigures.PriorityFigures;
import org.arcfleet.planning.plan.PlanBuilder;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Each street is 100 m long and takes 10 s. A reload takes 10 minutes. */
class PlanFiguresTest {
    private final Sketch town = Sketch.of("""
            A---B---C---D
                |
                E
            """).name("Main Street", "ABCD");

    private PlanBuilder plan(Route... routes) {
        return new PlanBuilder(
                        Scenario.of(town, "preset: plowing").request().program(),
                        routes[0].steps().get(0).start())
                .routes(List.of(routes));
    }

    private CrewFigures crew(Route... routes) {
        return CrewMeasures.of(plan(routes).build());
    }

    private static Route lastStepRepeats(Route route) {
        List<Step> steps = new ArrayList<>(route.steps());
        steps.add(steps.remove(steps.size() - 1).repeating(true));
        return new Route(route.vehicle(), steps, route.directions());
    }

    @Test
    void countsWhatDriversNotice() {
        // One passes over AB before it serves it, and over BC, which is the other's. Its CD touches none of its other
        // streets.
        Route one = new HandRoute(town)
                .deadhead("AB")
                .serve("BEB", 2)
                .serve("BAB")
                .deadhead("BC")
                .serve("CD")
                .by("one");
        Route two = new HandRoute(town)
                .serve("DCB")
                .reload()
                .reload()
                .reload()
                .serve("BC")
                .by("two");

        // CD is split, and BC waits 30 minutes and 10 seconds. Main Street changes hands at B and at C.
        assertThat(crew(one, two))
                .isEqualTo(new CrewFigures(4, 1, 0.25, 1, 2, 2, 0.1, new MainRoadFigures(2, 2, "Main Street"), null));
    }

    @Test
    void aLaterRoundIsNeitherASecondSideNorPassedOver() {
        Route once = lastStepRepeats(
                new HandRoute(town).serve("AB").deadhead("BAB").serve("BA").by("one"));

        assertThat(crew(once)).isEqualTo(new CrewFigures(0, 0, 0, 0, 1, 1, 0, null, null));
    }

    @Test
    void aTargetHoldsForTheFirstRound() {
        Route route = lastStepRepeats(new HandRoute(town)
                .serve("AB")
                .serve("BEB", 2)
                .serve("BC", 3)
                .serve("CB")
                .by("one"));

        PlanFigures figures = PlanFigures.of(plan(route)
                .targetSeconds(Map.of(1, 15L, 2, 25L))
                .finishBoundSeconds(Map.of(2, 20L))
                .build());

        assertThat(figures.priorities())
                .extracting(
                        PriorityFigures::finishSeconds,
                        PriorityFigures::firstRoundSeconds,
                        PriorityFigures::targetSeconds,
                        PriorityFigures::lateSeconds,
                        PriorityFigures::earliestSeconds)
                .containsExactly(
                        tuple(50L, 10L, 15L, 0L, null),
                        tuple(30L, null, 25L, 5L, 20L),
                        tuple(40L, null, null, null, null));
    }
}
