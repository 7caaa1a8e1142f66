package org.arcfleet.operations.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.OnwardRoutes;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.UnservedReasons;
import org.arcfleet.planning.check.PassWaits;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanBuilder;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.stops.StopPlaces;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskSplitter;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * Makes the draft that follows from edits. Work that was not edited stays with its vehicle, and a route that no edit touches
 * stays as it is. Such a route is not held against today's conditions here: a repair does that afterwards.
 */
public final class EditedDraft {
    private final PlanRequest request;
    private final Plan basis;
    private final Map<TaskId, Held> held = new HashMap<>();
    private final Map<TaskId, UnservedEntry> leftOut = new HashMap<>();
    private final Map<String, Edit> edits;
    private final Set<String> fleet;
    private final Set<String> touched = new HashSet<>();

    /** A task as the basis has it. */
    private record Held(String vehicle, @Nullable Integer priority) {}

    private EditedDraft(PlanRequest request, Plan basis, Edits edits) {
        this.request = request;
        this.basis = basis;
        this.edits = edits.bySegment();
        fleet = request.program().vehicleIds();
        basis.routes()
                .forEach(route -> route.steps().stream()
                        .filter(step -> step.action() == Step.Action.SERVE)
                        .forEach(step -> held.put(step.task(), new Held(route.vehicle(), step.priority()))));
        basis.unserved().forEach(task -> leftOut.put(task.task(), task));
    }

    /** The request's program must have the edits applied. With another start than the basis, every route is made anew. */
    public static Plan of(PlanRequest request, Plan basis, Edits edits, Budget budget, ProgressListener progress) {
        return new EditedDraft(
                        Planner.withoutAbsent(request),
                        basis,
                        edits.within(request.program().vehicleIds()))
                .plan(budget, progress);
    }

    private Plan plan(Budget budget, ProgressListener progress) {
        Program program = basis.keepingTargets(request.program());
        Horizon horizon = Horizon.of(program, request.start());
        var selection = new StreetSelection(request.network());
        var work = new PlanWork(request.network(), program, request.conditions(), horizon, selection);
        List<StreetTask> tasks = TaskSplitter.as(basis.parts(), work.tasks(), request.network()).stream()
                .map(this::placed)
                .toList();
        if (!request.start().equals(basis.start())) {
            touched.addAll(fleet);
        }
        touchGroups(tasks);
        touched.retainAll(fleet);
        if (touched.isEmpty()) {
            return basis;
        }
        List<StreetTask> open =
                tasks.stream().filter(task -> !staysPut(id(task))).toList();
        var theirs = new PlanRequest(
                request.network(),
                program.withoutSplitting()
                        .with(program.vehicles().stream()
                                .filter(vehicle -> touched.contains(vehicle.id()))
                                .toList()),
                request.conditions(),
                request.start(),
                PreviousRoutes.of(basis).keepingLoopsOf(basis.routes()));
        Plan part = Planner.plan(theirs, horizon, selection, open, work.strays(), budget, progress);
        List<String> warnings = new ArrayList<>(request.conditions().warnings());
        warnings.addAll(program.work().warnings());
        warnings.addAll(selection.warnings());
        Plan merged = merged(part, tasks, warnings);
        return withCycles(merged, part, horizon, tasks).withMissedTargets();
    }

    private Plan withCycles(Plan merged, Plan part, Horizon horizon, List<StreetTask> tasks) {
        PlanCycles before = basis.cycles();
        PlanCycles theirs = part.cycles();
        PlanCycles loops =
                before == null ? theirs : before.replacing(touched, theirs == null ? List.of() : theirs.loops());
        Stream<Step> steps = merged.routes().stream().flatMap(route -> route.steps().stream());
        return new PlanBuilder(merged)
                .cycles(new PassWaits(request.network(), horizon, tasks, steps, merged.unserved()).in(loops))
                .lowerBoundSeconds(loops == null ? merged.lowerBoundSeconds() : 0)
                .build();
    }

    /** Ties the task to the vehicle that is to have it, and notes whose routes change by that. */
    private StreetTask placed(StreetTask task) {
        Held before = held.get(id(task));
        Edit edit = edits.get(id(task).segment());
        String asked = edit == null || edit.vehicle() == null ? task.terms().vehicle() : edit.vehicle();
        if (before == null) {
            UnservedEntry reason = leftOut.get(id(task));
            if (edit != null && asked != null) {
                touched.add(asked);
            } else if (edit != null && reason != null && task.priority() < reason.priority()) {
                touched.addAll(fleet);
            }
            return task.pinnedTo(asked);
        }
        String vehicle = requireNonNullElse(asked, before.vehicle());
        if (!vehicle.equals(before.vehicle()) || !Objects.equals(before.priority(), task.priority())) {
            touched.add(before.vehicle());
            touched.add(vehicle);
        }
        return task.pinnedTo(asked == null && !fleet.contains(vehicle) ? null : vehicle);
    }

