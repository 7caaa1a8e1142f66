package org.arcfleet.service.dispatch;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.subscription.MultiEmitter;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the open streams from the vehicles' logs.
 *
 * <p>Each stream is a cursor in its vehicle's log, and one thread moves them all. Replay and live delivery are thus the
 * same thing, and nothing can fall between them. One query a round finds what other replicas have published.
 */
@Singleton
class AssignmentStreams {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    private static final int ENTRIES_A_ROUND = 200;
    private static final long UNPLACED = -1;

    private static final class NoticeCursor {
        final String vehicle;
        final MultiEmitter<? super Assignment> client;
        long delivered;

        NoticeCursor(String vehicle, long delivered, MultiEmitter<? super Assignment> client) {
            this.vehicle = vehicle;
            this.delivered = delivered;
            this.client = client;
        }
    }

    private final Clock clock;
    private final Set<NoticeCursor> cursors = ConcurrentHashMap.newKeySet();
    private final BackgroundLoop loop = new BackgroundLoop("Feeding the vehicles' streams", POLL_INTERVAL, this::feed);

    AssignmentStreams(Clock clock) {
        this.clock = clock;
    }

    /** The vehicle's entries after a sequence, without end. With no sequence, from the first that still matters. */
    Multi<Assignment> open(String vehicle, @Nullable Long after) {
        return Multi.createFrom().emitter(client -> {
            var cursor = new NoticeCursor(vehicle, after == null ? UNPLACED : after, client);
            cursors.add(cursor);
            client.onTermination(() -> cursors.remove(cursor));
            loop.wake();
        });
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.API, loop);
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) AssignmentLog.Appended appended) {
        loop.wake();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
    }

    private boolean feed() {
        // A slow client gets no more than it has asked for. The rest waits in the log.
        List<NoticeCursor> ready =
                cursors.stream().filter(cursor -> cursor.client.requested() > 0).toList();
        if (ready.isEmpty()) {
            return false;
        }
        Map<String, List<Assignment>> news = QuarkusTransaction.requiringNew().call(() -> news(ready));
        for (NoticeCursor cursor : ready) {
            for (Assignment entry : news.getOrDefault(cursor.vehicle, List.of())) {
                if (cursor.client.requested() == 0) {
                    break;
                }
                // Entries commit in order, so a number is missing only once retention has deleted it.
                if (entry.sequence > cursor.delivered) {
                    cursor.client.emit(entry);
                    cursor.delivered = entry.sequence;
                }
            }
        }
        return false;
    }

    /** For each vehicle, the entries that one of its cursors has yet to deliver. */
    private Map<String, List<Assignment>> news(List<NoticeCursor> ready) {
        Map<String, Long> lastSequences = new HashMap<>();
        VehicleCounter.getSession()
                .createNativeQuery("select id, last_sequence from vehicles where id = any (?1)", Object[].class)
                .setParameter(
                        1,
                        ready.stream().map(cursor -> cursor.vehicle).distinct().toArray(String[]::new))
                .list()
                .forEach(row -> lastSequences.put((String) row[0], (Long) row[1]));
        Map<String, Long> behind = new HashMap<>();
        for (NoticeCursor cursor : ready) {
            long last = lastSequences.getOrDefault(cursor.vehicle, 0L);
            // A client that is ahead has seen a database that was since restored from a backup.
            if (cursor.delivered == UNPLACED || cursor.delivered > last) {
                cursor.delivered = beforeWhatStillMatters(cursor.vehicle, last);
            }
            if (cursor.delivered < last) {
                behind.merge(cursor.vehicle, cursor.delivered, Math::min);
            }
        }
        return behind.isEmpty()
                ? Map.of()
                : Assignment.following(behind, ENTRIES_A_ROUND).stream()
                        .collect(Collectors.groupingBy(entry -> entry.vehicle));
    }

    private long beforeWhatStillMatters(String vehicle, long last) {
        long first = Assignment.standing(vehicle, clock.instant()).stream()
                .mapToLong(assignment -> assignment.sequence)
                .reduce(last, Math::min);
        return Math.max(0, first - 1);
    }
}
