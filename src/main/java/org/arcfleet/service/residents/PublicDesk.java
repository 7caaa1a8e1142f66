package org.arcfleet.service.residents;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.DayAccount;
import org.arcfleet.operations.repair.FleetReports;
import org.arcfleet.operations.report.StreetOutlook;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.live.DayAccounts;
import org.arcfleet.service.live.KnownStreets;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.repairs.FleetState;
import org.arcfleet.service.tracking.ServedPasses;
import org.arcfleet.service.tracking.StoredProgress;
import org.arcfleet.service.tracking.TraversalLog;
import org.jspecify.annotations.Nullable;

/**
 * Answers residents from memory, on one thread of its own. However many ask, they take no worker, hardly a connection to the database, and
 * at most one core. What it knows of a program is renewed beside the answers, and only while someone asks.
 */
@Singleton
class PublicDesk {
    private static final int MOST_WAITING = 5_000;
    private static final Duration PROGRAMS_CHECKED = Duration.ofSeconds(1);

    /** Renewing takes at most a thirtieth of the time, within these limits. */
    private static final int PAUSE_FOR_WORK = 30;

    private static final Duration LEAST_PAUSE = Duration.ofSeconds(2);
    private static final Duration MOST_PAUSE = Duration.ofSeconds(60);

    /** What is known of a program, with the large answers that are made from it. */
    static final class PublicEdition {
        final PublicStreets streets;
        private final long madeAtNanos = System.nanoTime();
        private final long pauseNanos;
        private final Map<String, byte[]> files = new HashMap<>();
        private @Nullable CompletableFuture<Optional<PublicEdition>> next;

        private PublicEdition(PublicStreets streets, long workNanos) {
            this.streets = streets;
            pauseNanos = Math.max(LEAST_PAUSE.toNanos(), Math.min(MOST_PAUSE.toNanos(), PAUSE_FOR_WORK * workNanos));
        }

        byte[] file(String name, Supplier<byte[]> content) {
            return files.computeIfAbsent(name, unused -> content.get());
        }
    }

