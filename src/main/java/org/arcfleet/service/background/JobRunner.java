package org.arcfleet.service.background;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.ProgressListener;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes a queued run to its end. It claims the run, records its progress, puts it back if it is cut short, and stores why it failed.
 * A subclass does the work, with no transaction open.
 */
public abstract class JobRunner<R extends StoredRun> {
    private final Logger log = Logger.getLogger(getClass());
    final JobKind kind;
    protected final Clock clock;
    private volatile boolean stopping;

    protected JobRunner(JobKind kind, Clock clock) {
        this.clock = clock;
        this.kind = kind;
    }

    /** Loads a run in order to change it. Nothing if it has been deleted. */
    protected abstract Optional<R> locked(UUID id);

    /** Does the work, and stores its result through {@link #ifStillOurs}. */
    protected abstract void work(R claimed, ProgressListener progress, BooleanSupplier cancelled)
            throws InterruptedException;

    /** Told of each attempt's outcome, which is done, failed or cut-short. */
    protected void attempted(R claimed, String outcome, Duration taken) {}

    /** Cuts the run in hand short, for another process to make. */
    void stop() {
        stopping = true;
    }

    /** Gives false if the run was cut short and is still to be made. Throws if the database is away. */
    boolean run(UUID id) {
        Optional<R> claim =
                QuarkusTransaction.requiringNew().call(() -> locked(id).filter(this::claim));
        if (claim.isEmpty()) {
            return true;
        }
        R claimed = claim.get();
        long begun = System.nanoTime();
        String outcome = "failed";
        try (var watch = new RunWatch((fraction, stage) -> recordProgress(claimed, fraction, stage))) {
            work(claimed, watch, () -> stopping || watch.isUnwanted());
            outcome = "done";
        } catch (CancellationException | InterruptedException cutShort) {
            outcome = "cut-short";
            return !ifStillOurs(claimed, StoredRun::markQueued);
        } catch (BadInputException problem) {
            fail(claimed, problem.getMessage());
        } catch (OutOfMemoryError problem) {
            fail(claimed, "the planner ran out of memory. Give it more, such as with JAVA_OPTS=-Xmx8g.");
        } catch (RuntimeException | StackOverflowError | AssertionError defect) {
            if (defect instanceof RuntimeException outage && FailureKinds.isOutage(outage)) {
                outcome = "cut-short";
                throw outage;
            }
            log.errorf(defect, "The run of %s %s broke", kind.name(), id);
            fail(claimed, "the planner failed: " + FailureKinds.cause(defect));
        } finally {
            attempted(claimed, outcome, Duration.ofNanos(System.nanoTime() - begun));
        }
        return true;
    }

    private boolean claim(StoredRun run) {
        if (run.isPending() && run.attempts() >= kind.maxAttempts()) {
            run.fail(
                    "the " + kind.runName() + " was begun " + kind.maxAttempts() + " times, and cut short each time",
                    clock.instant());
        } else if (run.isPending()) {
            run.begin();
        }
        return run.isPending();
    }

    private int recordProgress(StoredRun claimed, double fraction, String stage) {
        return Panache.getEntityManager()
                .createNativeQuery("update " + kind.table()
                        + " set progress = ?1, stage = ?2 where id = ?3 and attempts = ?4 and status = 'SOLVING'")
                .setParameter(1, fraction)
                .setParameter(2, stage)
                .setParameter(3, claimed.id)
                .setParameter(4, claimed.attempts())
                .executeUpdate();
    }

    private void fail(StoredRun claimed, @Nullable String reason) {
        String name = Character.toUpperCase(kind.name().charAt(0)) + kind.name().substring(1);
        log.warnf("%s %s of %s failed: %s", name, claimed.id, claimed.program, reason);
        ifStillOurs(claimed, run -> run.fail(reason, clock.instant()));
    }

    /** Changes the row in one transaction, unless its run has been cancelled, deleted or taken over since the claim. */
    protected final boolean ifStillOurs(StoredRun claimed, Consumer<R> change) {
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<R> ours = locked(claimed.id).filter(run -> isStill(claimed, run));
            ours.ifPresent(change);
            return ours.isPresent();
        });
    }

    private static boolean isStill(StoredRun claimed, StoredRun stored) {
        return stored.isSolving() && stored.attempts() == claimed.attempts();
    }
}
