package org.arcfleet.planning;

import static org.arcfleet.planning.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Lanes, curbs, repeats and service points. */
class PassesTest {
    private static Sketch town() {
        return Sketch.of("""
                A->-B---E
                |   |
                D---C
                """);
    }

    @Test
    void plowsEachLane() {
        Sketch town = town().attribute("lanes", "2", "AB").attribute("lanes", "3", "BC");

        Result plan =
                Scenario.of(town, "preset: plowing\nrules: [{passes: lane}]").plan();

        assertThat(plan.served())
                .filteredOn(arc -> List.of("AB", "BC", "CB", "BE").contains(arc))
                .containsExactlyInAnyOrder("AB", "AB", "BC", "BC", "CB", "BE");
    }

    @Test
    void sweepsBothCurbsOfAOneWayStreetInTwoPasses() {
        Result plan = Scenario.of(town(), "preset: sweeping").plan();

        assertThat(plan.serving("AB")).extracting(Step::side).containsExactlyInAnyOrder(Side.LEFT, Side.RIGHT);
        assertThat(plan.serving("BC")).extracting(Step::side).containsExactly(Side.RIGHT, Side.RIGHT);
    }

    @Test
    void collectsBothSidesOfASmallStreetAtOnce() {
        Result plan = Scenario.of(town().roadClass(RoadClass.LIVING_STREET, "DC"), "preset: waste")
                .plan();

        assertThat(plan.serving("DC")).extracting(Step::side).containsExactly(Side.BOTH);
        assertThat(plan.serving("BC")).hasSize(2);
    }

    @Test
    void givesTheFarCurbToTheTruckWhoseArmIsThere() {
        Result plan = Scenario.of(town(), "preset: waste\nvehicles: [{id: r, arm: right}, {id: l, arm: left}]")
                .plan();

        assertThat(plan.servedBy("l")).containsExactly("AB");
        assertThat(plan.unserved()).isEmpty();
    }

    @Test
    void servesABinFromItsOwnSideAndMirrorsThatInLeftHandTraffic() {
        String bin = "preset: waste\nserve: none\npoints: [{at: @(6,0.1), load: 40, time: 5m}]";

        Result right = Scenario.of(town(), bin).plan();
        Result left = Scenario.of(town().drivingOn(DrivingSide.LEFT), bin).plan();

        assertThat(right.served()).containsExactly("BE");
        assertThat(left.served()).containsExactly("EB");
        Step step = right.serving("BE").get(0);
        assertThat(step.load()).isEqualTo(40);
        // 100 m at 20 km/h, and five minutes at the bin.
        assertThat(Duration.between(step.start(), step.end())).hasSeconds(318);
    }

    @Test
    void listsALeftSideBinOnAOneWayStreetForARightArmTruck() {
        Result plan = Scenario.of(town(), """
                preset: waste
                serve: none
                points: [{at: @(2,-0.1)}, {at: @(2,0.1)}, {name: Lost, at: @(40,40)}]
                vehicles: [{id: truck, arm: right}]
                """).plan();

        assertThat(plan.served()).containsExactly("AB");
        assertThat(plan.unserved()).containsExactlyInAnyOrder("AB WRONG_SIDE", " NO_STREET");
    }

    @Test
    void keepsBothSidesOfAStreetOnOneRoute() {
        var ring = Sketch.of("""
                A---B---C
                |       |
                F---E---D
                """);
        String twoTrucks = "preset: plowing\nshape: 0\nvehicles: [{id: t, count: 2}]\n";

        Result apart = Scenario.of(ring, twoTrucks).plan();
        Result together =
                Scenario.of(ring, twoTrucks + "rules: [{together: true}]").plan();

        assertThat(apart.servedBy("t-1"))
                .filteredOn(List.of("AB", "BA")::contains)
                .hasSize(1);
        for (Route route : together.plan().routes()) {
            List<String> served = together.servedBy(route.vehicle());
            assertThat(served).allMatch(arc -> served.contains(arc.substring(1) + arc.charAt(0)));
        }
        assertThat(together.served()).hasSize(12);
    }

    @Test
    void comesBackOnceInEachInterval() {
        Result plan = Scenario.of(
                        town(),
                        "preset: plowing\nrules: [{where: {street: AB}, priority: 1, repeat: {every: 1h, times: 3}}]")
                .plan();

        assertThat(plan.serving("AB"))
                .extracting(
                        step -> Duration.between(Scenario.START, step.start()).toHours())
                .containsExactly(0L, 1L, 2L);
        assertThat(plan.serving("DC")).allMatch(step -> step.end().isBefore(at("07:00")));
    }
}
