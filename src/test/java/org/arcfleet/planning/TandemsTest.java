package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** The main road is one-way, with three lanes from A to G and two from there to F. */
class TandemsTest {
    private static final String PROGRAM = """
            preset: plowing
            vehicles: [{id: plow, count: 4}]
            rules:
              - {speed: 6}
              - {where: {class: primary}, tandem: true}
            """;

    private static Sketch town() {
        return Sketch.of("""
                B-------C-------D-------E
                |       |       |       |
                A--->---H--->---G--->---F
                |       |       |       |
                I-------J-------K-------L
                """)
                .roadClass(RoadClass.PRIMARY, "AHGF")
                .attribute("lanes", "3", "AHG")
                .attribute("lanes", "2", "GF");
    }

    /** The lanes are numbered from the curb, so the highest pass of each round goes first. */
    private static void assertInTandem(Scenario.Result result, String segment, int lanes) {
        assertThat(result.serving(segment).stream()
                        .collect(Collectors.groupingBy(step -> (step.pass() - 1) / lanes))
                        .values())
                .isNotEmpty()
                .allSatisfy(round -> {
                    List<Step> inOrder = round.stream()
                            .sorted(Comparator.comparing(Step::start))
                            .toList();
                    assertThat(inOrder)
                            .extracting(Step::pass)
                            .hasSize(lanes)
                            .isSortedAccordingTo(Comparator.reverseOrder());
                    assertThat(inOrder)
                            .extracting(step -> step.tandem().place())
                            .isSorted()
                            .doesNotHaveDuplicates();
                    assertThat(Duration.between(
                                    inOrder.get(0).start(),
                                    inOrder.get(lanes - 1).start()))
                            .isPositive()
                            .isLessThanOrEqualTo(Duration.ofMinutes(1));
                });
    }

    private static List<String> team(Scenario.Result result) {
        return result.serving("GF").get(0).tandem().vehicles();
    }

    @Test
    void threeTrucksClearTheLanesTogetherFromTheMiddleOutAndPartAgain() {
        Scenario.Result result = Scenario.of(town(), PROGRAM).plan();

        assertThat(result.unserved()).isEmpty();
        assertInTandem(result, "AH", 3);
        assertInTandem(result, "HG", 3);
        assertInTandem(result, "GF", 2);
        List<String> team = team(result);
        assertThat(result.route(team.get(1)).directions())
                .extracting(Direction::text)
                .contains("Meet " + team.get(0) + ", " + team.get(2)
                        + " at yard, and drive 2nd in the tandem, counted from the middle of the road.")
                .anyMatch(line -> line.endsWith("You are on your own from here."));
        assertThat(team).allMatch(vehicle -> result.servedBy(vehicle).size() > 4);
    }

    @Test
    void aTandemHoldsACycleThroughChangeovers() {
        Scenario.Result result = Scenario.of(
                        town(),
                        PROGRAM.replace("count: 4", "count: 4, shift: 1h, changeover: 5m")
                                        .replace("tandem: true", "tandem: true, cycle: 25m")
                                + "horizon: 3h")
                .plan();

        assertThat(result.serving("AH")).hasSizeGreaterThanOrEqualTo(3 * 7);
        assertInTandem(result, "AH", 3);
        assertInTandem(result, "GF", 2);
        assertThat(result.plan().cycles().missed()).isEmpty();
        assertThat(result.plan().cycles().vehiclesNeeded()).isEqualTo(3);
    }

    @Test
    void anotherTruckJoinsTheTeamThatHasLostOne() {
        Scenario scenario = Scenario.of(town(), PROGRAM);
        Scenario.Result planned = scenario.plan();
        var day = new Day(scenario, planned.plan());
        int onHg = planned.route(team(planned).get(0))
                .steps()
                .indexOf(planned.serving("AH").stream()
                        .min(Comparator.comparing(Step::start))
                        .orElseThrow());
        day.driveInto(team(planned).get(0), onHg);
        scenario.without(team(planned).get(1));

        day.repair();

        assertThat(team(day.result())).hasSize(3).doesNotContain(team(planned).get(1));
        assertInTandem(day.result(), "GF", 2);
        assertThat(day.result().unserved()).isEmpty();
        day.assertAccountsForEveryTask();
    }

    @Test
    void withTooFewTrucksTheLanesAreServedOneByOne() {
        Scenario.Result result =
                Scenario.of(town(), PROGRAM.replace("count: 4", "count: 2")).plan();

        assertThat(result.unserved()).isEmpty();
        assertInTandem(result, "GF", 2);
        assertThat(result.plan().warnings()).anyMatch(warning -> warning.contains("are not served in tandem"));
    }

    @Test
    void passesFollowFromTheWidthWhereTheMapCountsNoLanes() {
        Sketch town = town().attribute("width", "14 m", "BC", "AH").attribute("width", "36 ft", "CD");

        Scenario.Result result = Scenario.of(town, "preset: plowing\nrules: [{passes: lane, laneWidth: 3.5}]")
                .plan();

        assertThat(List.of("BC", "CD", "DE", "AH"))
                .map(segment -> result.serving(segment).size())
                .containsExactly(4, 3, 2, 3);
    }

    @Test
    void theDriverIsToldWhereToSpreadIfOnlySomeStreetsAreSalted() {
        Scenario.Result result =
                Scenario.of(town().attribute("bridge", "yes", "CD"), """
                preset: plowing
                vehicles: [{id: truck, capacity: 500}]
                rules:
                  - {where: {attributes: {bridge: yes}}, loadPerKm: 100}
                  - {where: {street: KL}, loadPerJunction: 7}
                """).plan();

        // Two passes of 200 m, and one junction: L is only a corner.
        assertThat(result.steps().mapToDouble(Step::load).max()).hasValue(47);
        assertThat(result.route("truck").directions())
                .filteredOn(line -> line.text().contains("spreader on"))
                .extracting(Direction::street)
                .containsExactlyInAnyOrder("CD", "CD", "KL");
    }
}
