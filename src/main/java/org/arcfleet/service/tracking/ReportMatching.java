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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.operations.history.VehicleLog;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.Repair;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.dispatch.RecentAssignments;
import org.arcfleet.service.intake.StoredEvent;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.ProgramRoster;

/**
 * Matches vehicles' new reports to the streets and to their assignments, in the caller's transaction. A report that is older than one
 * already matched makes the reports after it be read again, so the order of arrival changes nothing.
 */
@Singleton
class ReportMatching {
    /** A driver who has not heard of a repair goes on with the old route, and says so, for at most this long. */
    static final Duration OFFLINE = Duration.ofHours(12);

    /** Reports that name a route are looked for this long before its hours, for the sake of a slow clock. */
    private static final Duration SLOW_CLOCK = Duration.ofDays(1);

    private final StoredProgress progress;
    private final NetworkStore networks;
    private final ReportedBlockages blockages;
    private final RecentAssignments<AssignmentFollower> followers = new RecentAssignments<>();

    private final RecentAssignments<VehicleLog.GivenRoute> routes = new RecentAssignments<>();
    private final ProgramRoster roster;
    private final TrackedWork work;
    private final VehicleLogs logs;
    private final LogCredit credit;

    ReportMatching(
            StoredProgress progress,
            NetworkStore networks,
            ReportedBlockages blockages,
            ProgramRoster roster,
            TrackedWork work,
            VehicleLogs logs,
            LogCredit credit) {
        this.progress = progress;
        this.networks = networks;
        this.blockages = blockages;
        this.roster = roster;
        this.work = work;
        this.logs = logs;
        this.credit = credit;
    }

    /** For when a transaction has failed, and the vehicle's followers are ahead of what is stored. */
    void forget(String vehicle) {
        logs.forget(vehicle);
        followers.forget(vehicle);
    }

    /** Those vehicles for which it takes more than so many reports to match the ones that they have from their times on. */
    List<String> mustReadMore(Map<String, Instant> since, int than) {
        Map<String, List<Assignment>> assignments = Assignment.tracked(since);
        Map<String, Instant> from = new HashMap<>();
        since.forEach((vehicle, time) -> from.put(
                vehicle,
                assignments.getOrDefault(vehicle, List.of()).stream()
                        .map(assignment -> followers
                                .find(assignment)
                                .map(follower -> follower.reached)
                                .filter(reached -> reached.isAfter(assignment.trackedFrom) && reached.isBefore(time))
                                .orElse(assignment.trackedFrom))
                        .reduce(time, BinaryOperator.minBy(Comparator.naturalOrder()))));
        return StoredEvent.withMoreReports(from, than);
    }

