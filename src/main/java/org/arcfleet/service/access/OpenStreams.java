package org.arcfleet.service.access;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;

/** Ends a stream when its token expires or is revoked, on whichever replica, and all streams when this replica stops. */
@Singleton
public class OpenStreams {
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

    /** A gateway may follow a whole fleet with one token. */
    private static final int MAX_OF_A_TOKEN = 5_000;

    private record Open(Caller caller, CompletableFuture<Boolean> ended) {}

    private final Clock clock;
    private final Set<Open> streams = ConcurrentHashMap.newKeySet();
    private final BackgroundLoop loop = new BackgroundLoop("Checking the streams' tokens", CHECK_INTERVAL, this::check);
    private volatile boolean stopping;

    OpenStreams(MeterRegistry metrics, Clock clock) {
        this.clock = clock;
        Gauge.builder("arcfleet.open.streams", streams::size)
                .description("The streams that this replica serves")
                .register(metrics);
    }

    /** The events, for as long as the caller may have them. */
    public <T> Multi<T> serve(Caller caller, Multi<T> events) {
        if (streams.size() >= MAX_OF_A_TOKEN
                && streams.stream().filter(open -> open.caller.equals(caller)).count() >= MAX_OF_A_TOKEN) {
            throw new ApiException(
                    Status.TOO_MANY_REQUESTS, "this token has its limit of " + MAX_OF_A_TOKEN + " streams open");
        }
        var open = new Open(caller, new CompletableFuture<>());
        Multi<Optional<T>> end = Multi.createFrom().emitter(client -> {
            var unused = open.ended.thenRun(() -> client.emit(Optional.empty()));
        });
        return Multi.createBy()
                .merging()
                .streams(events.map(Optional::of), end)
                .select()
                .first(event -> event.isPresent() && !open.ended.isDone())
                .map(Optional::orElseThrow)
                .onSubscription()
                .invoke(() -> add(open))
                .onTermination()
                .invoke(() -> streams.remove(open));
    }

    private void add(Open open) {
        streams.add(open);
        if (stopping) {
            open.ended.complete(true);
        }
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.API, loop);
    }

    /** This comes before the wait for open requests. Clients resume on another replica. */
    void stop(@Observes ShutdownDelayInitiatedEvent shutdown) {
        stopping = true;
        end(List.copyOf(streams), caller -> true);
        loop.close();
    }

    private boolean check() {
        List<Open> open = List.copyOf(streams);
        end(open, caller -> caller.hasExpired(clock.instant()));
        Set<UUID> missing = open.stream()
                .map(stream -> stream.caller.id())
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(HashSet::new));
        if (!missing.isEmpty()) {
            QuarkusTransaction.requiringNew()
                    .call(() -> Token.getSession()
                            .createNativeQuery("select id from tokens where id = any (?1)", UUID.class)
                            .setParameter(1, missing.toArray(UUID[]::new))
                            .list())
                    .forEach(missing::remove);
            end(open, caller -> missing.contains(caller.id()));
        }
        return false;
    }

    private static void end(List<Open> open, Predicate<Caller> whose) {
        open.stream().filter(stream -> whose.test(stream.caller)).forEach(stream -> stream.ended.complete(true));
    }
}
