package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** At 6 km/h a block takes two minutes, so the main road's six passes take twelve. */
class CyclesTest {
    private static final String PROGRAM = """
            preset: plowing
            horizon: 6h
            vehicles: [{id: plow, count: 2, shift: 2h, changeover: 5m}]
            rules:
              - {speed: 6}
              - {where: {class: primary}, cycle: 30m}
            """;

    private static Sketch town() {
        return Sketch.of("""
                B-------C-------D-------E
                |       |       |       |
                A-------H-------G-------F
                |       |       |       |
                I-------J-------K-------L
                """).roadClass(RoadClass.PRIMARY, "AHGF");
    }

    /** Of the main road's lanes, from the start to the horizon. */
    private static Duration longestWait(Stream<Step> steps, String horizon) {
        Map<String, List<Instant>> passes = new TreeMap<>();
        steps.filter(step -> Integer.valueOf(1).equals(step.priority()))
                .forEach(step -> passes.computeIfAbsent(step.segment() + step.forward(), unused -> new ArrayList<>())
                        .add(step.end()));
        assertThat(passes).hasSize(6);
        return longestGap(passes.values(), Scenario.at(horizon));
    }

    private static Duration longestGap(Collection<List<Instant>> lanes, Instant end) {
        Duration longest = Duration.ZERO;
        for (List<Instant> lane : lanes) {
            Instant before = Scenario.START;
            for (Instant time :
                    Stream.concat(lane.stream().sorted(), Stream.of(end)).toList()) {
                longest = Duration.between(before, time).compareTo(longest) > 0
                        ? Duration.between(before, time)
                        : longest;
                before = time;
            }
        }
        return longest;
    }

    private static String onTheLoop(Scenario.Result result) {
        return result.plan().cycles().loops().get(0).vehicles().get(0);
    }

    @Test
    void oneTruckRepeatsALoopThroughTwoChangeoversAndWaitsAtTheDepot() {
        Scenario.Result result = Scenario.of(town(), PROGRAM).plan();

        assertThat(result.unserved()).isEmpty();
        assertThat(longestWait(result.steps(), "11:00")).isLessThanOrEqualTo(Duration.ofMinutes(30));
        PlanCycles cycles = result.plan().cycles();
        assertThat(cycles.waits().get(0).longestWaitSeconds())
                .isEqualTo(longestWait(result.steps(), "11:00").plusMillis(999).toSeconds());
        assertThat(List.of(
                        cycles.vehiclesNeeded(),
                        cycles.leastVehicles(),
                        cycles.loops().size()))
                .containsOnly(1);
        assertThat(cycles.missed()).isEmpty();
        assertThat(result.steps(Step.Action.WAIT))
                .isNotEmpty()
                .allMatch(step -> step.street().equals("yard"));
        assertThat(result.plan().busyStops()).isZero();
        List<String> mainRoad = result.servedBy(onTheLoop(result)).stream()
                .filter(street -> "AHGF FGHA".contains(street))
                .toList();
        assertThat(mainRoad.subList(6, mainRoad.size())).isEqualTo(mainRoad.subList(0, mainRoad.size() - 6));
    }

    @Test
    void aPriorityWithLoopsGetsNoTargetFromItsOtherStreets() {
        Scenario.Result result = Scenario.of(
                        town(),
                        PROGRAM.replace("30m}", "30m}\n  - {where: {street: KL}, priority: 1}") + "priorities: timed")
                .plan();

        assertThat(result.serving("KL")).isNotEmpty().allMatch(step -> step.priority() == 1);
        assertThat(result.plan().targetSeconds()).isNotEmpty().doesNotContainKey(1);
    }

    @Test
    void aLoneTruckFitsTheSideStreetsBetweenItsRounds() {
        Scenario.Result result =
                Scenario.of(town(), PROGRAM.replace("count: 2", "count: 1")).plan();

        assertThat(result.unserved()).isEmpty();
        assertThat(result.serving("KL")).hasSize(2);
        assertThat(longestWait(result.steps(), "11:00")).isLessThanOrEqualTo(Duration.ofMinutes(30));
    }

