package org.arcfleet.service.tracking;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class TraversalLogIT {
    private final SharedService service;
    private final Api api;
    private final Sql sql;
    private final Instant start = Instant.now().minus(Duration.ofHours(3));

    TraversalLogIT(SharedService service) {
        this.service = service;
        api = service.api();
        sql = new Sql(service.database());
    }

    private void send(TownDay day, List<String> events) {
        day.send(events);
        eventually().until(() -> sql.count("untracked where vehicle like '" + day.name + "-%'") == 0);
    }

    private List<String> logOf(String vehicle) throws SQLException {
        return sql.rows(
                "select segment, forward, started_at, ended_at, metres, complete, certain, serving, kg_per_km from traversals where vehicle = '"
                        + vehicle + "' order by ended_at");
    }

    private static String blade(TownDay day, Instant time, boolean down) {
        return event("vehicle.equipment", day.vehicle(1), time, "{'equipment': {'blade': " + down + "}}");
    }

    /** The steps of a route, which nobody is given. */
    private static List<JsonNode> someRoute(TownDay day, Instant from) {
        day.publish(from);
        List<JsonNode> steps = day.steps(1);
        day.close();
        return steps;
    }

    @Test
    void streetsThatAnotherTruckServesAreCreditedAndLeaveTheirRoute() {
        try (var day = new TownDay(api, "helper", 2, "automatic")) {
            String plan = day.publish(Instant.now().plus(Duration.ofDays(30)));
            List<JsonNode> route = day.steps(1);
            List<JsonNode> stretch = route.subList(route.size() - 120, route.size() - 20);

            send(day, fixes(day.vehicle(2), stretch, Duration.ZERO, ", 'serving': true"));

            List<String> helped = tasks(stretch.subList(2, stretch.size()));
            assertThat(helped).hasSizeGreaterThan(50);
            assertThat(day.served(plan)).containsAll(helped);
            eventually()
                    .untilAsserted(
                            () -> assertThat(tasks(day.steps(1))).isNotEmpty().doesNotContainAnyElementsOf(helped));
            JsonNode progress = day.progress(plan);
            assertThat(progress.get("tasks").asInt())
                    .isEqualTo(api.finishedPlan(plan).at("/figures/servedTasks").asInt());
        }
    }

    @Test
    void lateAndRepeatedFixesGiveTheSameLogAlsoWhenAnotherReplicaHasHadATurn() throws SQLException {
        try (var day = new TownDay(api, "shuffled", 3, "never")) {
            List<JsonNode> steps = someRoute(day, start).subList(0, 200);
            Function<String, List<String>> reports = vehicle -> {
                List<String> all = new ArrayList<>(fixes(vehicle, steps, Duration.ofHours(-20), ""));
                for (int step : List.of(10, 120, 160)) {
                    all.add(event(
                            "vehicle.equipment",
                            vehicle,
                            time(steps.get(step), "start").minus(Duration.ofHours(20)),
                            "{'equipment': {'blade': " + (step != 120) + "}}"));
                }
                return all;
            };
            send(day, reports.apply("shuffled-1"));

            var random = new Random(1);
            List<String> late = reports.apply("shuffled-2");
            for (int swap = 0; swap < 40; swap++) {
                Collections.swap(late, random.nextInt(late.size()), random.nextInt(late.size()));
            }
            for (int first = 0; first < late.size(); first += 60) {
                send(day, late.subList(Math.max(0, first - 10), Math.min(late.size(), first + 60)));
            }
            List<String> inOrder = reports.apply("shuffled-3");
            inOrder.sort(Comparator.comparing(report -> time(Api.parse(report), "time")));
            for (int first = 0; first < inOrder.size(); first += 25) {
                send(day, inOrder.subList(first, Math.min(inOrder.size(), first + 25)));
                if (random.nextBoolean()) {
                    sql.run("update vehicle_tracks set revision = revision + 1 where vehicle = 'shuffled-3'");
                }
            }

            assertThat(logOf("shuffled-1"))
                    .hasSizeGreaterThan(190)
                    .isEqualTo(logOf("shuffled-2"))
                    .isEqualTo(logOf("shuffled-3"));
            assertThat(sql.count("traversals where vehicle = 'shuffled-1' and not serving"))
                    .isBetween(35L, 45L);
        }
    }

    @Test
    void withNoPlanATruckClearsDemandAndALateBladeUpTakesThatBack() {
        try (var day = new TownDay(api, "unplanned", 1, "never")) {
            List<JsonNode> steps =
                    someRoute(day, start.plus(Duration.ofDays(9))).subList(0, 60);
            day.save(day.program(day.vehicle(1)) + "serve: none\nrules: [{where: {}, passes: once, loadPerKm: 100}]\n");
            JsonNode plowed = steps.get(30);
            String segment = plowed.get("segment").asText();
            day.send(event(
                    "demand.set",
                    "unplanned call",
                    start.minusSeconds(60),
                    "{'program': 'unplanned', 'where': {'segments': ['" + segment + "']}}"));
            assertThat(api.steps(day.draft(Instant.now()))).isNotEmpty();

            send(day, List.of(blade(day, start.minusSeconds(45), true)));
            send(day, fixes(day.vehicle(1), steps, Duration.ofDays(-9), ""));

            assertThat(api.get("/programs/unplanned/coverage")
                            .json()
                            .get("segments")
                            .has(segment))
                    .isTrue();
            assertThat(api.get("/positions?limit=500").json().findValuesAsText("vehicle"))
                    .contains(day.vehicle(1));
            assertThat(api.get("/programs/unplanned/traversals?vehicle=unplanned-1")
                            .json()
                            .findValuesAsText("segment"))
                    .contains(segment);
            assertThat(api.get("/programs/unplanned/materials").json().findValues("kg").stream()
                            .mapToDouble(JsonNode::asDouble)
                            .sum())
                    .isGreaterThan(300);
            assertThat(api.get("/programs/unplanned/materials.csv").body())
                    .contains("unplanned-1," + plowed.get("street").asText());
            assertThat(api.steps(day.draft(Instant.now()))).isEmpty();

            send(day, List.of(blade(day, start.minusSeconds(30), false)));

            assertThat(api.get("/programs/unplanned/coverage").json().get("segments"))
                    .isEmpty();
            assertThat(api.steps(day.draft(Instant.now()))).isNotEmpty();
        }
    }

    @Test
    void withDriversWhoSwapAndReportByOsmAndEveryTaskEndsServedOrListed() throws Exception {
        try (var day = new TownDay(api, "swaps", 3, "automatic")) {
            day.publish(Instant.now().plus(Duration.ofDays(30)));

            try (var simulation = ServiceProcess.launch(
                    "swaps",
                    Map.of("ARCFLEET_ADMIN_TOKEN", api.token()),
                    "simulate",
                    "--url",
                    api.url(),
                    "--program",
                    "swaps",
                    "--speed",
                    400,
                    "--tracker",
                    "osmand",
                    "--fix-every",
                    15,
                    "--swaps",
                    0.34,
                    "--closures",
                    0,
                    "--breakdowns",
                    0)) {
                assertThat(Double.parseDouble(simulation.printed("Credited +([\\d.]+)")))
                        .isGreaterThan(93);
                assertThat(simulation.printed("Faults +(\\S+)")).isEqualTo("none");
                assertThat(simulation.errors()).contains("leaves its route");
            }
            assertThat(service.log()).doesNotContain("could not be matched");
        }
    }
}
