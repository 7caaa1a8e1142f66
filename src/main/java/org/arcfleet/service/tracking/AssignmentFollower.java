package org.arcfleet.service.tracking;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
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
    private final Assignment assignment;
    private final Route route;
    private final RouteTracker tracker;
    private final Map<String, List<Integer>> stepsOfSegment = new HashMap<>();

    /** The time of the latest report that it has been offered. */
    Instant reached = Instant.MIN;

    /** Those of the vehicle's routes that this one is a repair of. */
    final List<Long> earlierNumbers;

    AssignmentFollower(Assignment assignment, Route route) {
        this.assignment = assignment;
        earlierNumbers = assignment.earlierNumbers();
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

    /** The number of the shift's assignment that a report is about: the one that it names, or else the one that the vehicle is in. */
    long numberMeant(long named) {
        int ahead = tracker.stepAhead();
        return named > 0
                ? named
                : Collections.max(assignment.numbers().stream()
                        .filter(number -> assignment.firstStepOf(number) <= ahead)
                        .toList());
    }

    /** The indices of the route's steps that a report about the assignment with this number names. */
    List<Integer> stepsOf(EventChange.Served served, long number, Supplier<LoadedNetwork> network) {
        StreetReference where = served.where();
        if (where == null) {
            return indices(served.steps(), number);
        }
        LoadedNetwork loaded = network.get();
        List<Integer> found = new ArrayList<>();
        for (Arc arc :
                EventMatch.of(where, served.direction(), loaded.matcher()).arcs()) {
            stepsOfSegment.getOrDefault(loaded.network().segment(arc).id(), List.of()).stream()
                    .filter(index ->
                            isIn(index, number) && route.steps().get(index).forward() == arc.forward())
                    .forEach(found::add);
        }
        return found;
    }

    List<TaskId> tasksOf(EventChange.Skipped skipped, long number) {
        return indices(skipped.steps(), number).stream()
                .map(route.steps()::get)
                .filter(step -> step.action() == Step.Action.SERVE)
                .map(Step::task)
                .toList();
    }

    /** The ids of all segments that the route drives. */
    Set<String> segments() {
        return route.steps().stream().map(step -> step.task().segment()).collect(Collectors.toSet());
    }

    private List<Integer> indices(List<Integer> steps, long number) {
        return steps.stream()
                .map(step -> assignment.firstStepOf(number) + step - 1)
                .filter(index -> isIn(index, number))
                .toList();
    }

    private boolean isIn(int index, long number) {
        return index >= assignment.firstStepOf(number)
                && index < assignment.endStepOf(number, route.steps().size());
    }

    /** Gives the entries for the traversal log. */
    List<LoggedTraversal> confirm(List<Integer> steps, Instant time) {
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