    /** The routes that serve groups or tandems wait for each other, so that one can be made anew only along with the rest. */
    private void touchGroups(List<StreetTask> tasks) {
        List<StreetTask> grouped = tasks.stream()
                .filter(task -> task.turn().isInGroup() || task.rhythm().inTandem())
                .toList();
        if (!touched.isEmpty() && grouped.stream().map(this::id).anyMatch(task -> !staysPut(task))) {
            grouped.stream()
                    .map(task -> held.get(id(task)))
                    .filter(Objects::nonNull)
                    .forEach(before -> touched.add(before.vehicle()));
        }
    }

    /** The work of a vehicle that has become unavailable is free for the others. */
    private boolean staysPut(TaskId task) {
        Held before = held.get(task);
        return before != null && !touched.contains(before.vehicle()) && fleet.contains(before.vehicle());
    }

    private Plan merged(Plan part, List<StreetTask> tasks, List<String> warnings) {
        Map<String, Route> byVehicle = new HashMap<>();
        basis.routes().stream()
                .filter(route -> !touched.contains(route.vehicle()))
                .forEach(route -> byVehicle.put(route.vehicle(), route));
        part.routes().forEach(route -> byVehicle.put(route.vehicle(), route));
        List<String> ids =
                request.program().vehicles().stream().map(Vehicle::id).toList();
        List<Route> routes =
                ids.stream().filter(byVehicle::containsKey).map(byVehicle::get).toList();

        Map<TaskId, StreetTask> byId = tasks.stream().collect(Collectors.toMap(this::id, task -> task));
        List<UnservedEntry> unserved = part.unserved().stream()
                .map(left -> explained(left, byId.get(left.task())))
                .toList();
        long dropped =
                unserved.stream().filter(left -> held.containsKey(left.task())).count();
        if (dropped > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "After the edit, %,d %s left out that had a vehicle before.",
                    dropped,
                    dropped == 1 ? "task is" : "tasks are"));
        }

        List<StreetTask> served = new ArrayList<>();
        int kept = 0;
        int again = 0;
        for (Route route : routes) {
            for (Step step : route.steps()) {
                Held before = held.get(step.task());
                again += before == null ? 0 : 1;
                kept += before != null && before.vehicle().equals(route.vehicle()) ? 1 : 0;
                Optional.ofNullable(byId.get(step.task())).ifPresent(served::add);
            }
        }
        long cost = OnwardRoutes.workingSeconds(routes);
        // The old bound holds for as long as all that it covered is still served.
        long bound = again == held.size()
                ? basis.lowerBoundSeconds()
                : PlanWork.leastSeconds(served, request.network(), request.program());
        boolean sameWork = again == held.size()
                && served.size() == again
                && request.start().equals(basis.start())
                && served.stream()
                        .allMatch(task -> Objects.equals(
                                requireNonNull(held.get(id(task))).priority(), task.priority()));
        return new PlanBuilder(basis)
                .start(request.start())
                .routes(routes)
                .idleVehicles(
                        ids.stream().filter(id -> !byVehicle.containsKey(id)).toList())
                .unserved(unserved)
                .costSeconds(cost)
                .lowerBoundSeconds(Math.min(cost, bound))
                .targetSeconds(part.targetSeconds())
                .finishBoundSeconds(sameWork ? basis.finishBoundSeconds() : Map.of())
                .busyStops(StopPlaces.busyStops(request.network(), routes))
                .keptShare(again == 0 ? null : (double) kept / again)
                .warnings(warnings)
                .build();
    }

    /** The planner's reasons speak of the few vehicles that it was given as if they were the fleet. */
    private UnservedEntry explained(UnservedEntry left, @Nullable StreetTask task) {
        String vehicle = task == null ? null : task.terms().vehicle();
        if (task == null || (vehicle == null && touched.containsAll(fleet))) {
            return left;
        }
        if (vehicle == null) {
            return leftOut.getOrDefault(left.task(), left);
        }
        return left.cause() == UnservedEntry.Cause.FLEET_TOO_SMALL
                ? UnservedReasons.full(vehicle).of(task, request.network())
                : left;
    }

    private TaskId id(StreetTask task) {
        return task.id(request.network());
    }
}
