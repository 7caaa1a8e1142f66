package org.arcfleet.service.storms;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.task;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

/** What a storm's crews are told, and what a dispatcher changes while they are out. */
@UsesSharedService
class CrewChangeIT {
    private final Api api;
    private final Instant start = Instant.now().plus(Duration.ofDays(1)).truncatedTo(ChronoUnit.HOURS);

    CrewChangeIT(SharedService service) {
        api = service.api();
    }

    private TownDay storm(String name) {
        var day = new TownDay(api, name, 2, "automatic");
        day.save(day.program(name + "-1", name + "-2").replaceAll("shift: \\w+", "shift: 2h")
                + "horizon: 6h\nrules: [{where: {class: [primary, secondary]}, cycle: 2h}]\n");
        String plan = api.put(
                        "/storms/" + name,
                        "{\"program\": \"%s\", \"start\": \"%s\", \"until\": \"%s\"}"
                                .formatted(name, start, start.plus(Duration.ofHours(6))))
                .json()
                .at("/phases/0/plan")
                .asText();
        assertThat(api.planStatus(plan)).isEqualTo("draft");
        day.publish(plan);
        return day;
    }

    private JsonNode numbered(String vehicle, int number) {
        return api.get("/vehicles/" + vehicle + "/assignments/" + number).json();
    }

    private static List<JsonNode> steps(JsonNode assignment) {
        return assignment.get("steps").valueStream().toList();
    }

    @Test
    void eachShiftIsAnAssignmentWhoseReportsCountAndWhichARepairReplaces() {
        try (TownDay day = storm("crews")) {
            JsonNode plan = day.version("published", 1);
            String looper = plan.at("/figures/cycles/loops/0/vehicles/0").asText();
            for (int shift = 1; shift <= 3; shift++) {
                JsonNode own = numbered(looper, shift);
                assertThat(own.get("steps").findValuesAsText("shift")).containsOnly(String.valueOf(shift));
                assertThat(own.at("/steps/0/seq").asInt()).isEqualTo(1);
                assertThat(own.at("/steps/0/action").asText().equals("changeover"))
                        .isEqualTo(shift > 1);
                assertThat(own.get("directions").findValuesAsText("manoeuvre")).endsWith("arrive");
                assertThat(Instant.parse(own.get("start").asText()))
                        .isEqualTo(start.plus(Duration.ofHours(2L * (shift - 1))));
            }

            List<JsonNode> second = steps(numbered(looper, 2));
            JsonNode reported = second.stream()
                    .filter(step -> step.get("pass").asInt() > 0)
                    .skip(20)
                    .findFirst()
                    .orElseThrow();
            day.send(fixes(looper, steps(numbered(looper, 1)), Duration.ZERO, ", 'assignment': 1"));
            day.send(fixes(looper, second.subList(0, 15), Duration.ZERO, ", 'assignment': 2"));
            eventually()
                    .until(
                            () -> api.get("/vehicles/" + looper + "/position").json(),
                            place -> place.path("assignment").asInt() == 2
                                    && place.get("step").asInt() >= 13
                                    && place.get("step").asInt() <= 16);
            assertThat(api.get("/vehicles/" + looper + "/assignment")
                            .json()
                            .get("sequence")
                            .asInt())
                    .isEqualTo(2);
            day.send(event(
                    "vehicle.served",
                    looper,
                    time(second.get(14), "end").plusSeconds(1),
                    "{'assignment': 2, 'steps': [%s]}".formatted(reported.get("seq"))));
            eventually().until(() -> day.served(plan.get("id").asText()).contains(task(reported)));

            day.send(day.closure(second.stream()
                    .filter(step -> step.get("pass").asInt() > 0)
                    .skip(40)
                    .findFirst()
                    .orElseThrow()
                    .get("segment")
                    .asText()));
            JsonNode notices = eventually()
                    .until(
                            () -> api.get("/vehicles/" + looper + "/assignments")
                                    .json()
                                    .get("items"),
                            items -> items.size() >= 5);
            assertThat(notices.findValues("replaces").toString()).endsWith("[3], [1,2], [], [], []]");
            assertThat(numbered(looper, 4).get("steps").findValuesAsText("shift"))
                    .containsOnly("2");
        }
    }

    @Test
    void aPinAndAPriorityChangeTheRoutesAtOnceAndLast() {
        try (var day = new TownDay(api, "steered", 2, "manual")) {
            String plan = day.publish(start);
            day.send(fixes(day.vehicle(1), day.steps(1).subList(0, 10)));
            String segment = day.ownSegment(1, 2);

            JsonNode repair = api.post(
                            "/plans/" + plan + "/repair",
                            "{\"segments\": [\"%s\"], \"vehicle\": \"steered-2\", \"pin\": true, \"priority\": 1}"
                                    .formatted(segment))
                    .json();

            assertThat(repair.get("status").asText()).isEqualTo("published");
            assertThat(tasks(day.steps(1))).noneMatch(task -> task.startsWith(segment + " "));
            assertThat(day.steps(2))
                    .anyMatch(step -> step.path("segment").asText().equals(segment)
                            && step.path("priority").asInt() == 1);
            assertThat(api.steps(day.draft(start.plus(Duration.ofDays(1)))))
                    .filteredOn(step ->
                            step.has("pass") && step.path("segment").asText().equals(segment))
                    .isNotEmpty()
                    .allMatch(step -> step.get("vehicle").asText().equals("steered-2"));
            assertThat(api.post(
                                    "/plans/" + plan + "/repair",
                                    "{\"segments\": [\"%s\"], \"vehicle\": \"nobody\"}".formatted(segment))
                            .problem(400))
                    .contains("no vehicle nobody");
        }
    }

    @Test
    void aPhaseEndsAtTheDepotsWhenTheNextBegins() {
        try (TownDay day = storm("phases")) {
            Instant change = start.plus(Duration.ofHours(3));

            String next = api.post(
                            "/storms/phases/phases", "{\"phase\": \"clean-up\", \"start\": \"%s\"}".formatted(change))
                    .json()
                    .at("/phases/1/plan")
                    .asText();

            JsonNode cut = day.version("published", 2);
            assertThat(Instant.parse(cut.get("end").asText())).isBeforeOrEqualTo(change);
            assertThat(api.planStatus(next)).isEqualTo("draft");
            day.publish(next);
            assertThat(api.planStatus(cut.get("id").asText())).isEqualTo("published");
        }
    }
}
