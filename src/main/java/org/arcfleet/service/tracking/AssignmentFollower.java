package org.arcfleet.service.tracking;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventMatch;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.matching.RouteTracker;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/** Puts the reports that belong to one assignment through its tracker. It is a cache: all it knows comes from stored reports. */
final class AssignmentFollower {
    private final Route route;
    private final RouteTracker tracker;
    private final Map<String, List<Integer>> stepsOfSegment = new HashMap<>();

    /** The time of the latest report that it has been offered. */
    Instant reached = Instant.MIN;

    /** Those of the vehicle's routes that this one is a repair of. */
    final List<Long> earlierNumbers;

    AssignmentFollower(Route route, List<Long> earlierNumbers) {
        this.earlierNumbers = earlierNumbers;
        this.route = route;
        tracker = new RouteTracker(route.steps());
        for (int index = 0; index < route.steps().size(); index++) {
            Step step = route.steps().get(index);
            if (step.action() == Step.Action.SERVE) {
                stepsOfSegment
                        .computeIfAbsent(step.task().segment(), unused -> new ArrayList<>())
                        .add(index);
            }
        }
    }

    void take(EventChange.Position position, Instant time) {
        tracker.follow(Fix.of(time, position.at(), position.heading()));
    }

    /** The indices of the route's steps that a report names. */
    List<Integer> stepsOf(EventChange.Served served, Supplier<LoadedNetwork> network) {
        StreetReference where = served.where();
        if (where == null) {
            return indices(served.steps());
        }
        LoadedNetwork loaded = network.get();
        List<Integer> found = new ArrayList<>();
        for (Arc arc :
                EventMatch.of(where, served.direction(), loaded.matcher()).arcs()) {
            stepsOfSegment.getOrDefault(loaded.network().segment(arc).id(), List.of()).stream()
                    .filter(index -> route.steps().get(index).forward() == arc.forward())
                    .forEach(found::add);
        }
        return found;
    }

    List<TaskId> tasksOf(EventChange.Skipped skipped) {
        return indices(skipped.steps()).stream()
                .map(route.steps()::get)
                .filter(step -> step.action() == Step.Action.SERVE)
                .map(Step::task)
                .toList();
    }

    /** The ids of all segments that the route drives. */
    Set<String> segments() {
        return route.steps().stream().map(step -> step.task().segment()).collect(Collectors.toSet());
    }

    private List<Integer> indices(List<Integer> numbers) {
        return numbers.stream()
                .map(number -> number - 1)
                .filter(index -> index < route.steps().size())
                .toList();
    }

    /** Gives the entries for the traversal log. */
    List<LoggedTraversal> confirm(Assignment assignment, List<Integer> steps, Instant time) {
        tracker.confirm(steps, time);
        return steps.stream()
                .filter(index -> route.steps().get(index).action() == Step.Action.SERVE)
                .map(index -> LoggedTraversal.reported(
                        assignment.vehicle,
                        assignment.program,
                        route.steps().get(index),
                        time,
                        new LoggedTraversal.RouteLink(
                                assignment.original,
                                assignment.sequence,
                                index,
                                route.steps().get(index).pass(),
                                true)))
                .toList();
    }

    /** The id of the segment that the vehicle is in or about to enter; null at the end of the route. */
    @Nullable
    String segmentAhead() {
        int step = tracker.stepAhead();
        return step < route.steps().size() ? route.steps().get(step).segment() : null;
    }

    @Nullable
    RouteProgress whereabouts() {
        return tracker.whereabouts();
    }
}
