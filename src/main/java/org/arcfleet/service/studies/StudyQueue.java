package org.arcfleet.service.studies;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.UUID;
import javax.sql.DataSource;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.JobQueue;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.studies.RouteDesigner;

/** The queue of studies. It is not that of the plans, so no plan waits for a study. */
@Singleton
class StudyQueue {
    private final NetworkStore networks;

    private final JobQueue jobs;
    private final Clock clock;
    private final ApiJson json;

    StudyQueue(DataSource database, NetworkStore networks, StudyRunner runner, Clock clock, ApiJson json) {
        this.clock = clock;
        this.json = json;
        this.networks = networks;

        jobs = new JobQueue(database, runner);
    }

    /** Checks the study against its program and network, so that its faults show now, and then stores it with its job. */
    StoredStudy add(StudyKind kind, String programName, byte[] source) {
        var study = new StoredStudy();
        study.kind = kind;
        study.id = UUID.randomUUID();
        study.program = programName;

        study.requestedAt = clock.instant();
        var content = new StudyContent();
        content.studyId = study.id;
        content.source = source;
        QuarkusTransaction.requiringNew().run(() -> {
            StoredProgram program = StoredProgram.named(programName);
            study.network = program.network;
            content.programSource = program.source;
            content.edits = program.edits;
            content.lastUpload = StoredFiles.lastUpload();
        });
        LoadedNetwork network = networks.latest(study.network).orElseThrow();
        study.networkVersion = network.version();
        Object unused = kind == StudyKind.CALENDAR
                ? CalendarOrder.designer(study, content, network.network(), json)
                : new RouteDesigner(
                        network.network(), content.program(programName), content.study(), study.requestedAt);

        QuarkusTransaction.requiringNew().run(() -> {
            if (StoredProgram.locked(programName).isEmpty()) {
                throw ApiException.notFound("there is no program " + programName);
            }
            study.persistAndFlush();
            content.persist();
            jobs.add(study.id);
            Audit.note(kind.requested, study.id, programName);
        });
        jobs.wake();
        return study;
    }

    void start(@Observes StartupEvent start, Replica replica) {
        jobs.start(replica);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        jobs.stop();
    }
}
