package org.arcfleet.service.runs;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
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
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.background.RunWatch;
import org.arcfleet.service.dispatch.PlanPublisher;
import org.arcfleet.service.intake.KafkaBacklog;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.repairs.ConditionsSnapshot;
import org.arcfleet.service.repairs.DraftAmendment;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes a queued plan to its end: a draft, a published plan or a failure. No transaction is open while it solves. */
@Singleton
class PlanRunner {
    private static final Logger LOG = Logger.getLogger(PlanRunner.class);

    /** A run that kills its process must not go on to kill every replica, for ever. */
    private static final int MAX_ATTEMPTS = 5;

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
    private volatile boolean stopping;

    PlanRunner(
            NetworkStore networks, KafkaBacklog backlog, PlanPublisher publisher, ApiJson json, MeterRegistry metrics) {
        this.metrics = metrics;
        this.networks = networks;
        this.backlog = backlog;
        this.publisher = publisher;
        this.json = json;
    }

    /** Cuts the run in hand short, for another process to make. */
    void stop() {
        stopping = true;
    }

    /** Gives false if the run was cut short and is still to be made. Throws if the database is away. */
    boolean run(UUID id) {
        Optional<StoredPlan> claim = QuarkusTransaction.requiringNew().call(() -> claim(id));
        if (claim.isEmpty()) {
            return true;
        }
        StoredPlan claimed = claim.get();
        LOG.infof("Planning %s for %s, as plan %s", claimed.program, claimed.startsAt, id);
        long begun = System.nanoTime();
        String outcome = "failed";
        try (var watch = new RunWatch((fraction, stage) -> StoredPlan.update(
                "progress = ?1, stage = ?2 where id = ?3 and attempts = ?4 and status = ?5",
                fraction,
                stage,
                id,
                claimed.attempts,
                PlanStatus.SOLVING))) {
            solve(claimed, watch);
            outcome = "done";
        } catch (CancellationException | InterruptedException cutShort) {
            outcome = "cut-short";
            return !ifStillOurs(claimed, plan -> plan.status = PlanStatus.QUEUED);
        } catch (BadInputException problem) {
            fail(claimed, problem.getMessage());
        } catch (OutOfMemoryError problem) {
            fail(claimed, "the planner ran out of memory. Give it more, such as with JAVA_OPTS=-Xmx8g.");
        } catch (RuntimeException | StackOverflowError | AssertionError defect) {
            if (defect instanceof RuntimeException outage && FailureKinds.isOutage(outage)) {
                outcome = "cut-short";
                throw outage;
            }
            LOG.errorf(defect, "The run of plan %s broke", id);
            fail(claimed, "the planner failed: " + FailureKinds.cause(defect));
        } finally {
            metrics.timer("arcfleet.run.duration", "program", claimed.program, "outcome", outcome)
                    .record(Duration.ofNanos(System.nanoTime() - begun));
        }
        return true;
    }

    private static Optional<StoredPlan> claim(UUID id) {
        StoredPlan plan = StoredPlan.locked(id);
        if (!plan.status.isPending()) {
            return Optional.empty();
        }
        if (plan.attempts >= MAX_ATTEMPTS) {
            plan.finish(PlanStatus.FAILED, "the run was begun " + MAX_ATTEMPTS + " times, and cut short each time");
            return Optional.empty();
        }
        plan.attempts++;
        plan.status = PlanStatus.SOLVING;
        return Optional.of(plan);
    }

    private void solve(StoredPlan claimed, RunWatch watch) throws InterruptedException {
        BooleanSupplier cancelled = () -> stopping || watch.isUnwanted();
        Program program = QuarkusTransaction.requiringNew().call(claimed::readProgram);
        watch.report(0, "loading the network");
        UUID basis = claimed.basis;
        LoadedNetwork network = basis == null
                ? networks.latest(claimed.network).orElseThrow()
                : networks.version(claimed.network, requireNonNull(claimed.networkVersion));
        Optional<Plan> earlier = QuarkusTransaction.requiringNew()
                .call(() -> basis == null ? PlanContent.previousOf(claimed.program, program) : PlanContent.load(basis));
        watch.report(0, "taking in events");
        boolean complete = backlog.awaitStored(BACKLOG_WAIT, cancelled);
        Conditions conditions = QuarkusTransaction.requiringNew()
                .call(() -> ConditionsSnapshot.of(claimed, program, network, true))
                .conditions();
        var request = new PlanRequest(
                network.network(),
                program,
                complete ? conditions : conditions.withWarning(EVENTS_MISSING),
                claimed.startsAt,
                earlier.map(PreviousRoutes::of).orElse(PreviousRoutes.NONE));
        if (basis == null) {
            Plan plan =
                    Planner.plan(request, Budget.of(program.runs().searchTime()).cancelledWhen(cancelled), watch);
            store(claimed, program, network, plan, conditions, cancelled);
        } else {
            Edits edits = QuarkusTransaction.requiringNew().call(claimed::readEdits);
            Budget budget = Budget.of(Collections.min(List.of(program.runs().searchTime(), EDIT_SEARCH_TIME)))
                    .cancelledWhen(cancelled);
            store(
                    claimed,
                    program,
                    network,
                    EditedDraft.of(request, earlier.orElseThrow(), edits, budget, watch),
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
        Plan plan = solved;
        Conditions conditions = madeUnder;
        for (int tries = 1; ; tries++) {
            backlog.awaitStored(LATE_BACKLOG_WAIT, cancelled);
            DraftAmendment amended = DraftAmendment.of(claimed, network, plan, conditions);
            boolean lastTry = tries >= DraftAmendment.MAX_TRIES;
            String figures = json.write(PlanFigures.of(amended.plan()));
            var outdated = new AtomicBoolean();
            ifStillOurs(claimed, stored -> {
                outdated.set(!amended.isCurrent(claimed, lastTry));
                if (!outdated.get()) {
                    stored.networkVersion = network.version();
                    stored.figures = figures;
                    finish(stored, program, amended);
                }
            });
            if (!outdated.get()) {
                return;
            }
            plan = amended.plan();
            conditions = amended.snapshot().conditions();
        }
    }

    private void finish(StoredPlan stored, Program program, DraftAmendment amended) {
        Plan plan = amended.plan();
        PlanContent.store(stored, plan, Map.of());
        amended.noteIn(stored);
        stored.shiftsEndAt = stored.startsAt.plus(program.longestShift());
        stored.finish(PlanStatus.DRAFT, null);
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

    private static void fail(StoredPlan claimed, @Nullable String reason) {
        LOG.warnf("Plan %s of %s failed: %s", claimed.id, claimed.program, reason);
        ifStillOurs(claimed, plan -> plan.finish(PlanStatus.FAILED, reason));
    }

    /** Changes the plan in one transaction, unless it has been cancelled or taken over since the claim. */
    private static boolean ifStillOurs(StoredPlan claimed, Consumer<StoredPlan> change) {
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredPlan plan = StoredPlan.locked(claimed.id);
            boolean ours = plan.status == PlanStatus.SOLVING && plan.attempts == claimed.attempts;
            if (ours) {
                change.accept(plan);
            }
            return ours;
        });
    }
}
