package org.arcfleet.service.tracking;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.tracking.Fix;
import org.arcfleet.planning.tracking.Whereabouts;
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.Paging;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.tracking.Services.Service;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/plans")
@Tag(name = "Progress")
@RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
public class ProgressResource {
    /**
     * How a plan's day is going.
     *
     * @param published the version that is out now
     * @param missed the tasks that vehicles have gone past on their present routes, with no report of service
     */
    public record PlanProgress(
            @Nullable UUID published, int servedTasks, List<VehicleProgress> vehicles, List<MissedTask> missed) {}

    /**
     * One vehicle on its present route. What only a report can tell is absent until there is one.
     *
     * @param step the number of the step that it is in, from 1; one past the last when it is done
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
            @Nullable Double heading) {}

    public record MissedTask(String segment, int pass, String street, String vehicle) {}

    private final Progress progress;

    ProgressResource(Progress progress) {
        this.progress = progress;
    }

    @GET
    @Path("/{id}/progress")
    @Transactional
    @Operation(summary = "Where a plan's vehicles are, in whichever version, and what they have missed")
    public PlanProgress progress(String id) {
        UUID original = StoredPlan.withId(StoredPlan.parseId(id)).firstVersion();
        List<Assignment> assignments = Assignment.inForce(original);
        Map<String, Whereabouts> whereabouts = progress.of(assignments);
        Set<TaskId> served = Services.ofPlan(original).keySet();
        Map<String, Long> counts = Services.countsOf(original);
        List<VehicleProgress> vehicles = new ArrayList<>();
        List<MissedTask> missed = new ArrayList<>();
        Set<TaskId> ahead = new HashSet<>();
        for (Assignment assignment : assignments) {
            List<Step> steps = progress.routeOf(assignment).steps();
            Whereabouts seen = whereabouts.get(assignment.vehicle);
            int first = seen == null ? 0 : seen.step();
            open(steps.subList(0, first), served)
                    .forEach(step -> missed.add(
                            new MissedTask(step.task().segment(), step.pass(), step.street(), assignment.vehicle)));
            List<Step> toDo = open(steps.subList(first, steps.size()), served);
            toDo.forEach(step -> ahead.add(step.task()));
            vehicles.add(view(assignment, steps, counts.getOrDefault(assignment.vehicle, 0L), toDo.size(), seen));
        }
        missed.removeIf(task -> ahead.contains(new TaskId(task.segment(), task.pass())));
        return new PlanProgress(
                StoredPlan.publishedVersion(original).map(plan -> plan.id).orElse(null),
                served.size(),
                vehicles,
                missed);
    }

    @GET
    @Path("/{id}/served")
    @Operation(summary = "List the tasks of a plan that have been served, in whichever version")
    public Page<Service> served(String id, @BeanParam Paging paging) {
        UUID original = StoredPlan.withId(StoredPlan.parseId(id)).firstVersion();
        return paging.of((first, count) -> Services.ofPlan(original, first, count), Function.<Service>identity());
    }

    private static List<Step> open(List<Step> steps, Set<TaskId> served) {
        return steps.stream()
                .filter(step -> step.action() == Step.Action.SERVE && !served.contains(step.task()))
                .toList();
    }

    private static VehicleProgress view(
            Assignment assignment, List<Step> steps, long servedTasks, int tasksAhead, @Nullable Whereabouts seen) {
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
                    null);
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
                assignment.acknowledgedAt,
                steps.size(),
                servedTasks,
                tasksAhead,
                seen.step() + 1,
                seen.time(),
                late,
                !seen.astray(),
                fix == null ? null : fix.at().lon(),
                fix == null ? null : fix.at().lat(),
                fix == null ? null : fix.heading());
    }
}