    /** The caller has locked the vehicles. */
    void match(List<String> vehicles) {
        var changes = new LogChanges();
        var duties = new VehicleDuties(work, progress, routes, roster.programs());
        Map<String, List<Event>> reports = StoredEvent.takeUntracked(vehicles);
        Map<String, List<Assignment>> tracked = Assignment.tracked(reports.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, own -> own.getValue().get(0).time())));
        reports.forEach((vehicle, fresh) -> {
            List<Assignment> own = tracked.getOrDefault(vehicle, List.of());
            boolean namesNoOther =
                    numbers(fresh).stream().allMatch(number -> own.stream().anyMatch(each -> each.hasNumber(number)));
            match(
                    vehicle,
                    fresh,
                    namesNoOther
                            ? own
                            : Assignment.tracked(vehicle, fresh.get(0).time(), numbers(fresh)),
                    duties,
                    changes);
        });
        TraversalLog.write(changes);
        credit.update(changes, duties);
    }

    private void match(
            String vehicle, List<Event> fresh, List<Assignment> assignments, VehicleDuties duties, LogChanges changes) {
        logs.advance(vehicle, fresh, assignments, duties, changes);
        for (Assignment assignment : assignments) {
            if (fresh.stream().anyMatch(report -> concerns(report, assignment, assignments))) {
                advance(assignment, fresh, assignments, changes);
            }
        }
        for (Event report : fresh) {
            if (report.change() instanceof EventChange.VehicleMove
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

    private void advance(Assignment assignment, List<Event> fresh, List<Assignment> others, LogChanges changes) {
        Instant since = fresh.get(0).time();
        Supplier<AssignmentFollower> anew = () -> new AssignmentFollower(assignment, progress.routeOf(assignment));
        if (!followers.get(assignment, anew).reached.isBefore(since)) {
            followers.forget(assignment);
        }
        AssignmentFollower follower = followers.get(assignment, anew);

        // Those before the fresh ones are new to a follower that begins again, or that another replica has overtaken.
        Instant from = Collections.max(
                List.of(assignment.trackedFrom.minus(SLOW_CLOCK), follower.reached.plus(1, ChronoUnit.MICROS)));
        List<Event> reports = new ArrayList<>(StoredEvent.reportsBetween(
                assignment.vehicle, from, since, assignment.trackedFrom, assignment.issuedAt));
        reports.addAll(fresh);
        Instant until = assignment.trackedUntil.plus(OFFLINE);
        RouteProgress before = follower.whereabouts();

        for (Event report : reports) {
            if (!report.time().isAfter(until) && concerns(report, assignment, others)) {
                follower.reached = report.time();
                take(report, assignment, follower, changes);
            }
        }

        RouteProgress whereabouts = follower.whereabouts();
        if (whereabouts != null) {
            progress.store(assignment, whereabouts);
            if (before != null && whereabouts.step() < before.step() - 1) {
                changes.wentBack.put(assignment.original, whereabouts.time());
            }
            List<Step> steps = progress.routeOf(assignment).steps();
            if (whereabouts.step() < steps.size()
                    && whereabouts
                            .time()
                            .isAfter(steps.get(whereabouts.step()).end().plus(Repair.WORTH_EVENING_OUT))) {
                changes.late.add(assignment.original);
            }
        }
    }

    private void take(Event report, Assignment assignment, AssignmentFollower follower, LogChanges changes) {
        if (report.change() instanceof EventChange.Position position) {
            long number = number(report);
            if (number == 0 || assignment.hasNumber(number) || follower.earlierNumbers.contains(number)) {
                follower.take(position, report.time());
            }
            return;
        }
        long meant = follower.numberMeant(number(report));
        String noWork = "it names no work on the vehicle's assignment " + meant;
        if (report.change() instanceof EventChange.Skipped skipped) {
            List<TaskId> tasks = follower.tasksOf(skipped, meant);
            if (tasks.isEmpty()) {
                StoredEvent.ignore(report, noWork);
            }
            SkippedTasks.record(assignment, tasks, report.time(), changes);
            return;
        }
        StoredPlan plan = StoredPlan.withId(assignment.planId);
        Supplier<LoadedNetwork> network = () -> networks.version(plan.network, requireNonNull(plan.networkVersion));
        if (report.change() instanceof EventChange.Served served) {
            List<Integer> steps = follower.stepsOf(served, meant, network);
            if (steps.isEmpty()) {
                StoredEvent.ignore(report, noWork);
            }
            changes.added.addAll(follower.confirm(steps, report.time()));
        } else {
            blockages.close(report, network.get(), follower, plan.startsAt);
        }
    }

    /**
     * A report that names an assignment concerns it, whatever its time. A fix may also concern the routes that have taken its
     * place, or two that overlap. Any other report concerns one assignment, whose steps it counts.
     */
    private static boolean concerns(Event report, Assignment assignment, List<Assignment> all) {
        long number = number(report);
        Instant time = report.time();
        if (assignment.hasNumber(number)) {
            return true;
        }
        if (report.change() instanceof EventChange.Position) {
            return number < assignment.sequence
                    && !time.isBefore(assignment.trackedFrom)
                    && !time.isAfter(assignment.trackedUntil);
        }
        return number == 0
                && !(report.change() instanceof EventChange.Switched)
                && isActive(assignment, time)
                && all.stream().noneMatch(later -> later.sequence > assignment.sequence && isActive(later, time));
    }

    static boolean isActive(Assignment assignment, Instant time) {
        return !time.isBefore(assignment.takesOverAt) && !time.isAfter(assignment.trackedUntil);
    }

    /** The assignment that a report names, or 0. */
    static long number(Event report) {
        return requireNonNullElse(((EventChange.VehicleReport) report.change()).assignment(), 0);
    }

    static Set<Long> numbers(List<Event> reports) {
        return reports.stream()
                .map(ReportMatching::number)
                .filter(number -> number > 0)
                .collect(Collectors.toSet());
    }
}
