package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.intake.EventStore;
import org.arcfleet.service.intake.StoredEvent;
import org.jboss.logging.Logger;

/**
 * Has new reports matched, one vehicle at a time. Whichever replica comes first takes a vehicle. One with many reports to read,
 * such as after a day with no signal, is left to a second thread, so that it delays no vehicle that is up to date.
 */
@Singleton
public class TrackingScheduler {
    private static final Logger LOG = Logger.getLogger(TrackingScheduler.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final long AWAIT_POLL_MILLIS = 10;

    /** So many reports take some tens of milliseconds to match. */
    private static final int MANY_REPORTS = 500;

    private final ReportMatching matching;
    private final Set<String> backlogged = Collections.synchronizedSet(new LinkedHashSet<>());
    private final BackgroundLoop prompt =
            new BackgroundLoop("Tracking the vehicles", POLL_INTERVAL, this::trackPromptly);
    private final BackgroundLoop patient =
            new BackgroundLoop("Tracking the vehicles' backlogs", POLL_INTERVAL, this::trackBacklogs);

    TrackingScheduler(ReportMatching matching) {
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

    /** Waits, up to a limit, until the reports that are stored now for the vehicles of a plan have been matched. */
    public static void awaitMatched(UUID original, Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        long last = lastUntracked(original, Long.MAX_VALUE);
        while (last > 0 && System.nanoTime() - deadline < 0) {
            Thread.sleep(AWAIT_POLL_MILLIS);
            last = lastUntracked(original, last);
        }
    }

    private static long lastUntracked(UUID original, long atMost) {
        return QuarkusTransaction.requiringNew()
                .call(() -> Panache.getSession()
                        .createNativeQuery(
                                "select coalesce(max(id), 0) from untracked where id <= ?2 and vehicle in (select vehicle from assignments where original = ?1)",
                                Long.class)
                        .setParameter(1, original)
                        .setParameter(2, atMost)
                        .getSingleResult());
    }

    private boolean trackPromptly() {
        List<Object[]> waiting = QuarkusTransaction.requiringNew()
                .call(() -> Panache.getSession()
                        .createNativeQuery(
                                "select vehicle, min(since) as since from untracked group by vehicle order by min(id)",
                                Object[].class)
                        .addScalar("vehicle", String.class)
                        .addScalar("since", Instant.class)
                        .list());
        for (Object[] row : waiting) {
            var vehicle = (String) row[0];
            if (!backlogged.contains(vehicle)) {
                track(vehicle, () -> {
                    if (matching.mustReadMore(vehicle, (Instant) row[1], MANY_REPORTS)) {
                        backlogged.add(vehicle);
                        return false;
                    }
                    return true;
                });
            }
        }
        if (!backlogged.isEmpty()) {
            patient.wake();
        }
        return false;
    }

    private boolean trackBacklogs() {
        for (String vehicle : backlogged.toArray(new String[0])) {
            track(vehicle, () -> true);
            backlogged.remove(vehicle);
            prompt.wake();
        }
        return false;
    }

    /** One vehicle's trouble must not stop the others. Its reports stay stored, and are read again with its next. */
    private void track(String vehicle, BooleanSupplier wanted) {
        try {
            QuarkusTransaction.requiringNew().run(() -> {
                if (tryLock(vehicle) && wanted.getAsBoolean()) {
                    matching.match(vehicle);
                }
            });
        } catch (RuntimeException failure) {
            matching.forget(vehicle);
            LOG.errorf(
                    failure,
                    "The reports of %s could not be matched: %s",
                    vehicle,
                    FailureKinds.causeUnlessOutage(failure));
            QuarkusTransaction.requiringNew().run(() -> StoredEvent.takeUntracked(vehicle));
        }
    }

    private static boolean tryLock(String vehicle) {
        return Panache.getSession()
                .createNativeQuery(
                        "select pg_try_advisory_xact_lock(hashtext('tracking'), hashtext(?1))", Boolean.class)
                .setParameter(1, vehicle)
                .getSingleResult();
    }
}
