package org.arcfleet.service.repairs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.common.Budget;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.Repair;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Program;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.ConflictRetry;
import org.arcfleet.service.background.ServicePace;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.dispatch.PlanPublisher;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.intake.KafkaBacklog;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.repairs.SituationReader.Gathered;
import org.arcfleet.service.tracking.SkippedTasks;
import org.arcfleet.service.tracking.StoredProgress;
import org.arcfleet.service.tracking.TrackingScheduler;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Repairs published plans. No transaction is open while a repair is worked out, and it is stored only if nothing has changed. */
@Singleton
public class PlanRepairs {
    private static final Logger LOG = Logger.getLogger(PlanRepairs.class);

    /** Reports that Kafka holds are waited for until none has been stored for so long. */
    private static final Duration BACKLOG_WAIT = Duration.ofSeconds(5);

    /** They are waited for so long in all, and as long again to be matched, which after a restart takes each vehicle's whole day. */
    private static final Duration TRACKING_WAIT = Duration.ofSeconds(20);

    /** Before an optional repair, the reports are watched for so long. Those of a fast simulation would outrun it. */
    private static final Duration PACE_WATCH = Duration.ofSeconds(1);

    private final KafkaBacklog backlog;

    private final StoredProgress progress;
    private final SituationReader situations;
    private final PlanPublisher publisher;
    private final ApiJson json;
    private final Clock clock;
    private final ServicePace pace;

    /**
     * What is asked for.
     *
     * @param draft the draft that an operator has approved, to be brought up to date and published
     */
    private record RepairOrder(
            UUID original, boolean thorough, @Nullable UUID draft, List<EditRequest> edits) {}

    PlanRepairs(
            KafkaBacklog backlog,
            StoredProgress progress,
            SituationReader situations,
            PlanPublisher publisher,
            ApiJson json,
            Clock clock,
            ServicePace pace) {
        this.pace = pace;
        this.clock = clock;
        this.backlog = backlog;

        this.progress = progress;
        this.situations = situations;
        this.publisher = publisher;
        this.json = json;
    }

    /** Gives the new version, or the published one if it holds. With {@code thorough}, missed work is taken up too. */
    public StoredPlan repair(UUID original, boolean thorough) throws InterruptedException {
        return carryOut(new RepairOrder(original, thorough, null, List.of()));
    }

    /** Changes the routes that are out as a dispatcher says. That waits for no approval. */
    public StoredPlan edit(UUID original, List<EditRequest> edits) throws InterruptedException {
        return carryOut(new RepairOrder(original, false, null, edits));
    }

    /** Publishes a repair that was waiting. The vehicles have moved on since, so it is worked out again from where they are. */
    public StoredPlan approve(StoredPlan draft) throws InterruptedException {
        return carryOut(new RepairOrder(draft.firstVersion(), draft.thorough, draft.id, List.of()));
    }

    private StoredPlan carryOut(RepairOrder order) throws InterruptedException {
        return ConflictRetry.untilStored(overdue -> {
            backlog.awaitDrained(BACKLOG_WAIT, TRACKING_WAIT);
            TrackingScheduler.awaitMatched(order.original(), TRACKING_WAIT);
            StoredPlan base = QuarkusTransaction.requiringNew()
                    .call(() -> StoredPlan.publishedVersion(order.original()))
                    .orElseThrow(() -> ApiException.conflict(
                            "no version of the plan " + order.original() + " is published any more"));
            Instant askedFor = base.recheckAt;
            Gathered gathered =
                    QuarkusTransaction.requiringNew().call(() -> situations.of(base, order.thorough(), order.edits()));
            Optional<Repair> repair = Repair.of(gathered.situation(), Budget.of(pace.repairSearch()));
            repair.ifPresent(made -> gathered.edits().check(gathered.situation().plan(), made.plan()));
            if (repair.filter(Repair::optional).isPresent()) {
                Thread.sleep(PACE_WATCH.toMillis());
                TrackingScheduler.awaitMatched(order.original(), TRACKING_WAIT);
            }
            return QuarkusTransaction.requiringNew().call(() -> {
                StoredPlan locked = StoredPlan.locked(base.id);
                Instant askedMeanwhile = Objects.equals(locked.recheckAt, askedFor) ? null : locked.recheckAt;
                Optional<StoredPlan> stored = store(
                        order, locked, gathered, repair.filter(each -> !isOvertaken(each, locked, gathered)), overdue);
                stored.ifPresent(plan -> plan.recheckBy(askedMeanwhile));
                return stored;
            });
        });
    }

