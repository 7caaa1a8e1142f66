package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.Step.Action;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Feed, products and split delivery. */
class DeliveriesTest {
    /** The mill is at A, a kilometre from the pens. Those on the north side are at row -0.2. */
    private static Sketch yard() {
        return Sketch.of("A" + "-".repeat(39) + "B---C---D---E");
    }

    private static Result feed(String keys, String... pens) {
        return Scenario.of(yard(), "preset: feed\n" + keys + "\npoints: [{" + String.join("}, {", pens) + "}]")
                .plan();
    }

    @Test
    void aTroughIsServedWithTheArmBesideIt() {
        String[] pens = {"at: @(42,-0.2)", "at: @(46,0.2)"};

        assertThat(feed("vehicles: {id: truck, arm: left}", pens).served()).containsExactlyInAnyOrder("BC", "DC");
        assertThat(feed("vehicles: {id: truck, arm: right}", pens).served()).containsExactlyInAnyOrder("CB", "CD");
    }

    @Test
    void aTripCarriesOneProductUpToItsOwnCapacity() {
        Result plan = feed(
                "split: false\nvehicles: {id: truck, capacity: {hay: 1500, Corn: 9000}}",
                "at: @(42,-0.2), product: hay",
                "at: @(42,-0.2), product: corn",
                "at: @(46,-0.2), product: Hay",
                "at: @(50,-0.2), product: corn");

        assertThat(plan.served()).hasSize(4);
        assertThat(plan.steps(Action.RELOAD)).map(Step::product).containsExactlyInAnyOrder("hay", "hay", "corn");
    }

    @Test
    void eachPenIsFedWithinItsWindowOrIsListed() {
        Result plan = feed(
                "",
                "at: @(42,-0.2), window: 07:00-07:10",
                "at: @(46,-0.2), window: 05:30-05:40",
                "at: @(50,-0.2), window: 05:00-05:02");

        assertThat(plan.served()).containsExactly("CD", "BC");
        assertThat(plan.serving("CD").get(0).start()).isBetween(at("05:30"), at("05:40"));
        assertThat(plan.serving("BC").get(0).start()).isBetween(at("07:00"), at("07:10"));
        assertThat(plan.unserved()).containsExactly("DE OUT_OF_HOURS");
    }

    @Test
    void splittingSavesATrip() {
        // No two pens fit on one truck, and all three fill exactly two.
        String[] pens = {"at: @(42,-0.2), load: 6000", "at: @(46,-0.2), load: 6000", "at: @(50,-0.2), load: 6000"};

        Result whole = feed("split: false", pens);
        Result split = feed("", pens);

        assertThat(whole.steps(Action.RELOAD)).hasSize(3);
        assertThat(split.steps(Action.RELOAD)).hasSize(2);
        assertThat(split.served()).hasSize(4);
        assertThat(split.plan().costSeconds()).isLessThan(whole.plan().costSeconds());
    }

    @Test
    void anyProgramCanSplitALoadThatExceedsATruck() {
        Result plan = Scenario.of(yard(), "preset: salting\nsplit: true")
                .demanding("CD", 7000, null, null)
                .plan();

        assertThat(plan.unserved()).isEmpty();
        assertThat(plan.serving("CD")).hasSize(2);
        assertThat(plan.steps()).allMatch(step -> step.load() <= 6000);
    }
}