    @Test
    void aFleetThatIsTooSmallIsToldWhatItHoldsAndWhatTheCycleTakes() {
        Scenario.Result result = Scenario.of(
                        town(),
                        PROGRAM.replace("count: 2", "count: 1").replace("30m", "16m") + "serve: {class: primary}")
                .plan();

        assertThat(result.unserved()).isEmpty();
        assertThat(result.plan().cycles().vehiclesNeeded()).isEqualTo(2);
        assertThat(result.plan().cycles().missed())
                .extracting(PlanCycles.MissedCycle::street)
                .containsExactlyInAnyOrder("AH", "HG", "GF");
        long minutes = longestWait(result.steps(), "11:00").plusSeconds(59).toMinutes();
        assertThat(minutes).isBetween(17L, 22L);
        assertThat(result.plan().warnings())
                .anyMatch(warning -> warning.startsWith("The fleet is too small for its cycles: they take 2 vehicles"))
                .contains("Priority 1 misses its cycle of 16m on 1.2 km. The plan holds a cycle of " + minutes
                        + "m there.");
    }

    @Test
    void theCycleHoldsThroughRushHoursBreaksAndRefills() {
        Scenario.Result result = Scenario.of(town(), """
                preset: plowing
                horizon: 6h
                speeds: [{hours: 07:30-09:00, factor: 0.7}]
                sites: {yard: {at: @A, serviceTime: 2m}}
                vehicles: [{id: plow, count: 3, shift: 2h, changeover: 5m, capacity: 150, break: {length: 6m, within: 05:50-06:20}}]
                rules:
                  - {speed: 6}
                  - {where: {class: primary}, cycle: 35m, loadPerKm: 100}
                """).plan();

        assertThat(result.unserved()).isEmpty();
        assertThat(longestWait(result.steps(), "11:00")).isLessThanOrEqualTo(Duration.ofMinutes(35));
        assertThat(result.steps(Step.Action.RELOAD)).hasSizeGreaterThan(9);
    }

    @Test
    void aRoundLeavesOutWhatIsClosedAndThePlanListsTheLongWait() {
        Scenario.Result result = Scenario.of(town(), PROGRAM)
                .closing("GF", Scenario.at("07:00"), Scenario.at("09:00"))
                .plan();

        assertThat(result.serving("GF")).hasSizeBetween(14, result.serving("AH").size() - 6);
        assertThat(result.plan().cycles().missed().get(0).street()).isEqualTo("GF");
        assertThat(result.plan().cycles().missed().get(0).longestWaitSeconds()).isBetween(7200L, 10_800L);
    }

    @Test
    void theNextPlanKeepsTheLoops() {
        Scenario scenario = Scenario.of(town(), PROGRAM);
        Scenario.Result first = scenario.plan();

        Scenario.Result second = scenario.after(first.plan()).plan();

        assertThat(second.servedBy(onTheLoop(first))).isEqualTo(first.servedBy(onTheLoop(first)));
    }

    @Test
    void routesFromBeforeTheCycleAreNoLoops() {
        Scenario.Result once = Scenario.of(town(), PROGRAM.replace("cycle: 30m", "priority: 1") + "shape: 0")
                .plan();

        assertThat(Scenario.of(town(), PROGRAM)
                        .after(once.plan())
                        .plan()
                        .plan()
                        .cycles()
                        .loops())
                .hasSize(1);
    }

