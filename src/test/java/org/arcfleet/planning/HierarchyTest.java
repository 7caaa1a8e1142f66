package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Priorities, deadlines, and what is left when the fleet is too small. */
class HierarchyTest {
    /** The main road lies beyond the side streets. */
    private static Sketch town() {
        return Sketch.of("""
                        A-------B-------C-------D
                        |       |       |       |
                        H-------G-------F-------E
                        """)
                .roadClass(RoadClass.PRIMARY, "CDE")
                .roadClass(RoadClass.TERTIARY, "GF")
                .attribute("bus", "yes", "AH");
    }

    private static List<Integer> priorities(Route route) {
        return route.steps().stream()
                .filter(step -> step.action() == Step.Action.SERVE)
                .map(Step::priority)
                .toList();
    }

    @Test
    void plowsHigherPrioritiesFirstUnlessToldToIgnoreThem() {
        Result ordered = Scenario.of(town(), "preset: plowing").plan();
        Result ignored = Scenario.of(town(), "preset: plowing\npriorities: ignore\nobjective: cost")
                .plan();

        assertThat(priorities(ordered.route("truck"))).isSorted().contains(1, 2, 3);
        assertThat(priorities(ignored.route("truck")).get(0)).isEqualTo(3);
        assertThat(ignored.plan().costSeconds()).isLessThan(ordered.plan().costSeconds());
    }

    @Test
    void choosesPrioritiesByAttributeAreaStreetAndDemand() {
        Result plan = Scenario.of(town(), """
                        preset: salting
                        priorities: ordered
                        rules:
                          - {priority: 9}
                          - {where: {attributes: {bus: yes}}, priority: 4}
                          - {where: {area: [@(15.9,-1), @(25,-1), @(25,0.1), @(15.9,0.1)]}, priority: 3}
                          - {where: {street: [HG, GF]}, priority: 2}
                        """).demanding("DE", 0, 1, null).plan();

        assertThat(plan.steps(Step.Action.SERVE).stream().map(Step::segment).limit(5))
                .startsWith("DE")
                .contains("HG", "GF")
                .endsWith("CD", "AH");
        assertThat(PlanFigures.of(plan.plan()).priorities())
                .extracting(PlanFigures.PriorityFigures::priority)
                .containsExactly(1, 2, 3, 4, 9);
    }

    @Test
    void putsEveryTruckOnPriorityOneToFinishItSoonest() {
        var town = Sketch.of("""
                D---------------C-------A-------B---------------E
                                        |
                                        F
                """).roadClass(RoadClass.PRIMARY, "DCABE");
        String fleet =
                "preset: salting\npriorities: ordered\nvehicles: [{id: t, count: 2, fixedCost: 1h}]\nobjective: ";

        Result soonest = Scenario.of(town, fleet + "finish").plan();

        assertThat(soonest.plan().routes())
                .hasSize(2)
                .allMatch(route -> priorities(route).get(0) == 1);
        // 600 m each way from the depot, at 36 km/h.
        assertThat(PlanFigures.of(soonest.plan()).priorities().get(0).finishSeconds())
                .isEqualTo(60);
        assertThat(Scenario.of(town, fleet + "cost").plan().plan().routes()).hasSize(1);
    }

    @Test
    void meetsADeadlineWithoutOrderingTheRest() {
        Result plan =
                Scenario.of(town(), "preset: salting\ndeadlines: {1: 80s}").plan();

        assertThat(plan.unserved()).isEmpty();
        assertThat(plan.serving("DE").get(0).end()).isBeforeOrEqualTo(at("05:01:20"));
    }

    @Test
    void listsWhatCannotMeetItsDeadline() {
        assertThat(Scenario.of(town(), "preset: salting\ndeadlines: {1: 62s}")
                        .plan()
                        .unserved())
                .containsExactly("DE OUT_OF_HOURS");
    }

    @Test
    void leavesTheLowestPriorityWhenTheFleetIsTooSmall() {
        Result plan = Scenario.of(town(), "preset: salting\nvehicles: [{id: truck, shift: 170s}]")
                .plan();

        assertThat(plan.plan().unserved()).isNotEmpty().allMatch(task -> task.priority() == 3);
        assertThat(plan.plan().warnings()).anyMatch(warning -> warning.startsWith("The fleet is too small"));
    }

    @Test
    void demandAddsAStreetThatTheProgramLeavesOutAndItsLoad() {
        Result plan = Scenario.of(town(), "preset: plowing\nserve: {class: primary}")
                .demanding("AB", 50, null, null)
                .plan();

        assertThat(plan.serving("AB")).hasSize(2);
        assertThat(PlanFigures.of(plan.plan()).routes().get(0).load()).isEqualTo(50);
    }

    @Test
    void warnsOfARuleThatNamesNoStreet() {
        assertThat(Scenario.of(town(), "preset: salting\nrules: [{where: {street: Elm}, priority: 1}]")
                        .plan()
                        .plan()
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 2, rules[0].where", "Elm");
    }
}
