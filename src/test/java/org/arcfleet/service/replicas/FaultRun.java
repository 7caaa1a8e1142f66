package org.arcfleet.service.replicas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.Contracts;
import org.arcfleet.service.testing.ExternalStores;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;

/**
 * A storm night on which everything fails once. Each kill of a replica is made to fall inside a transaction, by holding a lock that
 * the transaction needs.
 */
final class FaultRun {
    private static final List<String> TRUCKS = List.of("storm-1", "storm-2", "storm-3");
    private static final int WAVES = 5;
    private static final int EVENTS_A_POST = 20;
    private static final String CONDITIONS =
            "select family, subject, ended, content from conditions where source = '/storm' order by 1, 2";

    private final ExternalStores stores;
    private final Sql sql;
    private final ReplicaProcess a;
    private final ReplicaProcess b;
    private final Instant start = Instant.now().plus(2, ChronoUnit.DAYS).truncatedTo(ChronoUnit.HOURS);
    private final StormEvents events;
    private final List<FutureTask<Void>> senders = new ArrayList<>();
    private int waves;

    FaultRun(ExternalStores stores, ReplicaProcess a, ReplicaProcess b, int count, long seed) {
        this.stores = stores;
        this.a = a;
        this.b = b;
        sql = new Sql(stores.database());
        events = new StormEvents(count, TRUCKS, start, seed);
    }

    void run() throws Exception {
        a.api.put(
                        "/programs/storm",
                        TownProgram.plowing("manual", TRUCKS.toArray(String[]::new))
                                .replace("repairs: never", "repairs: automatic\nobjective: finish")
                                .replace("searchTime: 1s", "searchTime: 2s"))
                .json();
        String first = a.api.requestPlan("storm", start);
        a.api.finishedPlan(first);
        a.api.post("/plans/" + first + "/publish", "").json();
        killDuringIntake();
        killDuringPublishing(killDuringARun());
        restartPostgres();
        restartKafka();
        for (FutureTask<Void> sender : senders) {
            sender.get();
        }
    }

    private void killDuringIntake() throws Exception {
        try (var unused = sql.holding("select from revision for update")) {
            sendWave();
            waitingIn("update revision").killAndRestart();
        }
        awaitBoth();
    }

    private String killDuringARun() throws Exception {
        sendWave();
        String plan = a.api.requestPlan("storm", start);
        Instant killed;
        try (var unused = sql.holding("lock plan_routes in share mode")) {
            eventually()
                    .until(() ->
                            sql.count("plans where status = 'SOLVING' and progress > 0 and id = '" + plan + "'") == 1);
            (a.process().errors().contains(plan) ? a : b).killAndRestart();
            killed = Instant.now();
        }
        eventually().until(() -> sql.count("plans where attempts > 1 and id = '" + plan + "'") == 1);
        System.out.printf(
                "The run was taken over after %d s.%n",
                Duration.between(killed, Instant.now()).toSeconds());
        awaitBoth();
        assertThat(a.api.planStatus(plan)).isEqualTo("draft");
        return plan;
    }

    private void killDuringPublishing(String plan) throws Exception {
        long before = sql.count("assignments");
        sendWave();
        // Its last step is the audit entry, so every assignment has been numbered and written by then.
        try (var unused = sql.holding("lock audit in share mode")) {
            var answer = CompletableFuture.supplyAsync(() -> a.api.post("/plans/" + plan + "/publish", ""));
            eventually()
                    .until(() -> sql.count(
                                    "pg_locks held join pg_locks wanted using (pid) where held.relation = 'assignments'::regclass and held.mode = 'RowExclusiveLock' and wanted.relation = 'audit'::regclass and not wanted.granted")
                            > 0);
            a.killAndRestart();
            assertThatThrownBy(answer::join).hasCauseInstanceOf(IOException.class);
        }
        assertThat(b.api.planStatus(plan)).isEqualTo("draft");
        assertThat(sql.count("assignments")).isEqualTo(before);
        b.api.post("/plans/" + plan + "/publish", "").json();
    }

    private void restartPostgres() throws Exception {
        try (var unused = sql.holding("select from revision for update")) {
            sendWave();
            waitingIn("update revision");
            a.awaitStart();
            stores.killPostgres();
        }
        eventually()
                .until(() -> b.readiness() == 503 && b.metrics().contains("arcfleet_store_up{store=\"postgresql\"} 0"));
        b.api.get("/plans").problem(503);
        stores.startPostgres();
        eventually().until(() -> a.readiness() == 200 && b.readiness() == 200);
    }

    /** A plan is withdrawn while Kafka is away, so that the outbox has to wait. */
    private void restartKafka() throws Exception {
        stores.kafka()
                .send(
                        PlainKafka.STREETS,
                        Events.json(
                                "bridge", "street.closed", "{'network': 'town', 'where': {'street': 'Old Bridge'}}"));
        eventually().until(() -> sql.count("plans where version = 2 and status = 'PUBLISHED'") == 1);
        long stored = sql.count("events");
        sendWave();
        eventually().pollInterval(Duration.ofMillis(5)).until(() -> sql.count("events") > stored);
        stores.killKafka();
        a.api.post(
                        "/plans/"
                                + sql.rows("select id from plans where program = 'storm' and status = 'PUBLISHED'")
                                        .get(0)
                                + "/withdraw",
                        "")
                .json();
        eventually().until(() -> a.readiness() == 503);
        stores.startKafka();
    }