    @Test
    void anotherTruckTakesOverTheLoopOfOneThatIsLost() {
        Scenario scenario = Scenario.of(town(), PROGRAM);
        Scenario.Result planned = scenario.plan();
        var day = new Day(scenario, planned.plan()).driveFor(Duration.ofMinutes(35));
        scenario.without(onTheLoop(planned));

        assertThat(day.repair()).hasSize(2);

        assertThat(onTheLoop(day.result())).isNotEqualTo(onTheLoop(planned));
        assertThat(day.result().unserved()).isEmpty();
        day.assertAccountsForEveryTask();
        day.driveFor(Duration.ofHours(6));
        Map<String, List<Instant>> lanes = new TreeMap<>();
        day.served().forEach((task, time) -> {
            if ("AHGF".contains(task.segment())) {
                lanes.computeIfAbsent(task.segment() + task.pass() % 2, unused -> new ArrayList<>())
                        .add(time);
            }
        });
        assertThat(lanes).hasSize(6);
        assertThat(longestGap(lanes.values(), Scenario.at("11:00"))).isLessThan(Duration.ofMinutes(36));
    }

    @Test
    void aClosureChangesEveryLaterRoundAndAReopeningPutsTheStreetBack() {
        Scenario scenario = Scenario.of(town(), PROGRAM);
        Scenario.Result planned = scenario.plan();
        var day = new Day(scenario, planned.plan()).driveFor(Duration.ofMinutes(150));

        scenario.closing("GF");
        assertThat(day.repair()).containsExactly(onTheLoop(planned));
        assertThat(day.result().unserved()).containsExactly("GF CLOSED");
        assertThat(day.result().serving("AH")).hasSizeGreaterThan(10);
        day.assertAccountsForEveryTask();
        assertThat(day.driveFor(Duration.ofMinutes(50)).repair()).isEmpty();

        scenario.reopening();
        assertThat(day.repair()).containsExactly(onTheLoop(planned));
        assertThat(day.result().unserved()).isEmpty();
        assertThat(day.result().serving("GF")).hasSizeGreaterThan(8);
        day.assertAccountsForEveryTask();
    }

    @Test
    void aStreetThatIsMovedTakesItsCycleWithIt() {
        Scenario scenario = Scenario.of(town(), PROGRAM.replace("count: 2", "count: 3"));
        Scenario.Result planned = scenario.plan();
        String other = onTheLoop(planned).equals("plow-1") ? "plow-2" : "plow-1";

        Scenario.Result moved = scenario.moving(planned, other, "GF");

        assertThat(moved.servedBy(other)).filteredOn("GF"::equals).hasSizeGreaterThan(11);
        assertThat(moved.plan().cycles().loops()).hasSize(2);
        assertThat(longestWait(moved.steps(), "11:00")).isLessThanOrEqualTo(Duration.ofMinutes(30));
    }

    @Test
    void aContractorWorksOnlyItsOwnHoursAndGetsNoLoop() {
        Scenario.Result result = Scenario.of(town(), """
                preset: plowing
                horizon: 6h
                vehicles: [{id: hired, from: 20m, until: 3h, shift: 8h}, {id: plow, shift: 2h, changeover: 5m}]
                rules: [{speed: 6}, {where: {class: primary}, cycle: 30m}]
                """).plan();

        assertThat(onTheLoop(result)).isEqualTo("plow");
        assertThat(result.route("hired").steps().get(0).start()).isEqualTo(Scenario.at("05:20"));
        assertThat(result.length("hired")).isLessThan(Duration.ofHours(3));
        assertThat(result.unserved()).isEmpty();
    }

    @Test
    void refusesWhatDoesNotGoWithACycle() {
        assertThatThrownBy(() -> Scenario.of(town(), PROGRAM + "groups: {a: {where: {street: AH}}}")
                        .plan())
                .hasMessageContaining("line 7, groups: groups cannot be combined with a cycle");
        assertThatThrownBy(
                        () -> Scenario.of(town(), PROGRAM.replace("30m", "1m")).plan())
                .hasMessageContaining("line 6, rules[1].cycle: 1m is not between 5m and 1000h");
        assertThatThrownBy(() -> Scenario.of(town(), PROGRAM.replace("count: 2", "from: 7h"))
                        .plan())
                .hasMessageContaining("vehicles[0].from: 7h is not between");
    }
}
