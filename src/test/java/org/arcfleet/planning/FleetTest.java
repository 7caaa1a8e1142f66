package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Vehicles that differ. */
class FleetTest {
    private static Sketch road() {
        return Sketch.of("A-----------B-----------C-----------D-----------E");
    }

    @Test
    void servesEachIslandFromItsOwnDepot() {
        Result plan =
                Scenario.of(Sketch.of("A---B" + " ".repeat(40) + "X---Y"), """
                preset: plowing
                sites: {west: {at: @A}, east: {at: @X}}
                vehicles: [{id: w, depot: west}, {id: e, depot: east}]
                """).plan();

        assertThat(List.of(plan.path("w"), plan.path("e"))).containsExactly("ABA", "XYX");
    }

    @Test
    void endsAtAnotherSiteOrWhereTheWorkDoes() {
        String program = "preset: inspection\nserve: {street: [AB, BC]}\nsites: {yard: {at: @A}, far: {at: @E}}\n"
                + "vehicles: [{id: truck, depot: yard, end: %s}]";

        assertThat(Scenario.of(road(), program.formatted("far")).plan().path()).isEqualTo("ABCDE");
        assertThat(Scenario.of(road(), program.formatted("anywhere")).plan().path())
                .isEqualTo("ABC");
    }

    @Test
    void prefersTheFasterVehicleUnlessItsFixedCostOutweighsThat() {
        String program = "preset: inspection\nvehicles: [{id: slow, speedFactor: 0.5}, {id: fast, fixedCost: %s}]";

        assertThat(Scenario.of(road(), program.formatted("1m")).plan().plan().idleVehicles())
                .containsExactly("slow");
        assertThat(Scenario.of(road(), program.formatted("1h")).plan().plan().idleVehicles())
                .containsExactly("fast");
    }

    @Test
    void listsWhatNoShiftIsLongEnoughFor() {
        Result plan = Scenario.of(
                        road(), "preset: inspection\nturns: {uTurn: 10s}\nvehicles: [{id: truck, shift: 150s}]")
                .plan();

        assertThat(plan.unserved()).containsExactlyInAnyOrder("CD BEYOND_SHIFT", "DE BEYOND_SHIFT");
    }

    @Test
    void servesEachClassWithTheVehicleThatMay() {
        Result plan = Scenario.of(road().roadClass(RoadClass.PRIMARY, "AB").roadClass(RoadClass.TERTIARY, "DE"), """
                preset: inspection
                vehicles: [{id: big, serves: {class: primary}}, {id: small, serves: {class: residential}}]
                """)
                .plan();

        assertThat(plan.servedBy("big")).singleElement().isIn("AB", "BA");
        assertThat(plan.servedBy("small")).hasSize(2);
        assertThat(plan.unserved()).containsExactly("DE NO_SUITABLE_VEHICLE");
    }

    @Test
    void drivesRoundABridgeThatItIsTooHeavyTooTallOrTooWideFor() {
        for (List<String> limit : List.of(
                List.of("maxweight", "7.5", "weight: 18"),
                List.of("maxweight", "10 st", "weight: 9.5"),
                List.of("maxheight", "11'6\"", "height: 3.6"),
                List.of("maxwidth", "2.2 m", "width: 2.5"),
                List.of("bridge", "yes", "avoids: {attributes: {bridge: yes}}"))) {
            Sketch town = Sketch.of("""
                    A---B---C---D
                        |   |
                        F---E
                    """).attribute(limit.get(0), limit.get(1), "BC");

            Result plan = Scenario.of(town, "preset: inspection\nvehicles: [{id: truck, " + limit.get(2) + "}]")
                    .plan();

            assertThat(plan.path()).as(limit.toString()).isEqualTo("ABFECDCEFBA");
            assertThat(plan.unserved()).containsExactly("BC NO_SUITABLE_VEHICLE");
        }
    }

    @Test
    void pinsAStreetToAVehicle() {
        Result plan = Scenario.of(road(), """
                preset: inspection
                vehicles: [{id: usual}, {id: spare, fixedCost: 2h, serves: {street: AB}}]
                rules: [{where: {street: CD}, vehicle: spare}]
                """).plan();

        assertThat(plan.servedBy("spare")).containsAnyOf("CD", "DC");
    }
}
