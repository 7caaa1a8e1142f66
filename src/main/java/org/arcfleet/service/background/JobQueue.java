package org.arcfleet.service.background;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SystemClock;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.util.UUID;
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

    private final JobRunner<?> runner;
    private final Task<Void> task;
    private final Scheduler scheduler;

    /** A job whose runner throws is tried again. */
    public JobQueue(DataSource database, JobRunner<?> runner) {
        this.runner = runner;
        task = Tasks.custom(runner.kind.name(), Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_DELAY))
                .execute((job, context) -> execute(UUID.fromString(job.getId())));
        scheduler = Scheduler.create(database, task)
                .tableName(runner.kind.queueTable())
                .threads(1)
                .pollingInterval(POLL_INTERVAL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(STOP_WAIT)
                .build();
    }

    private CompletionHandler<Void> execute(UUID id) {
        try {
            return runner.run(id)
                    ? new CompletionHandler.OnCompleteRemove<>()
                    : (outcome, job) -> job.reschedule(outcome, outcome.getTimeDone());
        } catch (RuntimeException failure) {
            LOG.warnf("The run of %s %s will be tried again: %s", runner.kind.name(), id, FailureKinds.cause(failure));
            throw failure;
        }
    }

    /** In the caller's transaction. The job is due at once, by the clock that the scheduler polls with. */
    public void add(UUID id) {
        scheduler.scheduleIfNotExists(task.instance(id.toString()), new SystemClock().now());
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
    public void stop() {
        scheduler.pause();
        runner.stop();
        scheduler.stop();
    }
}
