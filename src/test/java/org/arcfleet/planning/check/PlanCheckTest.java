package org.arcfleet.planning.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanBuilder;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One sound plan, ABCDA, is held against towns and programs under which it is wrong. */
class PlanCheckTest {
    private static final String BLOCK = """
            A->-B
            |   |
            D---C
            """;
    private static final String PROGRAM = "preset: salting\n";
    private static final Plan PLAN =
            Scenario.of(Sketch.of(BLOCK), PROGRAM).plan().plan();

    private static List<String> faults(Plan plan, Scenario scenario) {
        PlanRequest request = scenario.request();
        var work = new PlanWork(
                request.network(),
                request.program(),
                request.conditions(),
                Horizon.of(request.program(), request.start()),
                new StreetSelection(request.network()));
        return PlanCheck.faults(
                plan,
                Horizon.of(request.program(), plan.start()),
                request.network(),
                request.program(),
                request.conditions(),
                work.tasks(),
                Map.of());
    }

    private static String faults(Sketch town, String program) {
        return String.join("\n", faults(PLAN, Scenario.of(town, program)));
    }

    @Test
    void passesTheSoundPlan() {
        assertThat(faults(Sketch.of(BLOCK), PROGRAM)).isEmpty();
    }

    @Test
    void catchesWhatTheStreetsForbid() {
        assertThat(faults(Sketch.of(BLOCK.replace("A->-B", "A-<-B")), PROGRAM))
                .contains("step 1: it goes the wrong way");
        assertThat(faults(Sketch.of(BLOCK).ban("BCD"), PROGRAM)).contains("step 3: it makes a banned turn");
        assertThat(faults(Sketch.of(BLOCK).ban("ABCD"), PROGRAM)).contains("step 3: it makes a banned turn");
        assertThat(faults(Sketch.of(BLOCK).kmh(5, "BC"), PROGRAM)).contains("step 2: it is too fast");
        assertThat(faults(
                        PLAN,
                        Scenario.of(Sketch.of(BLOCK), PROGRAM).closing("DC", Instant.EPOCH, Scenario.at("05:01"))))
                .containsExactly("truck, step 3: the street is closed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "vehicles: [{id: truck, capacity: 30}] | over the capacity",
                "vehicles: [{id: truck, shift: 30s}] | ends after the shift",
                "vehicles: [{id: truck, avoids: {street: BC}}] | may not enter",
                "vehicles: [{id: truck, serves: {street: BC}}] | may not serve",
                "vehicles: [{id: truck, break: {length: 1m, within: 04:00-05:01:30}}] | lacks its own",
                "vehicles: [{id: other}] | not in the program",
                "sites: {yard: {at: @(100,0)}} | does not begin at the depot",
                "rules: [{passes: direction}] | neither served nor listed",
                "rules: [{where: {street: BC}, serve: false}] | needs no service",
                "rules: [{where: {street: BC}, window: 06:00-07:00}] | outside its window",
                "vehicles: [{id: truck, begin: {street: BC}}] | step 2: it is not at the beginning",
                "groups: {a: {where: {street: DC}}, b: {where: {street: BC}, after: a}} | b is begun before a is done",
                "deadlines: {3: 20s} | past its deadline",
                "points: [{at: @(2,0.1), load: 0, time: 5m}] | no time for its service points",
            })
    void catchesWhatTheProgramForbids(String rule, String fault) {
        assertThat(faults(Sketch.of(BLOCK), PROGRAM + rule)).contains(fault);
    }

    @Test
    void catchesTheWrongOrderTheWrongArmAndALoadTakenHome() {
        assertThat(faults(
                        Sketch.of(BLOCK), PROGRAM + "priorities: ordered\nrules: [{where: {street: DC}, priority: 1}]"))
                .contains("step 3: it comes after a lower priority");
        assertThat(faults(Sketch.of(BLOCK), "preset: sweeping\nvehicles: [{id: truck, arm: left}]"))
                .contains("the arm is on the other side", "goes home without unloading");
    }

    @Test
    void catchesAMissingStep() {
        Route route = PLAN.routes().get(0);
        var torn = new Route(
                "truck",
                List.of(
                        route.steps().get(0),
                        route.steps().get(2),
                        route.steps().get(3)),
                List.of());
        var plan = new PlanBuilder(PLAN)
                .routes(List.of(torn))
                .idleVehicles(List.of())
                .unserved(List.of())
                .build();

        assertThat(String.join("\n", faults(plan, Scenario.of(Sketch.of(BLOCK), PROGRAM))))
                .contains(
                        "jumps to another junction",
                        "times do not follow on",
                        "BC is neither served",
                        "the steps take");
    }
}
