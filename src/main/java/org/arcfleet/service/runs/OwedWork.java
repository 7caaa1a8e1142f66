package org.arcfleet.service.runs;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arcfleet.operations.repair.DayAccount;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.repairs.FleetState;
import org.arcfleet.service.tracking.ServedPasses;
import org.arcfleet.service.tracking.StoredProgress;

/** What a calendar's earlier days have left undone, for a plan to make up. */
@Singleton
class OwedWork {
    /** The others would be no different on another day. */
    private static final Set<UnservedEntry.Cause> PASSING = Set.of(
            UnservedEntry.Cause.CLOSED,
            UnservedEntry.Cause.CUT_OFF_BY_CLOSURE,
            UnservedEntry.Cause.FLEET_TOO_SMALL,
            UnservedEntry.Cause.MISSED);

    private static final Duration LOOK_BACK = Duration.ofDays(35);

    private final NetworkStore networks;
    private final StoredProgress progress;

    OwedWork(NetworkStore networks, StoredProgress progress) {
        this.networks = networks;
        this.progress = progress;
    }

    /**
     * Notes it in the plan, in the caller's transaction. It comes from the plans of the same run that have ended since the last of them
     * was requested, since that one has taken on what was known before.
     */
    void noteIn(StoredPlan plan) {
        Program program = plan.readUneditedProgram();
        WorkCalendar calendar = program.work().calendar();
        if (calendar == null) {
            return;
        }
        Function<StoredPlan, WorkCalendar.DailyRun> runOf =
                own -> calendar.runAt(LocalTime.ofInstant(own.startsAt, program.zone()));
        List<StoredPlan> earlier = StoredPlan.<StoredPlan>list(
                        "program = ?1 and status = ?2 and startsAt < ?3 and startsAt > ?4 order by startsAt desc",
                        plan.program,
                        PlanStatus.PUBLISHED,
                        plan.startsAt,
                        plan.startsAt.minus(LOOK_BACK))
                .stream()
                .filter(other -> runOf.apply(other).equals(runOf.apply(plan)))
                .toList();
        Set<WorkCalendar.OwedPass> owed = new HashSet<>();
        if (!earlier.isEmpty()) {
            Instant known = StoredPlan.withId(earlier.get(0).firstVersion()).requestedAt;
            earlier.stream()
                    .filter(other -> end(other).isAfter(known) && !end(other).isAfter(plan.requestedAt))
                    .flatMap(this::leftBy)
                    .forEach(task -> owed.add(new WorkCalendar.OwedPass(task.segment(), task.pass())));
        }
        plan.writeOwed(owed);
    }

    private static Instant end(StoredPlan published) {
        return Collections.max(List.of(requireNonNull(published.endsAt), requireNonNull(published.shiftsEndAt)));
    }

    /** A vehicle that has never reported is taken to have driven its route. */
    private Stream<TaskId> leftBy(StoredPlan plan) {
        FleetState fleet = FleetState.of(plan, progress, end(plan));
        var account = new DayAccount(
                networks.version(plan.network, requireNonNull(plan.networkVersion))
                        .network(),
                Conditions.NONE,
                fleet.routes(),
                PlanContent.load(plan.id, List.of()).orElseThrow().unserved(),
                fleet.reports(),
                fleet.now());
        List<TaskId> left = Stream.concat(
                        account.unserved().stream()
                                .filter(open -> PASSING.contains(open.reason().cause()))
                                .map(DayAccount.OpenTask::task),
                        fleet.routes().values().stream()
                                .filter(route -> fleet.reports().whereabouts().containsKey(route.vehicle()))
                                .flatMap(route -> route.steps().stream())
                                .filter(step -> step.action() == Step.Action.SERVE)
                                .map(Step::task))
                .filter(task -> !fleet.reports().served().containsKey(task))
                .toList();
        Map<TaskId, Instant> lastServed = ServedPasses.lastOf(
                plan.program, left.stream().map(TaskId::segment).distinct().toList());
        return left.stream()
                .filter(task -> lastServed.getOrDefault(task, Instant.MIN).isBefore(plan.startsAt));
    }
}