    private final ExecutorService answering = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), daemon("Answering residents"));
    private final ExecutorService renewing = Executors.newSingleThreadExecutor(daemon("Renewing the residents' page"));
    private final Cache<KnownStreets.ProgramMap, CollectionDates> dates =
            Caffeine.newBuilder().weakKeys().build();
    private final KnownStreets known;
    private final DayAccounts accounts;
    private final StoredProgress progress;
    private final Clock clock;
    private final AtomicBoolean programsChanged = new AtomicBoolean(true);

    // Only the answering thread touches these.
    private final Map<String, Optional<PublicEdition>> editions = new HashMap<>();
    private Map<String, Instant> savedAt = Map.of();
    private long checkedAtNanos;

    PublicDesk(KnownStreets known, DayAccounts accounts, StoredProgress progress, Clock clock) {
        this.known = known;
        this.accounts = accounts;
        this.progress = progress;
        this.clock = clock;
    }

    private static ThreadFactory daemon(String name) {
        return work -> {
            var thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    void onSaved(@Observes(during = TransactionPhase.AFTER_SUCCESS) StoredProgram.Saved saved) {
        programsChanged.set(true);
    }

    <T> CompletableFuture<T> answer(String program, Function<PublicEdition, T> answer) {
        var result = new CompletableFuture<T>();
        try {
            answering.execute(() -> {
                try {
                    result.complete(answer.apply(
                            current(program).orElseThrow(() -> ApiException.notFound("there is no such page"))));
                } catch (RuntimeException failure) {
                    result.completeExceptionally(failure);
                }
            });
        } catch (RejectedExecutionException full) {
            result.completeExceptionally(
                    new ApiException(Response.Status.SERVICE_UNAVAILABLE, "too many are asking; try again shortly"));
        }
        return result;
    }

    private Optional<PublicEdition> current(String program) {
        checkPrograms();
        if (!savedAt.containsKey(program)) {
            return Optional.empty();
        }
        Optional<PublicEdition> kept = editions.computeIfAbsent(program, this::read);
        if (kept.isEmpty()) {
            return kept;
        }
        PublicEdition edition = kept.get();
        long age = System.nanoTime() - edition.madeAtNanos;
        if (age > 2 * edition.pauseNanos || (edition.next != null && edition.next.isDone())) {
            editions.remove(program);
            Optional<PublicEdition> next =
                    edition.next == null || age > 3 * edition.pauseNanos ? read(program) : edition.next.join();
            editions.put(program, next);
            return next;
        }
        if (age > edition.pauseNanos && edition.next == null) {
            edition.next = CompletableFuture.supplyAsync(() -> read(program), renewing);
        }
        return kept;
    }

    /** Another replica may have turned a page on or off. */
    private void checkPrograms() {
        if (programsChanged.getAndSet(false) || System.nanoTime() - checkedAtNanos > PROGRAMS_CHECKED.toNanos()) {
            checkedAtNanos = System.nanoTime();
            Map<String, Instant> before = savedAt;
            Map<String, Instant> now = QuarkusTransaction.requiringNew()
                    .call(() -> SqlRows.query(
                            "select name, updated_at from programs",
                            row -> Map.entry(row.getString(1), SqlRows.time(row, "updated_at"))))
                    .stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            editions.keySet().removeIf(name -> !Objects.equals(before.get(name), now.get(name)));
            savedAt = now;
        }
    }

    private Optional<PublicEdition> read(String name) {
        return QuarkusTransaction.requiringNew()
                .call(() -> StoredProgram.<StoredProgram>findByIdOptional(name)
                        .filter(stored -> stored.programIfReadable()
                                .map(program -> program.runs().publicDelay())
                                .isPresent())
                        .map(stored -> editionOf(name, known.of(stored))));
    }

    private PublicEdition editionOf(String name, KnownStreets.ProgramMap map) {
        long begun = System.nanoTime();
        Instant now = clock.instant();
        Instant asOf = now.minus(Objects.requireNonNull(map.program().runs().publicDelay()));
        var outlook = new StreetOutlook(map.passes(), segment -> true);
        ServedPasses.lastBy(name, List.of(), asOf)
                .forEach(service ->
                        outlook.noteServed(service.task(), new StreetOutlook.PassVisit(service.servedAt(), "")));
        for (StoredPlan plan : StoredPlan.outAt(name, asOf)) {
            FleetState fleet = FleetState.of(plan, progress, now);
            DayAccount account = accounts.of(plan, fleet.routes(), reportsAt(asOf, fleet), asOf);
            outlook.note(account);
            // A repair leaves out what has just been served, which must not show either.
            Map<TaskId, Instant> hidden = new HashMap<>(fleet.reports().served());
            hidden.values().removeIf(time -> !time.isAfter(asOf));
            account.due().forEach(due -> hidden.remove(due.step().task()));
            hidden.keySet().forEach(task -> outlook.noteDue(task, new StreetOutlook.PassVisit(now, "")));
        }
        LocalDate today = LocalDate.ofInstant(now, map.program().zone());
        CollectionDates days = dates.asMap()
                .compute(
                        map,
                        (unused, old) -> old != null && old.today.equals(today)
                                ? old
                                : new CollectionDates(map.passes().streets(), today));
        return new PublicEdition(new PublicStreets(name, map, outlook, days, asOf, now), System.nanoTime() - begun);
    }

    /** A street that has been served since is still due, so that nothing gives a truck's place away. */
    private static FleetReports reportsAt(Instant time, FleetState fleet) {
        Map<String, RouteProgress> whereabouts = new HashMap<>();
        fleet.assignments()
                .forEach((vehicle, route) ->
                        TraversalLog.progressBy(route, time).ifPresent(seen -> whereabouts.put(vehicle, seen)));
        Map<TaskId, Instant> served = new HashMap<>(fleet.reports().served());
        served.values().removeIf(time::isBefore);
        Set<String> notStarted = new HashSet<>(fleet.reports().notStarted());
        notStarted.addAll(fleet.reports().whereabouts().keySet());
        notStarted.removeAll(whereabouts.keySet());
        return new FleetReports(whereabouts, served, Map.of(), notStarted);
    }
}
