package org.arcfleet.service.changes;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.subscription.MultiEmitter;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.jspecify.annotations.Nullable;

/** Feeds the operators' streams. Each is a cursor in the one log of changes, and a slow one only falls behind. */
@Singleton
class ChangeStreams {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);
    private static final Duration KEPT = Duration.ofHours(1);
    private static final Duration CLEANING_INTERVAL = Duration.ofMinutes(5);
    private static final int ENTRIES_A_ROUND = 500;
    private static final long UNPLACED = -1;

    /** What a client is sent. */
    record ChangeEntry(long sequence, String kind, String data) {}

    private static final class ChangeCursor {
        final MultiEmitter<? super ChangeEntry> client;
        long delivered;

        ChangeCursor(long delivered, MultiEmitter<? super ChangeEntry> client) {
            this.delivered = delivered;
            this.client = client;
        }
    }

    private final Set<ChangeCursor> cursors = ConcurrentHashMap.newKeySet();
    private final BackgroundLoop feeding =
            new BackgroundLoop("Feeding the operators' streams", POLL_INTERVAL, this::feed);
    private final BackgroundLoop cleaning = new BackgroundLoop("Deleting old changes", CLEANING_INTERVAL, () -> {
        QuarkusTransaction.requiringNew().run(() -> StoredChange.deleteOlderThan(KEPT));
        return false;
    });

    /** The changes after a sequence, without end. A client that cannot be resumed is told to load everything afresh. */
    Multi<ChangeEntry> open(@Nullable Long after) {
        return Multi.createFrom().emitter(client -> {
            var cursor = new ChangeCursor(after == null ? UNPLACED : after, client);
            cursors.add(cursor);
            client.onTermination(() -> cursors.remove(cursor));
            feeding.wake();
        });
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.API, feeding, cleaning);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        feeding.close();
        cleaning.close();
    }

    private boolean feed() {
        long last = QuarkusTransaction.requiringNew().call(StoredChange::number);
        Map<Long, List<StoredChange>> pages = new HashMap<>();
        boolean more = false;
        for (ChangeCursor cursor : cursors) {
            if (cursor.client.requested() == 0 || cursor.delivered == last) {
                continue;
            }
            List<StoredChange> page = cursor.delivered == UNPLACED
                    ? List.of()
                    : pages.computeIfAbsent(
                            cursor.delivered,
                            after -> QuarkusTransaction.requiringNew()
                                    .call(() -> StoredChange.after(after, ENTRIES_A_ROUND)));
            if (page.isEmpty() || !Long.valueOf(cursor.delivered + 1).equals(page.get(0).sequence)) {
                cursor.delivered = last;
                cursor.client.emit(new ChangeEntry(last, "reset", "{}"));
            } else {
                page.forEach(
                        change -> cursor.client.emit(new ChangeEntry(++cursor.delivered, change.kind, change.data)));
                more |= page.size() == ENTRIES_A_ROUND;
            }
        }
        return more;
    }
}