    /** Routes that could have stayed are not changed for vehicles that have since driven past the point where the change begins. */
    private boolean isOvertaken(Repair repair, StoredPlan base, Gathered gathered) {
        return repair.optional()
                && FleetState.of(base, progress, clock.instant())
                        .now()
                        .isAfter(gathered.fleet().now().plus(Repair.LEAD));
    }

    /** Nothing if the plan, its conditions or the bookings of its vehicles have changed meanwhile. */
    private Optional<StoredPlan> store(
            RepairOrder order, StoredPlan base, Gathered gathered, Optional<Repair> repair, boolean overdue) {
        ConditionsSnapshot snapshot = gathered.snapshot();
        Program program = gathered.situation().program();
        if (base.status() != PlanStatus.PUBLISHED
                || !base.readEdits().equals(gathered.edits().before())
                || (repair.isPresent()
                        && !overdue
                        && ConditionsRevision.current() != snapshot.revision()
                        && !ConditionsSnapshot.of(base, program, gathered.network(), false)
                                .conditions()
                                .equals(snapshot.conditions()))) {
            return Optional.empty();
        }
        if (repair.isPresent()
                && !publisher.areBookedAsBefore(base, repair.get().changed(), gathered.bookings())) {
            return Optional.empty();
        }
        snapshot.noteIn(base, clock.instant());
        gathered.edits().store(base);
        RepairLease.release(base);
        base.reason = null;
        StoredPlan approved = order.draft() == null ? null : StoredPlan.withId(order.draft());
        if (approved != null && approved.status() != PlanStatus.DRAFT) {
            if (approved.status() == PlanStatus.PUBLISHED) {
                return Optional.of(approved);
            }
            throw approved.refuse("only a draft can be published");
        }
        List<StoredPlan> outdated =
                StoredPlan.list("original = ?1 and status = ?2", order.original(), PlanStatus.DRAFT);
        if (repair.isEmpty()) {
            outdated.stream()
                    .filter(draft -> !draft.thorough || draft.id.equals(order.draft()))
                    .forEach(draft -> draft.cancel("the published version needs no repair any more", clock.instant()));
            return Optional.of(Objects.requireNonNullElse(approved, base));
        }
        StoredPlan next = approved == null ? base.persistNextVersion(clock.instant()) : approved;
        outdated.stream().filter(draft -> !draft.id.equals(next.id)).forEach(draft -> draft.giveWayTo(next));
        next.thorough = order.thorough();
        snapshot.noteIn(next, clock.instant());
        write(next, repair.get(), gathered);
        if (approved != null || !order.edits().isEmpty() || program.runs().repairs() == Program.Repairs.AUTOMATIC) {
            publish(next, base, repair.get(), gathered.fleet());
        }
        return Optional.of(next);
    }

    private void write(StoredPlan next, Repair repair, Gathered gathered) {
        Map<String, PlanContent.KeptRoute> kept = new HashMap<>();
        repair.keptFrom()
                .forEach((vehicle, first) -> kept.put(
                        vehicle,
                        new PlanContent.KeptRoute(
                                Objects.requireNonNull(
                                                gathered.fleet().assignments().get(vehicle))
                                        .planId,
                                first)));
        PlanContent.store(next, repair.plan(), kept);
        next.figures = json.write(PlanFigures.of(repair.plan()));
        LOG.infof(
                "Version %d of plan %s changes %d routes",
                next.version, next.original, repair.changed().size());
    }

    private void publish(StoredPlan next, StoredPlan base, Repair repair, FleetState fleet) {
        Map<String, PlanPublisher.Takeover> takeovers = new HashMap<>();
        for (String vehicle : repair.changed()) {
            RouteProgress seen = fleet.reports().whereabouts().get(vehicle);
            Duration error = fleet.clockErrors().getOrDefault(vehicle, Duration.ZERO);
            takeovers.put(
                    vehicle,
                    new PlanPublisher.Takeover(
                            seen != null && seen.time().isAfter(fleet.now()) ? seen.time() : fleet.now(),
                            error.isNegative() ? error.negated() : Duration.ZERO));
        }
        Map<String, Route> routes =
                repair.plan().routes().stream().collect(Collectors.toMap(Route::vehicle, route -> route));
        for (Assignment assignment : publisher.publishRepair(next, base, takeovers)) {
            Route route = Objects.requireNonNull(routes.get(assignment.vehicle));
            route.steps().stream()
                    .map(Step::task)
                    .filter(fleet.reports().skippedBy(assignment.vehicle)::contains)
                    .forEach(task -> SkippedTasks.lift(assignment, task));
            RouteProgress seen = fleet.reports().whereabouts().get(assignment.vehicle);
            if (seen != null) {
                progress.begin(assignment, route, seen);
            }
        }
    }
}
