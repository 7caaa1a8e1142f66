package org.arcfleet.operations.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditedDraftTest {
    private static final Sketch TOWN = Sketch.of("""
            A---B---C---D
            |   |   |   |
            E---F---G---H
            |   |   |   |
            I---J---K---L
            """);

    private static final String THREE = "preset: plowing\nvehicles: [{id: a}, {id: b}, {id: c}]";

    private static EditRequest move(String vehicle, String... segments) {
        return new EditRequest(List.of(segments), vehicle, null, null, false);
    }

    private static Map<TaskId, String> vehicles(Result result) {
        Map<TaskId, String> vehicles = new HashMap<>();
        result.plan()
                .routes()
                .forEach(route -> route.steps().stream()
                        .filter(step -> step.action() == Step.Action.SERVE)
                        .forEach(step -> assertThat(vehicles.put(step.task(), route.vehicle()))
                                .isNull()));
        return vehicles;
    }

    @Test
    void movesExactlyTheChosenStreetsAndLeavesOtherRoutesAsTheyAre() {
        var scenario = Scenario.of(TOWN, THREE);
        Result basis = scenario.plan();
        var random = new Random(1);
        for (int round = 0; round < 25; round++) {
            String taker = List.of("a", "b", "c").get(random.nextInt(3));
            List<String> segments = random.ints(
                            1 + random.nextInt(4), 0, TOWN.network().segments().size())
                    .mapToObj(index -> TOWN.network().segments().get(index).id())
                    .toList();
            Map<TaskId, String> expected = vehicles(basis);
            Set<String> touched = new HashSet<>(Set.of(taker));
            expected.replaceAll((task, vehicle) -> {
                if (segments.contains(task.segment())) {
                    touched.add(vehicle);
                    return taker;
                }
                return vehicle;
            });

            Result draft = scenario.edited(basis, Duration.ZERO, move(taker, segments.toArray(String[]::new)));

            assertThat(vehicles(draft)).isEqualTo(expected);
            assertThat(draft.plan().routes())
                    .containsAll(basis.plan().routes().stream()
                            .filter(route -> !touched.contains(route.vehicle()))
                            .toList());
            assertThat(draft.plan().lowerBoundSeconds())
                    .isEqualTo(basis.plan().lowerBoundSeconds())
                    .isLessThanOrEqualTo(draft.plan().costSeconds());
        }
    }

    @Test
    void aStreetWithRaisedPriorityIsServedFirst() {
        var scenario = Scenario.of(TOWN, "preset: plowing");

        Result draft =
                scenario.edited(scenario.plan(), Duration.ZERO, new EditRequest(List.of("KL"), null, null, 1, false));

        assertThat(draft.served().subList(0, 2)).containsExactlyInAnyOrder("KL", "LK");
    }

    @Test
    void whatAVehicleHasNoTimeForIsListedUnderItsName() {
        var scenario = Scenario.of(TOWN, "preset: plowing\nvehicles: [{id: big}, {id: small, shift: 5m}]");
        Result basis = scenario.plan();

        Result draft = scenario.edited(
                basis,
                Duration.ZERO,
                move(
                        "small",
                        TOWN.network().segments().stream().map(Segment::id).toArray(String[]::new)));

        assertThat(draft.plan().idleVehicles()).containsExactly("big");
        assertThat(vehicles(draft).size() + draft.plan().unserved().size())
                .isEqualTo(vehicles(basis).size());
        assertThat(draft.plan().unserved()).anyMatch(left -> left.reason().startsWith("small has no time"));
        assertThat(draft.plan().warnings()).singleElement().asString().contains("had a vehicle before");
        assertThat(draft.plan().lowerBoundSeconds()).isLessThan(draft.plan().costSeconds());
    }

    @Test
    void forALaterStartEveryRouteIsTimedAnew() {
        var scenario = Scenario.of(TOWN, THREE);
        Result basis = scenario.plan();

        Result draft = scenario.edited(basis, Duration.ofDays(1), new EditRequest(List.of("AB"), null, null, 2, false));

        assertThat(vehicles(draft)).isEqualTo(vehicles(basis));
        assertThat(draft.plan().routes())
                .allMatch(route -> route.steps().get(0).start().equals(Scenario.START.plus(Duration.ofDays(1))));
    }

    @Test
    void pinsAndPrioritiesLastAndMovesDoNot() {
        Result basis = Scenario.of(TOWN, "preset: salting\nvehicles: [{id: a}, {id: b, fixedCost: 9h}]")
                .plan();

        Edits edits = Edits.NONE.with(
                List.of(
                        move("b", "AB", "BC", "CD"),
                        new EditRequest(List.of("BC", "KL"), null, true, null, false),
                        new EditRequest(List.of("CD", "EF"), null, null, 1, false),
                        new EditRequest(List.of("EF"), null, null, null, true)),
                basis.plan());

        assertThat(edits.lasting().items())
                .containsExactly(
                        new Edit("BC", "b", true, null),
                        new Edit("CD", null, false, 1),
                        new Edit("KL", "a", true, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                       | one or more
            [{'segments': ['AB'], 'pin': true}, 7]   | [1].segments must be an array
            {'segments': ['AB']}                     | needs one of vehicle
            {'segments': ['AB'], 'truck': 'a'}       | truck is not known
            {'segments': ['AB'], 'priority': 1.5}    | priority must be a whole number
            {'segments': ['AB'], 'pin': 'yes'}       | pin must be true or false
            {'segments': ['AB'], 'vehicle': 'z'}     | has no vehicle z. It has a, b, c
            {'segments': ['XY'], 'vehicle': 'a'}     | XY is no part of the plan's work
            {'segments': ['KL'], 'pin': true}        | no vehicle serves the segment KL
            """)
    void refusesAnEditThatMakesNoSense(String body, String message) {
        Plan plan = Scenario.of(TOWN, THREE).closing("KL").plan(0).plan();

        assertThatThrownBy(() -> Edits.NONE.with(
                        EditRequest.readAll(new ObjectMapper().readTree(body.replace('\'', '"'))), plan))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
