package org.arcfleet.service.replicas;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.ExternalStores;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.streets.town.DemoTown;
import org.jboss.logmanager.LogContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Two replicas on external stores. The tests go on from one another, since each start takes a quarter of a minute. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ResourceLock(ServiceProcess.OWN_SERVICES)
class ReplicasIT {
    private Path folder;
    private ExternalStores stores;
    private Sql sql;
    private ReplicaProcess a;
    private ReplicaProcess b;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        LogContext.getLogContext().getLogger("").setLevel(Level.SEVERE);
        folder = temporary;
        stores = new ExternalStores(folder.resolve("stores"));
        sql = new Sql(stores.database());
        String zones = ImminentClockChanges.install(folder.resolve("zones"));
        a = new ReplicaProcess("a", stores, folder.resolve("unused"), zones);
        b = new ReplicaProcess("b", stores, folder.resolve("unused"), zones);
        startAs("api,intake,planner", "api,intake,planner");
        a.api.send("PUT", "/networks/town", DemoTown.osmXml()).json();
    }

    @AfterAll
    void stop() throws Exception {
        for (ReplicaProcess replica : Stream.of(a, b).filter(Objects::nonNull).toList()) {
            replica.process().kill();
        }
        if (stores != null) {
            stores.close();
        }
    }

    private void startAs(String rolesOfA, String rolesOfB) throws IOException {
        a.start(rolesOfA);
        b.start(rolesOfB);
        a.awaitStart();
        b.awaitStart();
    }

    /** The full form is -Dfault.events=120000. */
    @Test
    @Order(1)
    void nothingIsLostWhileEverythingFails() throws Exception {
        var storm =
                new FaultRun(stores, a, b, Integer.getInteger("fault.events", 5_000), Long.getLong("fault.seed", 1));
        storm.run();
        storm.assertNothingWasLost();
        storm.assertNoAssignmentIsMissing();
        storm.assertTheConditionsAreThoseOfAnUndisturbedService(folder.resolve("undisturbed"));
    }

    @Test
    @Order(2)
    void aNightlyRunHappensOnceOnBothClockChangeDays() throws Exception {
        Path zones = folder.resolve("zones");
        Instant due = Instant.now().plusSeconds(7).truncatedTo(ChronoUnit.SECONDS);
        LocalTime two = LocalTime.of(2, 0);
        // Two o'clock is skipped, comes again in an hour, and comes again while the test looks on.
        Map<String, ZoneRules> rules = Map.of(
                "Spring", ImminentClockChanges.define(zones, "Spring", due, two, Duration.ofHours(1)),
                "Autumn",
                        ImminentClockChanges.define(
                                zones, "Autumn", due.plusSeconds(2), two.plusSeconds(2), Duration.ofHours(-1)),
                "Echo",
                        ImminentClockChanges.define(
                                zones, "Echo", due.plusSeconds(2), two.plusSeconds(2), Duration.ofSeconds(-4)));
        for (String name : rules.keySet()) {
            assertThat(a.api.put("/programs/" + name, nightly(name, "Test/" + name))
                            .json()
                            .get("nextRun")
                            .asText())
                    .isEqualTo(due.toString());
        }
        eventually().until(() -> Instant.now().isAfter(due.plusSeconds(7)));
        for (var zone : rules.entrySet()) {
            assertPlannedOnce(zone.getKey());
            ZoneOffset after = zone.getValue().getOffset(due.plusSeconds(60));
            LocalDate today = LocalDate.ofInstant(due, zone.getValue().getOffset(due));
            assertThat(b.api.get("/programs/" + zone.getKey())
                            .json()
                            .get("nextRun")
                            .asText())
                    .isEqualTo(today.plusDays(1).atTime(two).toInstant(after).toString());
        }
    }

    @Test
    @Order(3)
    void aStopEndsStreamsHandsRunsOnAndLosesNoNightlyRun() throws Exception {
        a.api.put(
                        "/programs/long",
                        TownProgram.plowing("manual", "long-1").replace("searchTime: 1s", "searchTime: 10m"))
                .json();
        String cutShort = a.api.requestPlan("long", Instant.now());
        eventually().until(() -> sql.count("plans where status = 'SOLVING'") == 1);
        Instant due = Instant.now().plusSeconds(8).truncatedTo(ChronoUnit.SECONDS);
        a.api.put("/programs/restart", nightly("restart", TownProgram.zoneShowing(LocalTime.of(2, 0), due)))
                .json();
        try (var stream = new AssignmentStream(a.api, "long-1")) {
            a.process().terminate();
            b.process().terminate();
            stream.awaitCleanEnd();
        }
        a.process().exitCode();
        b.process().exitCode();
        assertThat(sql.rows("select status from plans where id = '" + cutShort + "'"))
                .containsExactly("QUEUED");
        eventually().until(() -> Instant.now().isAfter(due));
        startAs("api,planner", "intake,planner");
        eventually()
                .until(() -> a.api.get("/plans/" + cutShort)
                        .json()
                        .get("status")
                        .asText()
                        .equals("solving"));
        a.api.post("/plans/" + cutShort + "/cancel", "").json();
        assertPlannedOnce("restart");
    }

    @Test
    @Order(4)
    void eachReplicaDoesOnlyItsRoles() {
        assertThat(b.api.get("/plans").problem(404)).contains("does not have the role api");
        a.api.post("/events", Events.json("shared-out", "street.reopened", "{}"))
                .json();
        assertThat(a.api.event("shared-out").get("status").asText()).isEqualTo("applied");
        eventually().until(() -> b.metrics().contains("arcfleet_events_total{outcome=\"stored\"} 1.0"));
        assertThat(a.metrics()).doesNotContain("arcfleet_events_total{outcome=\"stored\"} 1.0");
        assertThat(b.readiness()).isEqualTo(200);
        assertThat(folder.resolve("unused")).doesNotExist();
    }

    @Test
    @Order(5)
    void aRestoreTakesInAgainWhatCameAfterTheBackup() throws Exception {
        Path file = folder.resolve("backup.zip");
        assertThat(ServiceProcess.launch("backup-external", stores.environment("backup"), "backup", file)
                        .exitCode())
                .isZero();
        a.api.post("/events", Events.json("after-the-backup", "street.reopened", "{}"))
                .json();
        a.api.event("after-the-backup");
        a.process().terminate();
        b.process().close();
        a.process().exitCode();
        sql.run("drop schema public cascade; create schema public");

        var restore = ServiceProcess.launch("restore-external", stores.environment("restore"), "restore", file);
        assertThat(restore.exitCode()).as(restore.errors()).isZero();
        assertThat(sql.count("events where id = 'after-the-backup'")).isZero();
        long letters = sql.count("dead_letters");
        a.start("api,intake");
        a.awaitStart();
        assertThat(a.api.event("after-the-backup").get("status").asText()).isEqualTo("applied");
        assertThat(sql.count("dead_letters")).isEqualTo(letters);
        assertPlannedOnce("restart");
    }

    @Test
    @Order(6)
    void everyLineOfTheLogsIsJsonAndHoldsNoSecret() throws IOException {
        String all = a.output() + b.output();
        assertThat(all)
                .doesNotContain(
                        ReplicaProcess.TOKEN,
                        ReplicaProcess.METRICS_TOKEN,
                        ExternalStores.DATABASE_PASSWORD,
                        ExternalStores.KAFKA_PASSWORD);
        assertThat(all.lines())
                .isNotEmpty()
                .allSatisfy(line -> assertThat(Api.parse(line).fieldNames())
                        .toIterable()
                        .contains("timestamp", "level", "message"));
    }

    private static String nightly(String name, Object zone) {
        return TownProgram.plowing("automatic", name + "-1")
                .replace("zone: UTC", "zone: \"" + zone + "\"\nschedule: \"0 2 * * *\"");
    }

    private void assertPlannedOnce(String program) {
        JsonNode plans = eventually()
                .until(
                        () -> a.api.get("/programs/" + program + "/plans")
                                .json()
                                .get("items"),
                        items -> !items.isEmpty());
        assertThat(a.api.planStatus(plans.at("/0/id").asText())).isEqualTo("published");
        assertThat(a.api.get("/programs/" + program + "/plans").json().get("items"))
                .hasSize(1);
        assertThat(a.api.get("/vehicles/" + program + "-1")
                        .json()
                        .get("lastSequence")
                        .asInt())
                .isEqualTo(1);
    }
}
