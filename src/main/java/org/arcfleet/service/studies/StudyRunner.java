package org.arcfleet.service.studies;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.program.Study;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.JobKind;
import org.arcfleet.service.background.JobRunner;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.studies.RouteDesigner;
import org.arcfleet.studies.StudyResult;
import org.jboss.logging.Logger;

/** Makes a queued study. */
@Singleton
class StudyRunner extends JobRunner<StoredStudy> {
    private static final Logger LOG = Logger.getLogger(StudyRunner.class);

    private static final JobKind STUDIES = new JobKind("study", "study", "studies", "study_jobs", 3);

    private final NetworkStore networks;
    private final ApiJson json;

    StudyRunner(NetworkStore networks, ApiJson json, Clock clock) {
        super(STUDIES, clock);
        this.networks = networks;
        this.json = json;
    }

    @Override
    protected Optional<StoredStudy> locked(UUID id) {
        return StoredStudy.lockedIfThere(id);
    }

    @Override
    protected void work(StoredStudy claimed, ProgressListener progress, BooleanSupplier cancelled) {
        LOG.infof("Studying the routes of %s, as study %s", claimed.program, claimed.id);
        store(claimed, design(claimed, progress, cancelled));
    }

    /** It takes half of the cores, and leaves the others to plans and repairs. */
    private StudyResult design(StoredStudy claimed, ProgressListener progress, BooleanSupplier cancelled) {
        progress.report(0, "loading the network");
        StudyContent content = QuarkusTransaction.requiringNew().call(() -> StudyContent.of(claimed.id));
        Study study = content.study();
        var designer = new RouteDesigner(
                networks.version(claimed.network, claimed.networkVersion).network(),
                content.program(claimed.program),
                study,
                claimed.requestedAt);
        Budget budget = Budget.of(study.searchTime()).cancelledWhen(cancelled);
        return designer.design(budget.withThreads((budget.threads() + 1) / 2), progress);
    }

    private void store(StoredStudy claimed, StudyResult design) {
        List<StudyPlan> plans = design.plans().entrySet().stream()
                .map(plan -> StudyPlan.of(claimed.id, plan.getKey(), plan.getValue()))
                .toList();
        ifStillOurs(claimed, study -> {
            StudyPlan.persist(plans);
            StudyContent.of(study.id).figures = json.write(design.figures());
            study.conclusions = json.write(design.figures().conclusions());
            study.finish(StudyStatus.DONE, clock.instant());
        });
    }
}
