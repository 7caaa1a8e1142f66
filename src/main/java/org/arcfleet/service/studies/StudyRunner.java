package org.arcfleet.service.studies;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.JobKind;
import org.arcfleet.service.background.JobRunner;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.RouteDesigner;
import org.arcfleet.studies.StudyResult;
import org.arcfleet.studies.calendars.CalendarDesigner;
import org.arcfleet.studies.calendars.PlannedCalendar;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Makes a queued study or calendar. */
@Singleton
class StudyRunner extends JobRunner<StoredStudy> {
    private static final Logger LOG = Logger.getLogger(StudyRunner.class);

    private static final JobKind STUDIES = new JobKind("study", "study", "studies", "study_jobs", 3);

    /** A calendar gets its program's search time for each day, up to so many. */
    private static final int MOST_SEARCH_TIMES = 5;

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
        LOG.infof("Working on the %s %s of %s", claimed.kind.word, claimed.id, claimed.program);
        progress.report(0, "loading the network");
        StudyContent content = QuarkusTransaction.requiringNew().call(() -> StudyContent.of(claimed.id));
        Network network =
                networks.version(claimed.network, claimed.networkVersion).network();
        Program program = content.program(claimed.program);
        if (claimed.kind == StudyKind.CALENDAR) {
            CalendarDesigner designer = CalendarOrder.designer(claimed, content, network, json);
            PlannedCalendar calendar = designer.design(
                    budget(
                            program.runs().searchTime().multipliedBy(Math.min(designer.planCount(), MOST_SEARCH_TIMES)),
                            cancelled),
                    progress);
            store(
                    claimed,
                    calendar.plans(),
                    calendar.figures(),
                    calendar.figures().conclusions(),
                    json.write(calendar.days()));
        } else {
            Study study = content.study();
            StudyResult design = new RouteDesigner(network, program, study, claimed.requestedAt)
                    .design(budget(study.searchTime(), cancelled), progress);
            store(claimed, design.plans(), design.figures(), design.figures().conclusions(), null);
        }
    }

    /** It takes half of the cores, and leaves the others to plans and repairs. */
    private static Budget budget(Duration time, BooleanSupplier cancelled) {
        Budget budget = Budget.of(time).cancelledWhen(cancelled);
        return budget.withThreads((budget.threads() + 1) / 2);
    }

    private void store(
            StoredStudy claimed,
            Map<String, Plan> byKey,
            Object figures,
            List<String> conclusions,
            @Nullable String days) {
        List<StudyPlan> plans = byKey.entrySet().stream()
                .map(plan -> StudyPlan.of(claimed.id, plan.getKey(), plan.getValue()))
                .toList();
        ifStillOurs(claimed, study -> {
            StudyPlan.persist(plans);
            StudyContent content = StudyContent.of(study.id);
            content.figures = json.write(figures);
            content.days = days;
            study.conclusions = json.write(conclusions);
            study.finish(StudyStatus.DONE, clock.instant());
        });
    }
}