    private void awaitBoth() throws IOException {
        a.awaitStart();
        b.awaitStart();
    }

    private ReplicaProcess waitingIn(String statement) {
        List<String> names = eventually()
                .until(
                        () -> sql.rows(
                                "select application_name from pg_stat_activity where wait_event_type = 'Lock' and query like '"
                                        + statement + "%'"),
                        rows -> !rows.isEmpty());
        return names.contains(a.name) ? a : b;
    }

    /** In the background. Of the valid events, every tenth goes through the API. */
    private void sendWave() {
        int size = events.arriving.size();
        Map<Boolean, List<StormEvents.Delivery>> overHttp =
                events.arriving.subList(size * waves / WAVES, size * (waves + 1) / WAVES).stream()
                        .collect(Collectors.partitioningBy(
                                record -> record.id() != null && record.id().endsWith("0")));
        waves++;
        inBackground(() -> {
            StormEvents.send(stores.kafka(), overHttp.get(false));
            return null;
        });
        inBackground(() -> {
            post(overHttp.get(true));
            return null;
        });
    }

    private void inBackground(Callable<Void> work) {
        var task = new FutureTask<>(work);
        senders.add(task);
        var thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    /** As a client should: again, to any replica, until one answers 202. */
    private void post(List<StormEvents.Delivery> records) {
        var tries = new AtomicInteger();
        for (int from = 0; from < records.size(); from += EVENTS_A_POST) {
            String batch = records.subList(from, Math.min(records.size(), from + EVENTS_A_POST)).stream()
                    .map(StormEvents.Delivery::json)
                    .collect(Collectors.joining(",", "[", "]"));
            eventually()
                    .pollInSameThread()
                    .ignoreExceptionsInstanceOf(CompletionException.class)
                    .until(() -> (tries.incrementAndGet() % 2 == 0 ? a : b)
                                    .api
                                    .post("/events", batch)
                                    .status()
                            == 202);
        }
    }

    void assertNothingWasLost() throws SQLException {
        List<String> bad = events.arriving.stream()
                .filter(record -> record.id() == null)
                .map(StormEvents.Delivery::json)
                .sorted()
                .toList();
        eventually()
                .until(() -> sql.count("events where source = '/storm' and status <> 'REJECTED'") >= events.clean.size()
                        && sql.count("dead_letters") >= bad.size());
        eventually()
                .until(() -> sql.count("outbox") == 0
                        && a.metrics()
                                        .lines()
                                        .filter(line -> line.matches("arcfleet_consumer_lag_records.* 0.0"))
                                        .count()
                                == 3);
        assertThat(
                        sql.rows(
                                "select id from events where source = '/storm' and status <> 'REJECTED' order by id collate \"C\""))
                .isEqualTo(events.clean.stream()
                        .map(StormEvents.Delivery::id)
                        .sorted()
                        .toList());
        assertThat(sql.rows("select convert_from(record_value, 'UTF8') from dead_letters order by record_value"))
                .isEqualTo(bad);
        stores.kafka()
                .read(
                        "arcfleet.dead-letters",
                        record -> true,
                        found -> values(found).containsAll(bad));
        System.out.printf(
                "%d records: %d events, %d malformed; %s deliveries were counted.%n",
                events.arriving.size(),
                events.clean.size(),
                bad.size(),
                sql.rows("select sum(deliveries) from events where status <> 'REJECTED' and source = '/storm'")
                        .get(0));
    }

    void assertTheConditionsAreThoseOfAnUndisturbedService(Path data) throws Exception {
        try (var undisturbed = ServiceProcess.launch("undisturbed", Map.of(), "serve", "--data", data, "--port", 0)) {
            StormEvents.send(new PlainKafka(undisturbed.printed("Kafka +(\\S+)")), events.clean);
            var other = new Sql(LocalPostgres.runningIn(data).orElseThrow());
            eventually().until(() -> other.count("events where source = '/storm'") == events.clean.size());
            assertThat(sql.rows(CONDITIONS)).isNotEmpty().isEqualTo(other.rows(CONDITIONS));
        }
    }

    /** In the log, on the stream and on the topic. */
    void assertNoAssignmentIsMissing() throws Exception {
        for (String truck : TRUCKS) {
            int last =
                    a.api.get("/vehicles/" + truck).json().get("lastSequence").asInt();
            List<String> numbers =
                    IntStream.rangeClosed(1, last).mapToObj(Integer::toString).toList();
            assertThat(last).isGreaterThanOrEqualTo(3);
            assertThat(sql.rows("select sequence from assignments where vehicle = '" + truck + "' order by 1"))
                    .isEqualTo(numbers);
            try (var stream = new AssignmentStream(b.api, truck, "Last-Event-ID", "0")) {
                for (String number : numbers) {
                    assertThat(stream.next().get("sequence").asText()).isEqualTo(number);
                }
            }
            Set<String> sent = values(stores.kafka()
                    .read(
                            "arcfleet.assignments",
                            record -> truck.equals(new String(record.key(), UTF_8)),
                            found -> values(found).size() >= last));
            assertThat(sent.stream()
                            .map(event -> Api.parse(event).at("/data/sequence").asText()))
                    .isEqualTo(numbers);
            sent.forEach(Contracts::checkEvent);
        }
    }

    /** In the order of their first appearance. */
    private static Set<String> values(List<ConsumerRecord<byte[], byte[]>> records) {
        return records.stream()
                .map(record -> new String(record.value(), UTF_8))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
