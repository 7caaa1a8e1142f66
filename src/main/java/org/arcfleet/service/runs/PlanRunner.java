package org.arcfleet.service.runs;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.operations.edit.EditedDraft;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.ConflictRetry;
import org.arcfleet.service.background.JobKind;
import org.arcfleet.service.background.JobRunner;
import org.arcfleet.service.background.ServicePace;
import org.arcfleet.service.dispatch.PlanPublisher;
import org.arcfleet.service.intake.KafkaBacklog;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.repairs.ConditionsSnapshot;
import org.arcfleet.service.repairs.DraftAmendment;
import org.arcfleet.service.studies.MasterRoutes;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Makes a queued plan into a draft, and publishes that if its program says so. */
@Singleton
class PlanRunner extends JobRunner<StoredPlan> {
    private static final Logger LOG = Logger.getLogger(PlanRunner.class);

    private static final JobKind PLANS = new JobKind("plan", "run", "plans", "scheduled_tasks", 5);

    /** After this, routes that may lack the latest events are better than no routes. */
    private static final Duration BACKLOG_WAIT = Duration.ofMinutes(2);

    private static final Duration LATE_BACKLOG_WAIT = Duration.ofSeconds(5);
    /** A dispatcher is waiting for it. */
    private static final Duration EDIT_SEARCH_TIME = Duration.ofSeconds(5);

    private static final String EVENTS_MISSING =
            "Kafka could not confirm that all events were taken in. Recent closures or demand may be missing.";

    private final NetworkStore networks;
    private final KafkaBacklog backlog;
    private final PlanPublisher publisher;
    private final ApiJson json;
    private final MeterRegistry metrics;
    private final ServicePace pace;
    private final OwedWork owed;

    PlanRunner(
            NetworkStore networks,
            KafkaBacklog backlog,
            PlanPublisher publisher,
            ApiJson json,
            MeterRegistry metrics,
            Clock clock,
            ServicePace pace,
            OwedWork owed) {
        super(PLANS, clock);
        this.owed = owed;
        this.pace = pace;
        this.metrics = metrics;
        this.networks = networks;
        this.backlog = backlog;
        this.publisher = publisher;
        this.json = json;
    }

    @Override
    protected Optional<StoredPlan> locked(UUID id) {
        return Optional.of(StoredPlan.locked(id));
    }

    @Override
    protected void attempted(StoredPlan claimed, String outcome, Duration taken) {
        metrics.timer("arcfleet.run.duration", "program", claimed.program, "outcome", outcome)
                .record(taken);
    }

    @Override
    protected void work(StoredPlan claimed, ProgressListener progress, BooleanSupplier cancelled)
            throws InterruptedException {
        LOG.infof("Planning %s for %s, as plan %s", claimed.program, claimed.startsAt, claimed.id);
        UUID basis = claimed.basis;
        progress.report(0, "taking in events");
        boolean complete = backlog.awaitStored(BACKLOG_WAIT, cancelled);
        if (basis == null) {
            QuarkusTransaction.requiringNew().run(() -> owed.noteIn(claimed));
        }
        Program program = QuarkusTransaction.requiringNew().call(claimed::readProgram);
        progress.report(0, "loading the network");
        LoadedNetwork network = basis == null
                ? networks.latest(claimed.network).orElseThrow()
                : networks.version(claimed.network, requireNonNull(claimed.networkVersion));
        Optional<PreviousRoutes> master = QuarkusTransaction.requiringNew()
                .call(() -> claimed.readMaster()
                        .filter(unused -> basis == null && claimed.readPhaseTerms() == null)
                        .flatMap(own -> MasterRoutes.of(own, program, claimed.startsAt)));
        Optional<Plan> earlier = QuarkusTransaction.requiringNew()
                .call(() -> basis != null
                        ? PlanContent.load(basis)
                        : master.isPresent() ? Optional.empty() : PlanContent.previousOf(claimed.program, program));
        Conditions conditions = QuarkusTransaction.requiringNew()
                .call(() -> ConditionsSnapshot.of(claimed, program, network, true))
                .conditions();
        var request = new PlanRequest(
                network.network(),
                program,
                complete ? conditions : conditions.withWarning(EVENTS_MISSING),
                claimed.startsAt,
                master.map(routes -> routes.on(network.network()))
                        .or(() -> earlier.map(PreviousRoutes::of))
                        .orElse(PreviousRoutes.NONE));
        if (basis == null) {
            Budget budget = Budget.of(program.runs().searchTime()).cancelledWhen(cancelled);
            Plan plan = master.isPresent()
                    ? Planner.fromMaster(request, budget, progress)
                    : Planner.plan(request, budget, progress);
            store(claimed, program, network, plan, conditions, cancelled);
        } else {
            Edits edits = QuarkusTransaction.requiringNew().call(claimed::readEdits);
            Budget budget = Budget.of(Collections.min(List.of(program.runs().searchTime(), EDIT_SEARCH_TIME)))
                    .cancelledWhen(cancelled);
            store(
                    claimed,
                    program,
                    network,
                    EditedDraft.of(request, earlier.orElseThrow(), edits, budget, progress),
                    null,
                    cancelled);
        }
    }

    /** Brings the plan up to date with what has come since the conditions that it was made under, if those are known. */
    private void store(
            StoredPlan claimed,
            Program program,
            LoadedNetwork network,
            Plan solved,
            @Nullable Conditions madeUnder,
            BooleanSupplier cancelled)
            throws InterruptedException {
        var latest = new AtomicReference<DraftAmendment>();
        ConflictRetry.untilStored(overdue -> {
            backlog.awaitStored(LATE_BACKLOG_WAIT, cancelled);
            DraftAmendment earlier = latest.get();
            DraftAmendment amended = earlier == null
                    ? DraftAmendment.of(claimed, network, solved, madeUnder, pace.repairSearch())
                    : DraftAmendment.of(
                            claimed, network, earlier.plan(), earlier.snapshot().conditions(), pace.repairSearch());
            latest.set(amended);
            String figures = json.write(PlanFigures.of(amended.plan()));
            var outdated = new AtomicBoolean();
            ifStillOurs(claimed, stored -> {
                outdated.set(!amended.isCurrent(claimed, overdue));
                if (!outdated.get()) {
                    stored.networkVersion = network.version();
                    stored.figures = figures;
                    finish(stored, program, amended);
                }
            });
            return outdated.get() ? Optional.empty() : Optional.of(amended);
        });
    }

    private void finish(StoredPlan stored, Program program, DraftAmendment amended) {
        Plan plan = amended.plan();
        PlanContent.store(stored, plan, Map.of());
        amended.noteIn(stored, clock.instant());
        stored.shiftsEndAt = stored.startsAt.plus(program.horizon());
        stored.becomeDraft(clock.instant());
        LOG.infof(
                "Plan %s has %d routes, and leaves %d tasks out",
                stored.id, plan.routes().size(), plan.unserved().size());
        if (program.runs().publish() == Program.Publish.AUTOMATIC && stored.basis == null) {
            publisher.publishAutomatically(stored).ifPresent(obstacle -> {
                stored.reason = "it was not published, because " + obstacle;
                LOG.warnf("Plan %s stays a draft: %s", stored.id, obstacle);
            });
        }
    }
}
