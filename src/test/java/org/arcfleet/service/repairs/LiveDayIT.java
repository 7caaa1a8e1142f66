package org.arcfleet.service.repairs;

import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.embedded.Database;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Each test has a network of its own, so that its closures repair no other test's plan. */
@UsesSharedService
@Isolated
class LiveDayIT {
    private final SharedService service;
    private final Api api;
    private final Instant start =
            Instant.now().plus(Duration.ofDays(40)).truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(5));

    LiveDayIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    /** The network, the program and the vehicles NAME-1 to NAME-3. */
    private String program(String name, String publish, String repairs) {
        api.send("PUT", "/networks/" + name, DemoTown.osmXml()).json();
        String program = TownProgram.plowing(publish, name + "-1", name + "-2", name + "-3")
                .replace("network: town", "network: " + name)
                .replace("repairs: never", "repairs: " + repairs);
        api.put("/programs/" + name, program).json();
        return program;
    }

    private String published(String name, String repairs) {
        program(name, "automatic", repairs);
        String plan = api.requestPlan(name, start);
        assertThat(api.planStatus(plan)).isEqualTo("published");
        return plan;
    }

    private static String closure(String network, String segment) {
        return event(
                "street.closed",
                network + segment,
                Instant.now(),
                "{'network': '%s', 'where': {'segments': ['%s']}}".formatted(network, segment));
    }

    private List<JsonNode> steps(String vehicle) {
        return api.get("/vehicles/" + vehicle + "/assignment")
                .json()
                .get("steps")
                .valueStream()
                .toList();
    }

    private static String lateSegment(List<JsonNode> steps, int fromEnd) {
        return steps.get(steps.size() / 2 + fromEnd).get("segment").asText();
    }

    private static long tasks(List<JsonNode> steps) {
        return steps.stream().filter(step -> step.get("pass").asInt() > 0).count();
    }

    private void awaitServed(String plan, long count) {
        Api.eventually()
                .untilAsserted(() -> assertThat(api.get("/plans/" + plan + "/progress")
                                .json()
                                .get("servedTasks")
                                .asLong())
                        .isEqualTo(count));
    }

    private JsonNode version(String program, String status, int number) {
        return Api.eventually()
                .until(
                        () -> api.get("/programs/" + program + "/plans?status=" + status)
                                .json()
                                .path("items")
                                .path(0),
                        plan -> plan.path("version").asInt() >= number);
    }

    @Test
    void aSimulatedStormEndsWithEveryTaskAccountedFor() throws Exception {
        published("storm", "automatic");
        try (var simulation = ServiceProcess.launch(
                "simulate",
                Map.of("ARCFLEET_ADMIN_TOKEN", api.token()),
                "simulate",
                "--url",
                api.url(),
                "--program",
                "storm",
                "--speed",
                600,
                "--closures",
                4,
                "--reopenings",
                1,
                "--mistakes",
                0)) {
            assertThat(Double.parseDouble(simulation.printed("Credited +([\\d.]+)")))
                    .isGreaterThan(98);
            assertThat(simulation.printed("Faults +(\\S+)")).isEqualTo("none");
            assertThat(simulation.exitCode()).isZero();
        }
    }

    @Test
    void shuffledReportsAreCreditedAndABurstOfClosuresMakesOneRepairFromWhereTheVehicleIs() throws Exception {
        String plan = published("burst", "automatic");
        List<JsonNode> route = steps("burst-1");
        List<JsonNode> driven = route.subList(0, 30);
        List<String> fixes = fixes("burst-1", driven);
        Api driver = api.asNew("driver", "burst-1");
        driver.post("/events", fixes.subList(fixes.size() / 2, fixes.size()).toString())
                .json();
        Api.eventually()
                .until(() -> api.get("/plans/" + plan + "/progress")
                        .json()
                        .at("/vehicles/0")
                        .has("reportedAt"));
        Collections.shuffle(fixes, new Random(1));
        service.kafka().send("arcfleet.vehicles", fixes.toArray(String[]::new));
        awaitServed(plan, tasks(driven));

        try (var stream = new AssignmentStream(driver, "burst-1", "Last-Event-ID", "1")) {
            List<String> closed = List.of(lateSegment(route, 0), lateSegment(route, 20), lateSegment(route, 40));
            // No closure is stored before Kafka has all three, however slowly they are sent.
            try (var unused = new Sql(service.database()).holding("select from revision for update")) {
                service.kafka()
                        .send(
                                PlainKafka.STREETS,
                                closed.stream()
                                        .map(segment -> closure("burst", segment))
                                        .toArray(String[]::new));
            }

            assertThat(stream.next().get("replaces").toString()).isEqualTo("[1]");
            List<JsonNode> repaired = steps("burst-1");
            assertThat(repaired)
                    .extracting(step -> step.path("segment").asText())
                    .doesNotContainAnyElementsOf(closed);
            assertThat(repaired.get(0).get("segment"))
                    .isIn(route.get(29).get("segment"), route.get(30).get("segment"));
            assertThat(version("burst", "published", 2).get("version").asInt()).isEqualTo(2);
            assertThat(api.planStatus(plan)).isEqualTo("superseded");
        }
        JsonNode first = driven.stream()
                .filter(step -> step.get("pass").asInt() > 0)
                .findFirst()
                .orElseThrow();
        assertThat(api.get("/programs/burst/served?segment="
                                + first.get("segment").asText())
                        .json()
                        .findValuesAsText("vehicle"))
                .contains("burst-1");

        // A report that was held up is credited to the route of its time, though that has been replaced.
        int late = IntStream.range(100, route.size())
                .filter(index -> route.get(index).get("pass").asInt() > 0)
                .findFirst()
                .orElseThrow();
        driver.post(
                        "/events",
                        event("vehicle.served", "burst-1", start.plusSeconds(5), "{'steps': [%d]}".formatted(late + 1)))
                .json();
        awaitServed(plan, tasks(driven) + 1);
        assertThat(api.get("/plans/" + plan + "/served").json().findValuesAsText("segment"))
                .contains(route.get(late).get("segment").asText());
    }

    @Test
    void aDriverReportsAndAcknowledgesForOneVehicleOnly() {
        String plan = published("own", "never");
        Api driver = api.asNew("driver", "own-1");

        driver.post("/events", event("vehicle.position", "own-2", start, "{'lon': 1, 'lat': 2}"))
                .problem(403);
        driver.post("/events", event("street.reopened", "own-1", start, "{}")).problem(403);
        driver.post("/vehicles/own-2/assignments/1/ack", "").problem(403);
        driver.post("/vehicles/own-1/assignments/9/ack", "").problem(404);
        JsonNode acknowledged =
                driver.post("/vehicles/own-1/assignments/1/ack", "").json();

        assertThat(driver.post("/vehicles/own-1/assignments/1/ack", "").json()).isEqualTo(acknowledged);
        assertThat(api.get("/plans/" + plan + "/progress").json().findValues("acknowledgedAt"))
                .containsExactly(acknowledged.get("acknowledgedAt"));
    }

    @Test
    void aBlockedReportClosesTheStreetAheadAndAManualRepairWaits() {
        String plan = published("blocked", "manual");
        List<JsonNode> route = steps("blocked-1");
        api.post(
                        "/events",
                        event(
                                "vehicle.served",
                                "blocked-1",
                                start.plusSeconds(60),
                                "{'steps': %s}"
                                        .formatted(IntStream.rangeClosed(1, 40)
                                                .boxed()
                                                .toList())))
                .json();
        api.post("/events", event("vehicle.blocked", "blocked-1", start.plusSeconds(61), "null"))
                .json();

        String draft = version("blocked", "draft", 2).get("id").asText();
        assertThat(api.get("/vehicles/blocked-1/assignment").json().get("plan").asText())
                .isEqualTo(plan);
        assertThat(api.post("/plans/" + draft + "/publish", "")
                        .json()
                        .get("status")
                        .asText())
                .isEqualTo("published");
        assertThat(api.get("/vehicles/blocked-1/assignment").json().get("plan").asText())
                .isEqualTo(draft);
        assertThat(steps("blocked-1"))
                .noneMatch(step -> route.get(40).get("segment").equals(step.get("segment")));
        assertThat(steps("blocked-1").get(0).at("/coordinates/0"))
                .isEqualTo(route.get(40).at("/coordinates/0"));
    }

    @Test
    void aLostVehicleIsWithdrawnAndAnAddedOneGetsWork() throws Exception {
        String program = program("fleet", "automatic", "automatic");
        assertThat(api.planStatus(api.requestPlan("fleet", start))).isEqualTo("published");
        long all = tasks(steps("fleet-1")) + tasks(steps("fleet-2")) + tasks(steps("fleet-3"));

        api.post("/events", event("vehicle.unavailable", "fleet-1", Instant.now(), "null"))
                .json();
        version("fleet", "published", 2);
        api.get("/vehicles/fleet-1/assignment").problem(404);
        assertThat(tasks(steps("fleet-2")) + tasks(steps("fleet-3"))).isEqualTo(all);

        api.put("/programs/fleet", program + "  - {id: fleet-4, depot: yard, shift: 8h}\n")
                .json();
        version("fleet", "published", 3);
        assertThat(tasks(steps("fleet-4")))
                .isPositive()
                .isEqualTo(all - tasks(steps("fleet-2")) - tasks(steps("fleet-3")));
    }

    @Test
    void anEventThatComesDuringARunOrBeforePublishingIsInThePlanThatGoesOut() throws Exception {
        program("late", "manual", "never");
        api.post(
                        "/events",
                        event(
                                "demand.set",
                                "late demand",
                                Instant.now(),
                                "{'program': 'late', 'where': {'street': 'King Street'}}"))
                .json();
        var sql = new Sql(service.database());
        String plan;
        // A run reads its conditions, and then when its demand was last served. The lock holds it between the two.
        try (var unused = sql.holding("lock last_served")) {
            plan = api.requestPlan("late", start);
            Api.eventually()
                    .until(() -> sql.count(
                                    "pg_locks where relation = 'last_served'::regclass and mode = 'AccessShareLock' and not granted")
                            > 0);
            api.post(
                            "/events",
                            event(
                                    "street.closed",
                                    "bridge",
                                    Instant.now(),
                                    "{'network': 'late', 'where': {'street': 'Old Bridge'}}"))
                    .json();
            Api.eventually().until(() -> sql.count("conditions where network = 'late' and subject = 'bridge'") == 1);
        }
        assertThat(api.planStatus(plan)).isEqualTo("draft");
        assertThat(api.steps(plan))
                .noneMatch(step -> step.path("street").asText().equals("Old Bridge"));
        api.post(
                        "/events",
                        event(
                                "street.closed",
                                "alder",
                                Instant.now(),
                                "{'network': 'late', 'where': {'street': 'Alder Street'}}"))
                .json();

        api.post("/plans/" + plan + "/publish", "").json();

        assertThat(api.steps(plan))
                .extracting(step -> step.path("street").asText())
                .isNotEmpty()
                .doesNotContain("Old Bridge", "Alder Street");
    }

    @Test
    void demandIsCarriedOverUntilItIsServed() {
        api.put("/programs/carry", program("carry", "automatic", "never") + "serve: none\n")
                .json();
        for (String street : List.of("Alder Street", "King Street")) {
            String data = "{'program': 'carry', 'where': {'street': '%s'}, 'date': '%s'}"
                    .formatted(street, start.toString().substring(0, 10));
            api.post("/events", event("demand.set", "carry " + street, Instant.now(), data))
                    .json();
        }
        String today = api.requestPlan("carry", start);
        assertThat(api.planStatus(today)).isEqualTo("published");
        List<JsonNode> alder = api.steps(today).stream()
                .filter(step -> step.path("pass").asInt() > 0
                        && step.get("street").asText().equals("Alder Street"))
                .toList();
        alder.stream()
                .map(step -> step.get("vehicle").asText())
                .distinct()
                .forEach(vehicle -> api.post(
                                "/events",
                                event(
                                        "vehicle.served",
                                        vehicle,
                                        start.plusSeconds(600),
                                        "{'where': {'street': 'Alder Street'}}"))
                        .json());
        awaitServed(today, alder.size());

        String tomorrow = api.requestPlan("carry", start.plus(Duration.ofDays(1)));
        assertThat(api.planStatus(tomorrow)).isEqualTo("published");
        assertThat(api.steps(tomorrow))
                .filteredOn(step -> step.path("pass").asInt() > 0)
                .extracting(step -> step.get("street").asText())
                .containsOnly("King Street");
    }

    @Test
    void aWorkZoneHoldsWhileItIsInTheFeed() {
        published("zones", "automatic");
        JsonNode step = steps("zones-1").stream()
                .skip(50)
                .filter(each -> each.get("coordinates").size() > 1)
                .findFirst()
                .orElseThrow();
        String zone = """
                {"id": "%s", "geometry": {"type": "LineString", "coordinates": %s},
                 "properties": {"core_details": {"event_type": "work-zone"}, "vehicle_impact": "all-lanes-closed"}}""";
        String feed = "{\"feed_info\": {\"version\": \"4.2\"}, \"features\": [%s]}";
        String both = feed.formatted(
                zone.formatted("here", step.get("coordinates")) + "," + zone.formatted("far", "[[1, 2], [1.001, 2]]"));

        assertThat(api.put("/feeds/dot?network=zones", both).json().findValuesAsText("outcome"))
                .containsExactly("closure", "unmatched");
        version("zones", "published", 2);
        assertThat(steps("zones-1")).noneMatch(each -> step.get("segment").equals(each.get("segment")));
        api.put("/feeds/dot?network=zones", both).json();
        assertThat(api.put("/feeds/dot?network=zones", feed.formatted(""))
                        .json()
                        .findValuesAsText("outcome"))
                .containsExactly("ended", "ended");
        assertThat(version("zones", "published", 3)
                        .at("/figures/unservedByCause")
                        .findValuesAsText("cause"))
                .doesNotContain("closed");
        Api.eventually()
                .untilAsserted(() -> assertThat(
                                api.get("/events?source=/feeds/dot").json().get("items"))
                        .hasSize(4));
        assertThat(api.put("/feeds/calls?network=zones", "[]").problem(400)).contains("program");
    }

    @Test
    void aStreamResumesOnAnotherReplicaWhichAlsoDeletesOldPositions(@TempDir Path folder) throws Exception {
        String plan = published("twin", "automatic");
        List<JsonNode> route = steps("twin-1");
        api.post("/events", fixes("twin-1", route.subList(0, 20)).toString()).json();
        awaitServed(plan, tasks(route.subList(0, 20)));
        Database database = service.database();
        try (var connection = DriverManager.getConnection(database.url(), database.user(), database.password());
                var statement = connection.createStatement()) {
            assertThat(statement.executeUpdate(
                            "update events set received_at = now() - interval '31 days' where subject = 'twin-1'"))
                    .isPositive();
        }

        try (var replica = service.replica(folder);
                var stream =
                        new AssignmentStream(new Api(replica.url(), api.token()), "twin-1", "Last-Event-ID", "1")) {
            api.post("/events", closure("twin", lateSegment(route, 0))).json();
            assertThat(stream.next().get("sequence").asInt()).isEqualTo(2);
            Api.eventually()
                    .untilAsserted(() -> assertThat(
                                    api.get("/events?subject=twin-1").json().get("items"))
                            .isEmpty());
        }
        assertThat(version("twin", "published", 2).get("version").asInt()).isEqualTo(2);
        awaitServed(plan, tasks(route.subList(0, 20)));
    }

    @Test
    void operatorsHearOfPlansVehiclesAndEventsAndCanResume() throws Exception {
        long firstId;
        List<String> kinds = new ArrayList<>();
        try (var stream = new AssignmentStream(api, URI.create("/changes/stream"))) {
            Map<String, String> reset = stream.nextEvent();
            assertThat(reset).containsEntry("event", "reset");
            firstId = Long.parseLong(reset.get("id"));
            published("heard", "never");
            api.post("/vehicles/heard-1/assignments/1/ack", "").json();
            api.post("/events", event("vehicle.served", "heard-1", start, "{'steps': [1]}"))
                    .json();
            while (!kinds.containsAll(List.of("plan", "assignment", "acknowledgement", "event", "vehicle"))) {
                Map<String, String> change = stream.nextEvent();
                kinds.add(change.get("event"));
                assertThat(change.get("id")).isEqualTo(Long.toString(firstId + kinds.size()));
            }
        }
        try (var stream =
                new AssignmentStream(api, URI.create("/changes/stream"), "Last-Event-ID", Long.toString(firstId + 1))) {
            assertThat(stream.nextEvent())
                    .containsEntry("id", Long.toString(firstId + 2))
                    .containsEntry("event", kinds.get(1));
        }
    }
}
