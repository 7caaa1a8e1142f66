package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.CorrectionKind;
import org.junit.jupiter.api.Test;

class AccessTest {
    private static final String BLOCK = """
            A---B---C
            |   |   |
            D---E---F
            """;

    private static final String DEAD_ENDS = """
            A---B-G
            |   |
            D---E---F---H
            """;

    private static List<String> streets(Scenario.Result result) {
        return result.steps(Step.Action.SERVE).stream()
                .map(Step::segment)
                .distinct()
                .toList();
    }

    @Test
    void wasteIsCollectedFromAlleysButNotFromServiceRoads() {
        Sketch town = Sketch.of(BLOCK).roadClass(RoadClass.ALLEY, "BE").roadClass(RoadClass.SERVICE, "CF");
        Scenario.Result waste = Scenario.of(town, "preset: waste").plan();
        assertThat(waste.serving("BE")).extracting(Step::side).containsExactly(Side.BOTH);
        assertThat(streets(waste)).doesNotContain("CF");
        assertThat(streets(Scenario.of(town, "preset: plowing").plan())).doesNotContain("BE", "CF");
    }

    @Test
    void aTruckKeepsOffASidewalkThatASmallMachineServesAndACarrierWalks() {
        Sketch town = Sketch.of(BLOCK).roadClass(RoadClass.SIDEWALK, "BE", "CF").attribute("width", "1.1", "CF");
        Scenario.Result truck = Scenario.of(town, "preset: plowing\nserve: all")
                .demanding("BE", 0, null, null)
                .plan();
        assertThat(truck.on("BE")).isEmpty();
        assertThat(truck.unserved()).isEmpty();
        assertThat(truck.plan().warnings()).anyMatch(warning -> warning.contains("where its vehicles may not go"));

        Scenario.Result machine = Scenario.of(town, "preset: sidewalks\nvehicles: [{id: truck, width: 1.3}]")
                .plan();
        assertThat(streets(machine)).containsExactly("BE");
        assertThat(machine.unserved()).containsExactly("CF NO_SUITABLE_VEHICLE");

        assertThat(Scenario.of(town, "preset: mail\nserve: {class: [residential, sidewalk]}")
                        .plan()
                        .on("BE"))
                .isNotEmpty()
                .allMatch(Step::onFoot);
    }

    @Test
    void aPrivateStreetIsEnteredOnlyByAProgramThatOpensIt() {
        Sketch town = Sketch.of(BLOCK).attribute("access", "private", "BE", "CF");
        assertThat(Scenario.of(town, "preset: plowing").plan().on("BE")).isEmpty();
        Scenario.Result contract =
                Scenario.of(town, "preset: plowing\nopens: {street: BE}").plan();
        assertThat(contract.serving("BE")).hasSize(2);
        assertThat(contract.on("CF")).isEmpty();
    }

    @Test
    void aLongTruckBacksIntoAShortDeadEndAndLeavesALongOneToASmallerVehicle() {
        Sketch town = Sketch.of(DEAD_ENDS);
        Scenario.Result alone = Scenario.of(town, "preset: plowing\nvehicles: [{id: truck, backsUp: 60}]")
                .plan();
        assertThat(alone.unserved()).containsExactlyInAnyOrder("EF NO_SUITABLE_VEHICLE", "FH NO_SUITABLE_VEHICLE");
        assertThat(alone.route("truck").directions())
                .extracting(Direction::text)
                .containsSequence(
                        "Drive past BG, and back into it. Serve for 50 m, in reverse.",
                        "At the dead end, drive forward out of BG. Serve for 50 m.");

        Scenario.Result both = Scenario.of(
                        town, "preset: salting\nvehicles: [{id: truck, backsUp: 60}, {id: pickup, fixedCost: 1h}]")
                .plan();
        assertThat(both.unserved()).isEmpty();
        assertThat(both.route("pickup").steps()).extracting(Step::segment).contains("FH");
    }

    @Test
    void aCorrectionSaysWhereTrucksCanAndCannotTurn() {
        Sketch town = Sketch.of(DEAD_ENDS);
        BiFunction<String, String, Correction> turning = (letter, allowed) ->
                Correction.of(CorrectionKind.TURNAROUND, List.of(town.at(letter)), Map.of("allowed", allowed));
        assertThat(Scenario.of(town, "preset: plowing\nvehicles: [{id: truck, backsUp: 60}]")
                        .corrected(turning.apply("H", "true"))
                        .plan()
                        .unserved())
                .isEmpty();
        assertThat(Scenario.of(town, "preset: plowing")
                        .corrected(turning.apply("G", "false"))
                        .plan()
                        .route("truck")
                        .directions())
                .anyMatch(line -> line.text().contains("back into"));
    }

    @Test
    void workStaysInsideTheAreaAndRoutesLeaveIt() {
        Scenario.Result result = Scenario.of(
                        Sketch.of(BLOCK), "preset: salting\narea: [@(7.5,-1), @(9,-1), @(9,3), @(7.5,3)]")
                .demanding("AD", 0, null, null)
                .plan();
        assertThat(streets(result)).containsExactly("CF");
        assertThat(result.path()).startsWith("A");
    }

    @Test
    void aPointMayBeGivenByItsAddressAndARuleByCrossStreets() {
        Sketch town = Sketch.of(BLOCK)
                .name("Main Street", "ABC")
                .attribute("R_From", "2", "BC")
                .attribute("R_To", "40", "BC");
        Scenario.Result result = Scenario.of(town, """
                preset: waste
                serve: none
                points: [{address: 12 Main St}, {address: 77 Main St}]
                rules: [{where: {street: Main Street, between: [AD, BE]}, serve: true}]
                """).plan();
        assertThat(result.served()).containsExactlyInAnyOrder("AB", "BA", "BC");
        assertThat(result.plan().unserved())
                .singleElement()
                .satisfies(left -> assertThat(left.reason()).contains("no house at 77 Main St"));
    }
}
