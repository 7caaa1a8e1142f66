package org.arcfleet.service.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.jspecify.annotations.Nullable;

/**
 * Queues each program's run when it falls due, or as soon after as the service is up. Every replica looks; the lock on
 * the program, and behind it the key of program and local date, let only one of them queue it.
 */
@Singleton
class NightlyRuns {
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

    private final RunQueue queue;
    private final Clock clock;
    private final BackgroundLoop loop = new BackgroundLoop("Starting nightly runs", CHECK_INTERVAL, this::queueDueRuns);

    NightlyRuns(RunQueue queue, Clock clock) {
        this.clock = clock;
        this.queue = queue;
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.PLANNER, loop);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
    }

    private boolean queueDueRuns() {
        Instant now = clock.instant();
        RuntimeException failure = null;
        for (String name : QuarkusTransaction.requiringNew().call(() -> StoredProgram.namesDueBy(now))) {
            try {
                QuarkusTransaction.requiringNew()
                        .run(() -> StoredProgram.locked(name).ifPresent(program -> queueIfDue(program, now)));
            } catch (RuntimeException problem) {
                // One program's trouble must not cost the others their routes.
                failure = problem;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return false;
    }

    private void queueIfDue(StoredProgram program, Instant now) {
        program.takeDueRun(now)
                // A program that was deleted and made again has forgotten its last run.
                .filter(due -> StoredPlan.count("program = ?1 and nightlyDate = ?2", program.name, due.date()) == 0)
                .filter(due -> !hasStorm(program.name))
                .ifPresent(due -> {
                    List<Instant> starts = starts(program.program(), due.at(), program.nextRunAt(), now);
                    starts.forEach(start -> queue.add(program, start, start.equals(starts.get(0)) ? due.date() : null));
                });
    }

    /** With a calendar, every start before the next nightly run, which may be none or several. */
    static List<Instant> starts(Program program, Instant due, @Nullable Instant nextRun, Instant now) {
        WorkCalendar calendar = program.work().calendar();
        if (calendar == null || nextRun == null) {
            return List.of(start(program, due, now));
        }
        return calendar.startsAfter(due, program.zone())
                .takeWhile(start -> !start.isAfter(nextRun))
                .filter(start -> now.isBefore(start.plus(program.horizon())))
                .map(start -> start(program, start.minusSeconds(1), now))
                .toList();
    }

    /** A storm makes its own plans, which a nightly one would replace. */
    private static boolean hasStorm(String program) {
        return !SqlRows.query("select from storms where program = ? and ended_at is null", row -> true, program)
                .isEmpty();
    }

    /** When the vehicles leave. If the run is so late that their shift has begun, they leave as soon as they can. */
    static Instant start(Program program, Instant due, Instant now) {
        Instant usual = program.nextStart(due);
        if (usual.isAfter(now)) {
            return usual;
        }

        return now.isBefore(usual.plus(program.horizon()))
                ? now.plus(program.runs().searchTime())
                        .truncatedTo(ChronoUnit.MINUTES)
                        .plus(1, ChronoUnit.MINUTES)
                : program.nextStart(now);
    }
}
