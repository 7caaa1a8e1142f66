package org.arcfleet.service.live;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.DayAccount;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.intake.Condition;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.repairs.FleetState;
import org.arcfleet.service.tracking.ServedPasses;
import org.arcfleet.service.tracking.ServedPasses.Service;
import org.arcfleet.service.tracking.StoredProgress;
import org.arcfleet.streets.tracks.Fix;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/plans")
@Tag(name = "Progress")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class ProgressResource {
    /**
     * How a plan's day is going.
     *
     * @param published the version that is out now
     * @param tasks the day's work: the sum of those served, those ahead and those unserved
     * @param tasksAhead those ahead of vehicles that can serve them
     * @param missed the tasks that vehicles have skipped, or gone past with no credit, on their present routes
     * @param unserved by reason, every task that is neither served nor ahead, the missed ones too
     * @param conflicts why routes cannot be driven as they are. A repair ends them.
     * @param warnings what else a dispatcher should know, such as a wrong clock
     * @param missingTheirCycle the segments whose present wait is going to be over 5 minutes longer than their cycle
     */
    public record PlanProgress(
            @Nullable UUID published,
            int tasks,
            int servedTasks,
            int tasksAhead,
            List<VehicleProgress> vehicles,
            List<MissedTask> missed,
            List<UnservedWork> unserved,
            List<String> conflicts,
            List<String> warnings,
            List<String> missingTheirCycle) {}

    public record UnservedWork(UnservedEntry.Cause cause, String reason, List<UnservedTask> tasks) {}

    public record UnservedTask(String segment, int pass, String street) {}

    /**
     * One vehicle on its present route. What only a report can tell is absent until there is one.
     *
     * @param assignment of a route of several shifts, the first. Its steps are counted on through the later ones.
     * @param acknowledgedAt by the crew that has the vehicle
     * @param step the number of the step that it is in, from 1; one past the last when it is done
     * @param expectedSince from when reports are to be expected: the start of its work, or its return to service
     */
    public record VehicleProgress(
            String vehicle,
            long assignment,
            @Nullable Instant acknowledgedAt,
            int steps,
            long servedTasks,
            long tasksAhead,
            @Nullable Integer step,
            @Nullable Instant reportedAt,
            @Nullable Long lateSeconds,
            @Nullable Boolean onRoute,
            @Nullable Double lon,
            @Nullable Double lat,
            @Nullable Double heading,
            Instant expectedSince) {}

    public record MissedTask(String segment, int pass, String street, String vehicle) {}

    private final StoredProgress progress;
    private final DayAccounts accounts;
    private final Clock clock;

    ProgressResource(StoredProgress progress, DayAccounts accounts, Clock clock) {
        this.clock = clock;
        this.accounts = accounts;
        this.progress = progress;
    }

    @GET
    @Path("/{id}/progress")
    @Transactional
    @Compressed
    @Operation(
            summary =
                    "Where a plan's vehicles are, in whichever version, and which of its tasks are served, ahead and unserved")
    public PlanProgress progress(String id) {
        // A repair changes the plan and its assignments together, and they must be seen together.
        Panache.getSession()
                .createNativeMutationQuery("set transaction isolation level repeatable read")
                .executeUpdate();
        StoredPlan asked = StoredPlan.withId(StoredPlan.parseId(id));
        StoredPlan published = StoredPlan.publishedVersion(asked.firstVersion()).orElse(null);
        FleetState fleet = FleetState.of(asked, progress, clock.instant());
        int served = fleet.reports().served().size();
        if (published == null) {
            return new PlanProgress(
                    null, served, served, 0, List.of(), List.of(), List.of(), List.of(), List.of(), List.of());
        }
        DayAccounts.WithWarnings day = accounts.of(published, fleet);
        DayAccount account = day.account();
        Map<String, Instant> starts = Assignment.firstStartsIn(asked.firstVersion());
        Map<String, Instant> returns =
                Condition.returnsToService(fleet.assignments().keySet(), fleet.now());
        Map<String, Long> counts = ServedPasses.countsOf(asked.firstVersion());
        return new PlanProgress(
                published.id,
                served + account.tasksAhead() + account.unserved().size(),
                served,
                account.tasksAhead(),
                fleet.assignments().values().stream()
                        .map(assignment -> view(
                                assignment,
                                progress.routeOf(assignment).steps(),
                                counts.getOrDefault(assignment.vehicle, 0L),
                                account.tasksOnRoute(assignment.vehicle),
                                fleet.reports().whereabouts().get(assignment.vehicle),
                                Collections.max(List.of(
                                        starts.getOrDefault(assignment.vehicle, published.startsAt),
                                        returns.getOrDefault(assignment.vehicle, Instant.EPOCH)))))
                        .toList(),
                account.missed().stream()
                        .map(miss -> new MissedTask(
                                miss.step().task().segment(),
                                miss.step().pass(),
                                miss.step().street(),
                                miss.vehicle()))
                        .toList(),
                byReason(account.unserved()),
                account.conflicts(),
                day.warnings(),
                day.missingTheirCycle());
    }

    @GET
    @Path("/{id}/served")
    @Operation(summary = "List the tasks of a plan that have been served, in whichever version")
    public Page<Service> served(String id, @BeanParam PageRequest paging) {
        UUID original = StoredPlan.withId(StoredPlan.parseId(id)).firstVersion();
        return paging.of((first, count) -> ServedPasses.ofPlan(original, first, count), Function.<Service>identity());
    }

    private static List<UnservedWork> byReason(List<DayAccount.OpenTask> tasks) {
        Map<DayAccount.OpenReason, List<UnservedTask>> groups = new LinkedHashMap<>();
        tasks.forEach(open -> groups.computeIfAbsent(open.reason(), unused -> new ArrayList<>())
                .add(new UnservedTask(open.task().segment(), open.task().pass(), open.street())));
        return groups.entrySet().stream()
                .map(group ->
                        new UnservedWork(group.getKey().cause(), group.getKey().text(), group.getValue()))
                .toList();
    }

    private static VehicleProgress view(
            Assignment assignment,
            List<Step> steps,
            long servedTasks,
            int tasksAhead,
            @Nullable RouteProgress seen,
            Instant since) {
        if (seen == null) {
            return new VehicleProgress(
                    assignment.vehicle,
                    assignment.sequence,
                    assignment.acknowledgedAt,
                    steps.size(),
                    servedTasks,
                    tasksAhead,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    since);
        }
        Fix fix = seen.fix();
        long late = seen.step() == steps.size()
                ? 0
                : Math.max(
                        0,
                        Duration.between(steps.get(seen.step()).end(), seen.time())
                                .toSeconds());
        return new VehicleProgress(
                assignment.vehicle,
                assignment.sequence,
                assignment.entryAt(seen.step()).acknowledgedAt,
                steps.size(),
                servedTasks,
                tasksAhead,
                seen.step() + 1,
                seen.time(),
                late,
                !seen.astray(),
                fix == null ? null : fix.at().lon(),
                fix == null ? null : fix.at().lat(),
                fix == null ? null : fix.heading(),
                since);
    }
}
