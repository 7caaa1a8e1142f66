package org.arcfleet.operations.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.tracks.Fix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
    private static final Sketch TOWN = Sketch.of("""
            B-------C-------D-------E
            |       |       |       |
            A-------H-------G-------F
            """);

    private static final String TWO_PLOWS = """
            preset: plowing
            vehicles: [{id: one}, {id: two}]
            """;

    private static Day day(Scenario scenario) {
        return new Day(scenario, scenario.plan().plan());
    }

    private static String segment(Scenario.Result result, String vehicle, int index) {
        return result.route(vehicle).steps().get(index).segment();
    }

    @Test
    void aPlanThatHoldsGetsNoNewVersion() {
        Scenario scenario = Scenario.of(TOWN, TWO_PLOWS);
        assertThat(day(scenario).driveFor(Duration.ofMinutes(2)).repair()).isEmpty();
    }

    @Test
    void whatAnotherVehicleHasServedLeavesARouteOnceThatSavesTime() {
        Sketch town = Sketch.of("""
                A---------------C---------------------------------------D---E
                                |
                                B
                """);
        Scenario scenario = Scenario.of(town, "preset: plowing");
        Day day = day(scenario).driveFor(Duration.ofSeconds(5));

        List.of(1, 2).forEach(pass -> day.served().put(new TaskId("DE", pass), Scenario.START));
        assertThat(day.repair()).isEmpty();
        List.of(1, 2).forEach(pass -> day.served().put(new TaskId("CD", pass), Scenario.START));

        assertThat(day.repair()).containsExactly("truck");
        assertThat(day.result().path()).doesNotContain("D");
        day.assertAccountsForEveryTask();
    }

    @Test
    void aClosureChangesOnlyTheRouteThatUsesItAndAReopeningBringsTheWorkBack() {
        Sketch town = Sketch.of("E--------D--------C--------B--------A--------F--------G--------H--------I");
        Scenario scenario = Scenario.of(town, TWO_PLOWS);
        Day day = day(scenario);
        String west = day.result().path("one").contains("E") ? "one" : "two";

        scenario.closing("DE");
        assertThat(day.driveInto(west, 0).repair()).containsExactly(west);
        assertThat(day.result().path(west)).isEqualTo("ABCDCBA");
        assertThat(day.result().unserved()).singleElement().asString().endsWith("CLOSED");

        scenario.reopening();
        assertThat(day.driveInto(west, 0).repair()).containsExactly(west);
        assertThat(day.result().path(west)).isEqualTo("ABCDEDCBA");
        assertThat(day.result().unserved()).isEmpty();
    }

    @Test
    void aLostVehiclesWorkGoesToTheOtherAndServedWorkStaysServed() {
        Scenario scenario = Scenario.of(TOWN, TWO_PLOWS);
        Day day = day(scenario).driveInto("one", 3);

        scenario.without("one");
        assertThat(day.repair()).containsExactlyInAnyOrder("one", "two");
        assertThat(day.result().plan().routes()).extracting(Route::vehicle).containsExactly("two");
        assertThat(day.served()).isNotEmpty();
        assertThat(day.result().unserved()).isEmpty();
        day.assertAccountsForEveryTask();
    }

    @Test
    void withNoVehicleLeftTheWorkIsListedAndOneThatComesBackTakesIt() {
        Scenario scenario = Scenario.of(TOWN, "preset: plowing");
        Day day = day(scenario).driveInto("truck", 2);

        scenario.without("truck");
        day.repair();
        assertThat(day.result().plan().unserved())
                .hasSize(20 - day.served().size())
                .allMatch(task -> task.reason().contains("unavailable"));

        scenario.withEveryVehicle();
        assertThat(day.repair()).containsExactly("truck");
        assertThat(day.result().served()).hasSize(20 - day.served().size());
        assertThat(day.result().path()).startsWith("A").endsWith("A");
    }

    @Test
    void aVehicleGoesOnWithItsLoad() {
        Scenario scenario = Scenario.of(Sketch.of("A---B---C---D---E---F---G"), """
                preset: salting
                rules: [{loadPerKm: 1000}]
                vehicles: [{id: truck, capacity: 5000}]
                """);
        Day day = day(scenario);
        List<Step> steps = day.result().route("truck").steps();
        int secondTask = IntStream.range(0, steps.size())
                .filter(index -> steps.get(index).pass() > 0)
                .skip(1)
                .findFirst()
                .orElseThrow();
        day.driveInto("truck", secondTask);

        String last = day.result().steps(Step.Action.SERVE).get(5).segment();
        scenario.demanding(last, 4850, 3, null);
        day.repair();
        assertThat(day.result().serving(last).get(0).load()).isBetween(4949.0, 4951.0);
        assertThat(day.result().steps(Step.Action.RELOAD)).isNotEmpty();
        day.assertAccountsForEveryTask();
    }

    @Test
    void urgentDemandComesNext() {
        Scenario scenario = Scenario.of(TOWN, "preset: plowing");
        Day day = day(scenario);
        String last = segment(
                day.result(), "truck", day.result().route("truck").steps().size() - 6);

        scenario.demanding(last, 0, 1, null);
        day.driveInto("truck", 0).repair();
        List<Integer> priorities = day.result().steps(Step.Action.SERVE).stream()
                .map(Step::priority)
                .toList();
        assertThat(priorities.indexOf(1)).isBetween(1, 4);
        day.assertAccountsForEveryTask();
    }

    @Test
    void aVehicleThatIsShutInWaitsUntilTheStreetReopens() {
        Scenario scenario =
                Scenario.of(Sketch.of("A------------B------------C------------D------------E"), "preset: plowing");
        Day day = day(scenario).driveInto("truck", 3);

        scenario.closing("CD");
        day.repair();
        assertThat(day.result().on("CD")).isEmpty();
        assertThat(day.result().plan().warnings()).anyMatch(warning -> warning.contains("truck cannot get to the end"));

        scenario.reopening();
        day.driveFor(Duration.ofMinutes(10)).repair();
        assertThat(day.result().path()).endsWith("BA");
        assertThat(day.result().unserved()).isEmpty();
    }

    @Test
    void aVehicleOffItsRouteGoesOnFromWhereItIsAndTheWayItFaces() {
        Scenario scenario = Scenario.of(TOWN, "preset: plowing");
        Day day = day(scenario);
        var between = new LonLat(
                (TOWN.at("D").lon() + TOWN.at("E").lon()) / 2, TOWN.at("D").lat());
        day.place(
                "truck",
                new RouteProgress(
                        Scenario.START, 0, Scenario.START, 0, Fix.of(Scenario.START, between, 270.0), true, null));

        scenario.closing("CH");
        day.repair();
        assertThat(day.result().path()).startsWith("ED").doesNotStartWith("EDE");
        day.assertAccountsForEveryTask();
    }

    @Test
    void missedWorkIsListedUntilAnOperatorAsksForIt() {
        Scenario scenario = Scenario.of(TOWN, "preset: plowing");
        Day day = day(scenario);
        TaskId skipped = day.result().steps(Step.Action.SERVE).get(0).task();
        String later = segment(day.result(), "truck", 12);
        day.driveInto("truck", 3).served().remove(skipped);

        scenario.closing(later);
        day.repair();
        assertThat(day.result().unserved()).contains(skipped.segment() + " MISSED");

        assertThat(day.repair(true)).containsExactly("truck");
        assertThat(day.result().steps().map(Step::task)).contains(skipped);
    }

    @Test
    void aSkippedStreetLeavesTheRouteThatARepairMakesAndIsListed() {
        Scenario scenario = Scenario.of(TOWN, "preset: plowing");
        Day day = day(scenario).driveInto("truck", 0);
        Step skipped = day.result().steps(Step.Action.SERVE).get(1);
        day.skip("truck", skipped.task());
        assertThat(day.repair()).isEmpty();

        scenario.closing("EF").closing("BC");
        assertThat(day.repair()).containsExactly("truck");

        assertThat(day.result().plan().unserved())
                .filteredOn(task -> task.task().equals(skipped.task()))
                .singleElement()
                .satisfies(task -> assertThat(task.reason()).contains("has skipped it"));
        day.assertAccountsForEveryTask();
    }

    @Test
    void aSilentVehicleLosesNoWorkToAnothersRepair() {
        Sketch town = Sketch.of("E--------D--------C--------B--------A--------F--------G--------H--------I");
        Scenario scenario = Scenario.of(town, TWO_PLOWS);
        Day day = day(scenario);
        String east = day.result().path("one").contains("I") ? "one" : "two";
        day.driveInto(east, 2).silently();

        scenario.closing("DE");
        assertThat(day.repair(true)).doesNotContain(east);

        assertThat(day.result().path(east)).isEqualTo("AFGHIHGFA");
    }

    @Test
    void aVehicleThatHasNotStartedIsPlannedFromItsDepot() {
        Scenario scenario = Scenario.of(TOWN, "preset: plowing");
        Day day = day(scenario).driveInto("truck", 8).silently("truck");

        scenario.closing("EF");
        day.repair();

        assertThat(day.result().path()).startsWith("A");
        assertThat(day.result().unserved()).singleElement().asString().endsWith("CLOSED");
    }

    @Test
    void aLaterRoundStandsOnlyForItsOwnDirection() {
        PlanRequest request = Scenario.of(TOWN, "preset: plowing\nrules: [{repeat: {every: 1h, times: 2}}]")
                .request();
        Instant asked = Scenario.START.minus(Duration.ofDays(1));
        var call =
                new Conditions.Demand("call", List.of(request.network().indexOf("BC")), 0, 1, null, null, asked, false);
        Function<List<Integer>, List<Conditions.Demand>> owedAfter = passes -> CarryOver.of(
                        Conditions.NONE.withDemands(List.of(call)),
                        request.network(),
                        request.program(),
                        Horizon.of(request.program(), Scenario.START),
                        passes.stream()
                                .collect(Collectors.toMap(
                                        pass -> new TaskId("BC", pass), pass -> asked.plusSeconds(60))))
                .demands();

        assertThat(owedAfter.apply(List.of(1, 3))).hasSize(1);
        assertThat(owedAfter.apply(List.of(1, 4))).isEmpty();
    }

    @Test
    void aNightlyPlanLeavesOutAVehicleThatIsUnavailable() {
        Plan plan = Scenario.of(TOWN, TWO_PLOWS).without("one").plan().plan();
        assertThat(plan.routes()).extracting(Route::vehicle).containsExactly("two");
        assertThat(plan.warnings()).containsExactly("These vehicles are unavailable: one.");
    }

    @Test
    void oneOffDemandIsCarriedUntilEveryPassIsServed() {
        PlanRequest request = Scenario.of(TOWN, "preset: plowing").request();
        Network network = request.network();
        Instant asked = Scenario.START.minus(Duration.ofDays(1));
        List<Integer> both = List.of(network.indexOf("BC"), network.indexOf("CD"));
        var yesterday = new Conditions.Demand(
                "call",
                both,
                100,
                1,
                new ServiceWindow(asked, asked.plusSeconds(600)),
                LocalDate.of(2027, 1, 11),
                asked,
                false);
        var standing = new Conditions.Demand("school", both, 0, 2, null, null, asked, true);
        Map<TaskId, Instant> served = Map.of(
                new TaskId("BC", 1), asked.plusSeconds(60),
                new TaskId("BC", 2), asked.plusSeconds(90),
                new TaskId("CD", 1), asked.plusSeconds(120),
                new TaskId("CD", 2), asked.minusSeconds(60));

        List<Conditions.Demand> owed = CarryOver.of(
                        Conditions.NONE.withDemands(List.of(yesterday, standing)),
                        network,
                        request.program(),
                        Horizon.of(request.program(), Scenario.START),
                        served)
                .demands();

        assertThat(owed.get(0))
                .usingRecursiveComparison()
                .ignoringFields("quantity")
                .isEqualTo(new Conditions.Demand("call", both.subList(1, 2), 0, 1, null, null, asked, false));
        assertThat(owed.get(0).quantity()).isBetween(49.0, 51.0);
        assertThat(owed.get(1)).isEqualTo(standing);
    }

    @ParameterizedTest
    @ValueSource(strings = {"curbline", "dismount", "park_and_loop", "combined", "relay"})
    void aLostCarriersMailGoesToAnotherAtAnyTimeOfDay(String delivery) {
        String program =
                "preset: mail\nmail: {delivery: %s, office: 5m, longestLoop: 15m, places: [@C, @E, @H]}\nvehicles: [{id: one}, {id: two}]\n"
                        .formatted(delivery);
        Plan plan = Scenario.of(
                        TOWN,
                        program
                                + "rules: [{where: {street: [BA, BC, AH]}, vehicle: one}, {where: {street: [DE, EF, GF]}, vehicle: two}]")
                .plan()
                .plan();
        Scenario scenario = Scenario.of(TOWN, program);
        for (int step = 0;
                step < new Scenario.Result(TOWN, plan).route("two").steps().size();
                step += 3) {
            Day day = new Day(scenario.withEveryVehicle().reopening(), plan).driveInto("two", step);
            scenario.without("one");

            day.repair();
            day.assertAccountsForEveryTask();
            day.driveFor(Duration.ofMinutes(4));
            scenario.closing("GH");
            day.repair();

            day.assertAccountsForEveryTask();
            assertThat(day.result().plan().unserved())
                    .allMatch(task -> task.segment().equals("HG"));
        }
    }
}
