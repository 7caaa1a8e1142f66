package org.arcfleet.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.MovableClock;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The main job on the embedded stores: events in, a nightly plan out to a vehicle, and all of it through a crash. */
@ResourceLock(ServiceProcess.OWN_SERVICES)
class NightlyRoutesIT {
    private static final String CLOSED_STREET = "Old Bridge";
    private static final String WANTED_STREET = "Wharf Street";

    @TempDir
    Path data;

    private MovableClock clock;
    private Api api;
    private PlainKafka kafka;

    @Test
    void eventsShapeTheNightlyPlanThatReachesTheVehicleAndOutlivesACrash() throws Exception {
        clock = MovableClock.in(data.resolve("clock"));

        String plan;
        String token;
        List<JsonNode> steps;
        JsonNode assignment;
        String kafkaAddress;
        String cutShort;
        try (var first = start(Path.of("arcfleet"), "first", "serve")) {
            token = api.token();
            kafkaAddress = kafka.address();
            assertTheServiceGoesByItsClock();
            Instant noon = clock.instant().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(24 + 12));
            clock.set(noon.minus(Duration.ofHours(1)));
            api.send("PUT", "/networks/town", DemoTown.osmXml()).json();
            api.put("/programs/night", program("manual", "truck-1")).json();
            List<JsonNode> usual = api.steps(finished(api.requestPlan("night", clock.instant())));
            assertThat(served(usual)).contains(CLOSED_STREET).doesNotContain(WANTED_STREET);

            kafka.send(
                    PlainKafka.STREETS,
                    Events.json(
                            "works",
                            "street.closed",
                            "{'network': 'town', 'where': {'street': '" + CLOSED_STREET + "'}}"));
            kafka.send(
                    PlainKafka.DEMAND,
                    Events.json(
                            "market",
                            "demand.set",
                            "{'program': 'night', 'where': {'street': '" + WANTED_STREET + "'}}"));
            Api driver = api.asNew("driver", "truck-1");
            try (var stream = new AssignmentStream(driver, "truck-1")) {
                api.put("/programs/night", dueAt(12, program("automatic", "truck-1")))
                        .json();
                clock.set(noon);
                JsonNode notice = stream.next();
                plan = notice.get("plan").asText();
                assertThat(notice.get("sequence").asInt()).isEqualTo(1);
                assertThat(onTopic("truck-1").get("data")).isEqualTo(notice);
            }
            assertThat(api.finishedPlan(plan).has("nightlyDate")).isTrue();
            steps = api.steps(plan);
            assertShapedByTheEvents(steps);
            assignment = driver.get("/vehicles/truck-1/assignment").json();
            assertThat(assignment.get("steps").findValuesAsText("segment"))
                    .isEqualTo(steps.stream()
                            .flatMap(step -> step.findValuesAsText("segment").stream())
                            .toList());

            assertASecondInstanceIsRefused();

            // The crash falls into one run, which the lock keeps from ending, and before another is due.
            api.put("/programs/slow", program("manual", "truck-2")).json();
            api.put("/programs/missed", dueAt(13, program("automatic", "truck-3")))
                    .json();
            var sql = new Sql(LocalPostgres.runningIn(data).orElseThrow());
            try (var unused = sql.holding("lock plan_contents in share mode")) {
                cutShort = api.requestPlan("slow", clock.instant());
                eventually()
                        .until(() -> api.get("/plans/" + cutShort)
                                .json()
                                .get("status")
                                .asText()
                                .equals("solving"));
                first.kill();
            }
            // The queue would wait 20 seconds for the dead process's heartbeat. ReplicasIT waits that out.
            sql.run("update scheduled_tasks set last_heartbeat = last_heartbeat - interval '1 minute'");
        }
        clock.advance(Duration.ofHours(1));

