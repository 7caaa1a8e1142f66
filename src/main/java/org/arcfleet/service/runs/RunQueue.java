package org.arcfleet.service.runs;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import javax.sql.DataSource;
import org.arcfleet.planning.edit.Edits;
import org.arcfleet.service.access.Action;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.background.Failures;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredEdits;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredProgram;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The queue of runs, on db-scheduler. A replica takes one at a time, since a run uses all of its cores. */
@Singleton
class RunQueue {
    private static final Logger LOG = Logger.getLogger(RunQueue.class);

    // A dead replica's run is taken over after 20 to 30 seconds.
    private static final Duration HEARTBEAT = Duration.ofSeconds(4);
    private static final int MISSED_HEARTBEATS = 5;

    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);
    private static final Duration STOP_WAIT = Duration.ofSeconds(10);

    record Queued(UUID plan) {}

    private final Runner runner;
    private final Event<Queued> queued;
    private final Task<Void> task;
    private final Scheduler scheduler;

    RunQueue(DataSource database, Runner runner, Event<Queued> queued) {
        this.runner = runner;
        this.queued = queued;
        task = Tasks.custom("plan", Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_DELAY))
                .execute((job, context) -> execute(UUID.fromString(job.getId())));
        scheduler = Scheduler.create(database, task)
                .threads(1)
                .pollingInterval(POLL_INTERVAL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(STOP_WAIT)
                .build();
    }

    /** Stores a queued plan and its job, in the caller's transaction. */
    StoredPlan add(StoredProgram program, Instant start, @Nullable LocalDate nightlyDate) {
        var plan = new StoredPlan();
        plan.program = program.name;
        plan.network = program.network;
        plan.nightlyDate = nightlyDate;
        add(plan, start, program.source, StoredFiles.lastUpload(), StoredEdits.read(program.edits));
        Audit.note(Action.PLAN_REQUESTED, plan.id, plan.program + ", from " + start);
        return plan;
    }

    /** Likewise for the draft that follows from edits. It keeps the program and the map of its basis. */
    StoredPlan add(StoredPlan basis, Instant start, Edits edits) {
        var plan = new StoredPlan();
        plan.program = basis.program;
        plan.network = basis.network;
        plan.networkVersion = basis.networkVersion;
        plan.basis = basis.id;
        return add(plan, start, basis.readProgramSource(), basis.readLastUpload(), edits);
    }

    private StoredPlan add(StoredPlan plan, Instant start, byte[] programSource, long lastUpload, Edits edits) {
        plan.id = UUID.randomUUID();
        plan.status = PlanStatus.QUEUED;
        plan.startsAt = start;
        plan.requestedAt = Instant.now();
        plan.persistWith(programSource, lastUpload, edits);
        scheduler.scheduleIfNotExists(task.instance(plan.id.toString()), plan.requestedAt);
        queued.fire(new Queued(plan.id));
        return plan;
    }

    private CompletionHandler<Void> execute(UUID plan) {
        try {
            return runner.run(plan)
                    ? new CompletionHandler.OnCompleteRemove<>()
                    : (outcome, job) -> job.reschedule(outcome, Instant.now());
        } catch (RuntimeException failure) {
            LOG.warnf("The run of plan %s will be tried again: %s", plan, Failures.cause(failure));
            throw failure;
        }
    }

    void start(@Observes StartupEvent start, Replica replica) {
        if (replica.has(ReplicaRole.PLANNER)) {
            scheduler.start();
        }
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) Queued run) {
        scheduler.triggerCheckForDueExecutions();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        scheduler.pause();
        runner.stop();
        scheduler.stop();
    }
}
