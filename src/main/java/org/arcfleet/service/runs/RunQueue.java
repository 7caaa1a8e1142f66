package org.arcfleet.service.runs;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import javax.sql.DataSource;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.operations.storms.PhaseTerms;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.background.JobQueue;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredEdits;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredMaster;
import org.arcfleet.service.programs.StoredProgram;
import org.jspecify.annotations.Nullable;

/** The queue of runs. A replica takes one at a time, since a run uses all of its cores. */
@Singleton
public class RunQueue {
    record Queued(UUID plan) {}

    private final Event<Queued> queued;
    private final JobQueue jobs;
    private final Clock clock;

    RunQueue(DataSource database, PlanRunner runner, Event<Queued> queued, Clock clock) {
        this.clock = clock;

        this.queued = queued;
        jobs = new JobQueue(database, runner);
    }

    /** Stores a queued plan and its job, in the caller's transaction. */
    StoredPlan add(StoredProgram program, Instant start, @Nullable LocalDate nightlyDate) {
        var plan = new StoredPlan();
        plan.program = program.name;
        plan.network = program.network;
        plan.nightlyDate = nightlyDate;
        add(plan, start, program.source, StoredFiles.lastUpload(), StoredEdits.read(program.edits));
        plan.writeMaster(program.masterId);
        Audit.note(AuditAction.PLAN_REQUESTED, plan.id, plan.program + ", from " + start);
        return plan;
    }

    /** Likewise for a phase of a storm. */
    public StoredPlan addPhase(StoredProgram program, Instant start, PhaseTerms terms) {
        StoredPlan plan = add(program, start, null);
        plan.writePhaseTerms(terms);
        return plan;
    }

    /** Likewise for the draft that follows from edits. It keeps the program and the map of its basis. */
    StoredPlan add(StoredPlan basis, Instant start, Edits edits, Edits ofProgram) {
        var plan = new StoredPlan();
        plan.program = basis.program;
        plan.network = basis.network;
        plan.networkVersion = basis.networkVersion;
        plan.basis = basis.id;
        add(plan, start, basis.readProgramSource(), basis.readLastUpload(), edits);
        plan.writeEdits(edits, ofProgram);
        plan.writePhaseTerms(basis.readPhaseTerms());
        plan.writeMaster(basis.readMaster().map(StoredMaster::id).orElse(null));
        plan.writeOwed(basis.readOwed());
        return plan;
    }

    private void add(StoredPlan plan, Instant start, byte[] programSource, long lastUpload, Edits edits) {
        plan.id = UUID.randomUUID();

        plan.startsAt = start;
        plan.requestedAt = clock.instant();
        plan.persistWith(programSource, lastUpload, edits);
        jobs.add(plan.id);
        queued.fire(new Queued(plan.id));
    }

    void start(@Observes StartupEvent start, Replica replica) {
        jobs.start(replica);
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) Queued run) {
        jobs.wake();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        jobs.stop();
    }
}
