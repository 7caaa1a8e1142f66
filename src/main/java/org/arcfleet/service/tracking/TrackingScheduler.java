package org.arcfleet.service.tracking;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.intake.EventStore;
import org.arcfleet.service.intake.OwnPartitions;
import org.arcfleet.service.intake.StoredEvent;
import org.jboss.logging.Logger;

/**
 * Has new reports matched, a few vehicles at a time. A vehicle is taken by the replica that reads its partition of the topic, which so
 * keeps its matcher in memory. One with many reports to read, such as after a day with no signal, is left to a second thread, so that it
 * delays no vehicle that is up to date.
 */
@Singleton
public class TrackingScheduler {
    private static final Logger LOG = Logger.getLogger(TrackingScheduler.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final long AWAIT_POLL_MILLIS = 10;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** So many reports take some tens of milliseconds to match. */
    private static final int MANY_REPORTS = 500;

    private static final int VEHICLES_AT_ONCE = 100;

    /** Any replica takes the reports that have been left for long. */
    private static final String WAITING = """
            select vehicle, min(since) as since from untracked
            where kafka_partition is null or kafka_partition = any (?) or noted_at < now() - interval '1 minute'
            group by vehicle order by min(id)""";

    private final ReportMatching matching;
    private final OwnPartitions partitions;
    private final Set<String> backlogged = Collections.synchronizedSet(new LinkedHashSet<>());
    private final BackgroundLoop prompt =
            new BackgroundLoop("Tracking the vehicles", POLL_INTERVAL, this::trackPromptly);
    private final BackgroundLoop patient =
            new BackgroundLoop("Tracking the vehicles' backlogs", POLL_INTERVAL, this::trackBacklogs);

    TrackingScheduler(ReportMatching matching, OwnPartitions partitions) {
        this.partitions = partitions;
        this.matching = matching;
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.INTAKE, prompt);
        replica.run(ReplicaRole.INTAKE, patient);
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) EventStore.Reported reported) {
        prompt.wake();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        prompt.close();
        patient.close();
    }

    /**
     * Waits until the reports that are stored now for the vehicles of a plan have been matched. The patience is for each bit of progress, since
     * after a restart they are caught up with one vehicle at a time.
     */
    public static void awaitMatched(UUID original, Duration patience) throws InterruptedException {
        long end = System.nanoTime() + LONGEST_WAIT.toNanos();
        long deadline = System.nanoTime() + patience.toNanos();
        UntrackedReports left = untracked(original, Long.MAX_VALUE);
        while (left.count > 0 && System.nanoTime() - deadline < 0 && System.nanoTime() - end < 0) {
            Thread.sleep(AWAIT_POLL_MILLIS);
            UntrackedReports now = untracked(original, left.last);
            deadline = now.count < left.count ? System.nanoTime() + patience.toNanos() : deadline;
            left = now;
        }
    }

    private record UntrackedReports(long count, long last) {}

    private static UntrackedReports untracked(UUID original, long atMost) {
        return QuarkusTransaction.requiringNew()
                .call(() -> SqlRows.query(
                                "select count(*), coalesce(max(id), 0) from untracked where id <= ? and vehicle in (select vehicle from assignments where original = ?)",
                                row -> new UntrackedReports(row.getLong(1), row.getLong(2)),
                                atMost,
                                original)
                        .get(0));
    }

    private boolean trackPromptly() {
        Map<String, Instant> since = new LinkedHashMap<>();
        QuarkusTransaction.requiringNew()
                .call(() ->
                        SqlRows.query(WAITING, row -> Map.entry(row.getString(1), SqlRows.time(row, "since")), (Object)
                                partitions.numbers().toArray(Integer[]::new)))
                .forEach(row -> since.put(row.getKey(), row.getValue()));
        List<String> waiting = since.keySet().stream()
                .filter(vehicle -> !backlogged.contains(vehicle))
                .toList();
        for (int first = 0; first < waiting.size(); first += VEHICLES_AT_ONCE) {
            track(
                    waiting.subList(first, Math.min(waiting.size(), first + VEHICLES_AT_ONCE)),
                    locked -> withoutBacklogs(locked, since));
        }
        return false;
    }

    private List<String> withoutBacklogs(List<String> vehicles, Map<String, Instant> since) {
        List<String> behind = matching.mustReadMore(
                vehicles.stream()
                        .collect(Collectors.toMap(
                                vehicle -> vehicle, vehicle -> Objects.requireNonNull(since.get(vehicle)))),
                MANY_REPORTS);
        if (backlogged.addAll(behind)) {
            patient.wake();
        }
        return vehicles.stream().filter(vehicle -> !behind.contains(vehicle)).toList();
    }

    private boolean trackBacklogs() {
        for (String vehicle : backlogged.toArray(new String[0])) {
            track(List.of(vehicle), UnaryOperator.identity());
            backlogged.remove(vehicle);
            prompt.wake();
        }
        return false;
    }

    /** One vehicle's trouble must not stop the others. Its reports stay stored, and are read again with its next. */
    private void track(List<String> vehicles, UnaryOperator<List<String>> wanted) {
        try {
            QuarkusTransaction.requiringNew().run(() -> matching.match(wanted.apply(tryLock(vehicles))));
        } catch (RuntimeException failure) {
            vehicles.forEach(matching::forget);
            if (vehicles.size() > 1) {
                vehicles.forEach(vehicle -> track(List.of(vehicle), wanted));
                return;
            }
            LOG.errorf(
                    failure,
                    "The reports of %s could not be matched: %s",
                    vehicles.get(0),
                    FailureKinds.causeUnlessOutage(failure));
            QuarkusTransaction.requiringNew().run(() -> StoredEvent.takeUntracked(vehicles));
        }
    }

    /** Gives those that no other thread has. */
    private static List<String> tryLock(List<String> vehicles) {
        return SqlRows.query(
                "select id from unnest(?) as id where pg_try_advisory_xact_lock(hashtext('tracking'), hashtext(id))",
                row -> row.getString(1),
                (Object) vehicles.toArray(String[]::new));
    }
}
