package org.arcfleet.service.background;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** A queue of jobs in the database, on db-scheduler. A replica takes one at a time, and takes over those of a dead replica. */
public final class JobQueue {
    private static final Logger LOG = Logger.getLogger(JobQueue.class);

    // A dead replica's job is taken over after 20 to 30 seconds.
    private static final Duration HEARTBEAT = Duration.ofSeconds(4);
    private static final int MISSED_HEARTBEATS = 5;

    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);
    private static final Duration STOP_WAIT = Duration.ofSeconds(10);

    private final Task<Void> task;
    private final Scheduler scheduler;

    /** The work gives false if it was cut short and is still to be done. If it throws, it is tried again. */
    public JobQueue(DataSource database, String table, String kind, Predicate<UUID> work) {
        task = Tasks.custom(kind, Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_DELAY))
                .execute((job, context) -> execute(kind, UUID.fromString(job.getId()), work));
        scheduler = Scheduler.create(database, task)
                .tableName(table)
                .threads(1)
                .pollingInterval(POLL_INTERVAL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(STOP_WAIT)
                .build();
    }

    private static CompletionHandler<Void> execute(String kind, UUID id, Predicate<UUID> work) {
        try {
            return work.test(id)
                    ? new CompletionHandler.OnCompleteRemove<>()
                    : (outcome, job) -> job.reschedule(outcome, Instant.now());
        } catch (RuntimeException failure) {
            LOG.warnf("The run of %s %s will be tried again: %s", kind, id, FailureKinds.cause(failure));
            throw failure;
        }
    }

    /** In the caller's transaction. */
    public void add(UUID id, Instant due) {
        scheduler.scheduleIfNotExists(task.instance(id.toString()), due);
    }

    /** Only a planner takes jobs. */
    public void start(Replica replica) {
        if (replica.has(ReplicaRole.PLANNER)) {
            scheduler.start();
        }
    }

    public void wake() {
        scheduler.triggerCheckForDueExecutions();
    }

    /** Takes no further job, has the one in hand cut short, and waits for that. */
    public void stop(Runnable cutShort) {
        scheduler.pause();
        cutShort.run();
        scheduler.stop();
    }
}
