package org.arcfleet.service.tracking;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.streets.tracks.Fix;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/vehicles")
@Tag(name = "Progress")
public class PositionResource {
    /**
     * Where a vehicle is on the route that it should drive now. All is absent until it has reported on that route.
     *
     * @param step the number of the step that it is in, from 1
     * @param metres how far it has come since the beginning of that step
     * @param likelyStep while it is off its route, the number of another step that it seems to follow
     * @param skipped the numbers of the steps that its crew has said it leaves
     */
    public record VehiclePosition(
            @Nullable Long assignment,
            @Nullable Instant reportedAt,
            @Nullable Integer step,
            @Nullable Double metres,
            @Nullable Boolean onRoute,
            @Nullable Double lon,
            @Nullable Double lat,
            @Nullable Integer likelyStep,
            @Nullable List<Integer> skipped) {
        static final VehiclePosition UNKNOWN =
                new VehiclePosition(null, null, null, null, null, null, null, null, null);

        static VehiclePosition of(Assignment assignment, RouteProgress seen, List<Integer> skipped) {
            int first = assignment.firstStepOf(assignment.sequence);
            Integer likely = seen.likelyStep();
            Fix fix = seen.fix();
            return new VehiclePosition(
                    assignment.sequence,
                    seen.time(),
                    seen.step() - first + 1,
                    seen.metres(),
                    !seen.astray(),
                    fix == null ? null : fix.at().lon(),
                    fix == null ? null : fix.at().lat(),
                    likely == null || likely < first ? null : likely - first + 1,
                    skipped);
        }
    }

    private final SecurityIdentity identity;
    private final StoredProgress progress;
    private final Clock clock;

    PositionResource(SecurityIdentity identity, StoredProgress progress, Clock clock) {
        this.clock = clock;
        this.identity = identity;
        this.progress = progress;
    }

    @GET
    @Path("/{id}/position")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER, RoleNames.DRIVER})
    @Operation(summary = "How far a vehicle has come on its route, by its reports")
    public VehiclePosition position(String id) {
        Caller.of(identity).checkMaySee(id);
        return Assignment.current(id, clock.instant())
                .flatMap(assignment -> Optional.ofNullable(
                                progress.of(List.of(assignment.entryAt(0))).get(id))
                        .filter(seen -> seen.step() >= assignment.firstStepOf(assignment.sequence))
                        .map(seen -> VehiclePosition.of(assignment, seen, skippedSteps(assignment))))
                .orElse(VehiclePosition.UNKNOWN);
    }

    private List<Integer> skippedSteps(Assignment assignment) {
        Set<TaskId> skipped = SkippedTasks.ofPlan(assignment.original).getOrDefault(assignment.vehicle, Set.of());
        List<Step> steps = skipped.isEmpty()
                ? List.of()
                : progress.routeOf(assignment.entryAt(0)).steps();
        int first = assignment.firstStepOf(assignment.sequence);
        return IntStream.range(first, Math.min(steps.size(), assignment.endStepOf(assignment.sequence, steps.size())))
                .filter(index -> skipped.contains(steps.get(index).task()))
                .map(index -> index - first + 1)
                .boxed()
                .toList();
    }
}