        try (var second = start(unpackedLauncher(), "second", "demo")) {
            assertThat(api.token()).isEqualTo(token);
            assertThat(kafka.address()).isEqualTo(kafkaAddress);
            assertThat(api.planStatus(plan)).isEqualTo("published");
            assertThat(api.steps(plan)).isEqualTo(steps);
            assertThat(api.event("works").get("status").asText()).isEqualTo("applied");
            assertThat(api.get("/vehicles/truck-1/assignment").json().get("steps"))
                    .isEqualTo(assignment.get("steps"));
            try (var stream = new AssignmentStream(api, "truck-1", "Last-Event-ID", "0")) {
                assertThat(stream.next()).isEqualTo(onTopic("truck-1").get("data"));
            }
            assertShapedByTheEvents(api.steps(finished(api.requestPlan("night", clock.instant()))));

            assertThat(api.planStatus(cutShort)).isEqualTo("draft");
            assertThat(onTopic("truck-3").at("/data/program").asText()).isEqualTo("missed");
            assertThat(api.get("/programs/missed/plans").json().get("items")).hasSize(1);
            assertThat(api.get("/programs/night/plans").json().findValues("nightlyDate"))
                    .hasSize(1);

            assertTheDemoPublished(second);
            second.close();
            assertThat(second.errors()).doesNotContain("ERROR", "Exception", token);
        }
        assertThat(data.resolve("postgres/postmaster.pid")).doesNotExist();
    }

    private ServiceProcess start(Path launcher, String name, String command) throws IOException {
        var process = ServiceProcess.launch(
                launcher, name, ServiceProcess.goingBy(clock), command, "--data", data, "--port", 0);
        api = new Api(
                process.url(),
                Files.readString(Path.of(process.printed("Token +(.+)"))).strip());
        kafka = new PlainKafka(process.printed("Kafka +(\\S+)"));
        return process;
    }

    /** From the archive that the build made, unpacked outside the checkout, and reached through a link. */
    private Path unpackedLauncher() throws IOException, InterruptedException {
        Path place = Files.createDirectories(data.resolve("with a space"));
        try (var archives = Files.newDirectoryStream(Path.of("target"), "arcfleet-*.tar.gz")) {
            Path archive = archives.iterator().next();
            assertThat(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", place.toString())
                            .start()
                            .waitFor())
                    .isZero();
            return Files.createSymbolicLink(
                    data.resolve("link"),
                    place.resolve(archive.getFileName().toString().replace(".tar.gz", "/bin/arcfleet")));
        }
    }

    /** Only the main roads, so that demand has something to add. */
    private static String program(String publish, String vehicle) {
        return TownProgram.plowing(publish, vehicle) + "serve: {class: [primary, secondary, tertiary]}\n";
    }

    private static String dueAt(int hour, String program) {
        return program + "schedule: \"0 " + hour + " * * *\"\n";
    }

    private String finished(String plan) {
        assertThat(api.planStatus(plan)).isIn("draft", "published");
        return plan;
    }

    private static List<String> served(List<JsonNode> steps) {
        return steps.stream()
                .filter(step -> step.get("action").asText().equals("serve"))
                .map(step -> step.get("street").asText())
                .toList();
    }

    private static void assertShapedByTheEvents(List<JsonNode> steps) {
        assertThat(steps).noneMatch(step -> step.get("street").asText().equals(CLOSED_STREET));
        assertThat(served(steps)).contains(WANTED_STREET);
    }

    private JsonNode onTopic(String vehicle) {
        JsonNode event = Api.parse(
                new String(kafka.read("arcfleet.assignments", vehicle, 1).get(0).value(), UTF_8));
        assertThat(event.get("type").asText()).isEqualTo("arcfleet.assignment.issued");
        return event;
    }

    private void assertASecondInstanceIsRefused() throws IOException, InterruptedException {
        var sameFolder = ServiceProcess.launch("same-folder", Map.of(), "serve", "--data", data, "--port", 0);
        assertThat(sameFolder.exitCode()).isEqualTo(2);
        assertThat(sameFolder.errors())
                .contains("is in use by Arcfleet process")
                .hasLineCount(1);

        int port = URI.create(api.url()).getPort();
        var samePort =
                ServiceProcess.launch("same-port", Map.of(), "serve", "--data", data.resolve("other"), "--port", port);
        assertThat(samePort.exitCode()).isEqualTo(2);
        assertThat(samePort.errors()).contains("cannot listen on port " + port).hasLineCount(1);
    }

    private void assertTheServiceGoesByItsClock() {
        Instant before = clock.instant();
        Api visitor = api.as(api.post(
                        "/tokens",
                        "{\"role\": \"viewer\", \"expiresAt\": \"%s\"}".formatted(before.plus(Duration.ofHours(35))))
                .json()
                .get("token")
                .asText());
        visitor.get("/plans").json();

        clock.advance(Duration.ofHours(36));

        visitor.get("/plans").problem(401);
        api.post("/events", Events.json("later", "street.reopened", "{}")).json();
        assertThat(Instant.parse(api.event("later").get("receivedAt").asText()))
                .isBetween(before.plus(Duration.ofHours(36)), clock.instant());
    }

    private void assertTheDemoPublished(ServiceProcess demo) throws IOException {
        assertThat(Path.of(URI.create(demo.printed("(file:\\S+)"))))
                .content(UTF_8)
                .contains("plow-");
        String assignment = "/vehicles/plow-1/assignment";
        assertThat(api.as(demo.printed("Dashboard .*#token=(\\S+)"))
                        .get("/plans")
                        .status())
                .isEqualTo(200);
        assertThat(api.as(demo.printed("Driver .*token=(\\S+)")).get(assignment).status())
                .isEqualTo(200);
        String plan = api.get(assignment).json().get("plan").asText();
        assertThat(api.planStatus(plan)).isEqualTo("published");
        assertThat(api.get("/events?source=/demo").json().findValuesAsText("status"))
                .containsExactly("applied", "applied", "applied");
    }
}
