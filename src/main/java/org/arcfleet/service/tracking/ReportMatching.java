package org.arcfleet.service.tracking;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.matching.RouteTracker.Duty;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.dispatch.RecentAssignments;
import org.arcfleet.service.intake.StoredEvent;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.tracking.ServedPasses.Service;

/**
 * Matches one vehicle's new reports to its assignments, in the caller's transaction. A report that is older than one already
 * matched makes the vehicle's reports be read again from the beginning, so the order of arrival loses no credit.
 */
@Singleton
class ReportMatching {
    /** A driver who has not heard of a repair goes on with the old route, and says so, for at most this long. */
    private static final Duration OFFLINE = Duration.ofHours(12);

    /** Reports that name a route are looked for this long before its hours, for the sake of a slow clock. */
    private static final Duration SLOW_CLOCK = Duration.ofDays(1);

    private final StoredProgress progress;
    private final NetworkStore networks;
    private final ReportedBlockages blockages;
    private final RecentAssignments<AssignmentFollower> followers = new RecentAssignments<>();

    ReportMatching(StoredProgress progress, NetworkStore networks, ReportedBlockages blockages) {
        this.progress = progress;
        this.networks = networks;
        this.blockages = blockages;
    }

    /** For when a transaction has failed, and the vehicle's followers are ahead of what is stored. */
    void forget(String vehicle) {
        followers.forget(vehicle);
    }

    /** Whether it takes more than so many reports to match those that the vehicle has from a time on. */
    boolean mustReadMore(String vehicle, Instant since, int than) {
        Instant from = Assignment.tracked(vehicle, since, List.of()).stream()
                .map(assignment -> followers
                        .find(assignment)
                        .map(follower -> follower.reached)
                        .filter(reached -> reached.isAfter(assignment.trackedFrom) && reached.isBefore(since))
                        .orElse(assignment.trackedFrom))
                .reduce(since, BinaryOperator.minBy(Comparator.naturalOrder()));
        return StoredEvent.hasMoreReports(vehicle, from, than);
    }

    void match(String vehicle) {
        List<Event> fresh = StoredEvent.takeUntracked(vehicle);
        if (fresh.isEmpty()) {
            return;
        }
        Set<Long> named = fresh.stream()
                .map(ReportMatching::number)
                .filter(number -> number > 0)
                .collect(Collectors.toSet());
        List<Assignment> assignments = Assignment.tracked(vehicle, fresh.get(0).time(), named);
        for (Assignment assignment : assignments) {
            if (fresh.stream().anyMatch(report -> concerns(report, assignment, assignments))) {
                advance(assignment, fresh, assignments);
            }
        }
        for (Event report : fresh) {
            if (report.change() instanceof EventChange.Position
                    || assignments.stream().anyMatch(each -> concerns(report, each, assignments))) {
                continue;
            }
            if (report.change() instanceof EventChange.Blocked blocked && blocked.where() != null) {
                blockages.closeWithoutRoute(report);
            } else {
                StoredEvent.ignore(report, "the vehicle had no such assignment at the report's time");
            }
        }
    }

    private void advance(Assignment assignment, List<Event> fresh, List<Assignment> others) {
        Instant since = fresh.get(0).time();
        Supplier<AssignmentFollower> anew =
                () -> new AssignmentFollower(progress.routeOf(assignment), assignment.earlierNumbers());
        if (!followers.get(assignment, anew).reached.isBefore(since)) {
            followers.forget(assignment);
        }
        AssignmentFollower follower = followers.get(assignment, anew);
        if (!follower.earlierNumbers.isEmpty()) {
            follower.skip(SkippedTasks.inheritedBy(assignment));
        }
        // Those before the fresh ones are new to a follower that begins again, or that another replica has overtaken.
        Instant from = Collections.max(
                List.of(assignment.trackedFrom.minus(SLOW_CLOCK), follower.reached.plus(1, ChronoUnit.MICROS)));
        List<Event> reports = new ArrayList<>(
                StoredEvent.reports(assignment.vehicle, from, since, assignment.trackedFrom, assignment.issuedAt));
        reports.addAll(fresh);
        Instant until = assignment.trackedUntil.plus(OFFLINE);
        List<Service> services = new ArrayList<>();
        for (Event report : reports) {
            if (!report.time().isAfter(until) && concerns(report, assignment, others)) {
                follower.reached = report.time();
                services.addAll(take(report, assignment, follower));
            }
        }
        ServedPasses.record(assignment, services);
        RouteProgress whereabouts = follower.whereabouts();
        if (whereabouts != null) {
            progress.store(assignment, whereabouts);
        }
    }

    private List<Service> take(Event report, Assignment assignment, AssignmentFollower follower) {
        if (report.change() instanceof EventChange.Position position) {
            long number = number(report);
            if (number == 0 || number == assignment.sequence) {
                return follower.take(position, report.time(), position.serving() ? Duty.SERVING : Duty.DRIVING_ONLY);
            }
            return follower.earlierNumbers.contains(number)
                    ? follower.take(position, report.time(), Duty.ON_EARLIER_ROUTE)
                    : List.of();
        }
        if (report.change() instanceof EventChange.Skipped skipped) {
            List<TaskId> tasks = follower.tasksOf(skipped);
            if (tasks.isEmpty()) {
                StoredEvent.ignore(report, "it names no work on the vehicle's assignment " + assignment.sequence);
            }
            follower.skip(tasks);
            SkippedTasks.record(assignment, tasks, report.time());
            return List.of();
        }
        StoredPlan plan = StoredPlan.withId(assignment.planId);
        Supplier<LoadedNetwork> network = () -> networks.version(plan.network, requireNonNull(plan.networkVersion));
        if (report.change() instanceof EventChange.Served served) {
            List<Integer> steps = follower.stepsOf(served, network);
            if (steps.isEmpty()) {
                StoredEvent.ignore(report, "it names no work on the vehicle's assignment " + assignment.sequence);
            }
            return follower.confirm(steps, report.time());
        }
        blockages.close(report, network.get(), follower, plan.startsAt);
        return List.of();
    }

    /**
     * A report that names an assignment concerns it, whatever its time. A fix may also concern the routes that have taken its
     * place, or two that overlap. Any other report concerns one assignment, whose steps it counts.
     */
    private static boolean concerns(Event report, Assignment assignment, List<Assignment> all) {
        long number = number(report);
        Instant time = report.time();
        if (number == assignment.sequence) {
            return true;
        }
        if (report.change() instanceof EventChange.Position) {
            return number < assignment.sequence
                    && !time.isBefore(assignment.trackedFrom)
                    && !time.isAfter(assignment.trackedUntil);
        }
        return number == 0
                && isActive(assignment, time)
                && all.stream().noneMatch(later -> later.sequence > assignment.sequence && isActive(later, time));
    }

    private static boolean isActive(Assignment assignment, Instant time) {
        return !time.isBefore(assignment.takesOverAt) && !time.isAfter(assignment.trackedUntil);
    }

    /** The assignment that a report names, or 0. */
    private static long number(Event report) {
        return requireNonNullElse(((EventChange.VehicleReport) report.change()).assignment(), 0);
    }
}
