package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.UnservedReasons;
import org.arcfleet.planning.UnservedReasons.Reason;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Route.Driven;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * Where each task of a plan that is out stands. It is served, or ahead of a vehicle that can serve it, or else unserved with a
 * reason; and never two of these. That holds whether or not the plan has been repaired for the present conditions.
 */
public final class DayAccount {
    /** A task that is not served, and that no vehicle is going to serve as things stand. */
    public record OpenTask(TaskId task, String street, OpenReason reason) {}

    /** Why a task is open, in English, since that is all that an older plan has stored. */
    public record OpenReason(UnservedEntry.Cause cause, String text) {}

    /** A step that its vehicle has skipped, or has gone past with no credit. */
    public record MissedStep(String vehicle, Step step) {}

    /** A step that serves, and when its vehicle is expected to have done it. */
    public record DueStep(String vehicle, Step step, Instant expected) {}

    private final List<Supplier<Stream<DueStep>>> due = new ArrayList<>();
    private final FleetReports reports;
    private final Instant now;
    private final Map<Driven, List<Closure>> closures = new HashMap<>();
    private final Map<String, Integer> tasksOnRoute = new HashMap<>();
    private final Set<TaskId> ahead = new HashSet<>();
    private final Map<TaskId, OpenTask> unserved = new LinkedHashMap<>();
    private final List<OpenTask> strays = new ArrayList<>();
    private final List<MissedStep> missed = new ArrayList<>();
    private final List<String> conflicts = new ArrayList<>();

    /**
     * Draws it up.
     *
     * @param routes by vehicle, each whole as its driver has it
     * @param listed what the published version leaves out
     */
    public DayAccount(
            Network network,
            Conditions conditions,
            Map<String, Route> routes,
            List<UnservedEntry> listed,
            FleetReports reports,
            Instant now) {
        this.reports = reports;
        this.now = now;
        for (Closure closure : conditions.closures()) {
            closure.arcs()
                    .forEach(arc -> closures.computeIfAbsent(
                                    new Driven(network.segment(arc).id(), arc.forward()), unused -> new ArrayList<>())
                            .add(closure));
        }
        for (UnservedEntry task : listed) {
            var open = new OpenTask(task.task(), task.street(), new OpenReason(task.cause(), task.reason()));
            if (task.cause() == UnservedEntry.Cause.NO_STREET) {
                strays.add(open);
            } else {
                unserved.put(task.task(), open);
            }
        }
        routes.forEach((vehicle, route) -> add(
                route,
                conditions.absences().stream()
                        .anyMatch(absence -> absence.vehicle().equals(vehicle) && absence.covers(now))));
        unserved.keySet()
                .removeIf(task -> ahead.contains(task) || reports.served().containsKey(task));
        missed.removeIf(miss -> ahead.contains(miss.step.task()));
    }

    /** How many tasks are ahead of vehicles that can serve them. */
    public int tasksAhead() {
        return ahead.size();
    }

    /** The steps of those tasks. */
    public Stream<DueStep> due() {
        return due.stream().flatMap(Supplier::get);
    }

    /** How many tasks a vehicle's route still asks of it, whether or not it can serve them. */
    public int tasksOnRoute(String vehicle) {
        return tasksOnRoute.getOrDefault(vehicle, 0);
    }

    public List<OpenTask> unserved() {
        return Stream.concat(unserved.values().stream(), strays.stream()).toList();
    }

    /** Those of the unserved tasks that were missed on the present routes. */
    public List<MissedStep> missed() {
        return missed;
    }

    /** One sentence for each route that cannot be driven as it is. */
    public List<String> conflicts() {
        return conflicts;
    }

    private void add(Route route, boolean away) {
        String vehicle = route.vehicle();
        RouteProgress seen = reports.whereabouts().get(vehicle);
        int first = seen == null ? 0 : seen.step();
        Duration delay = delay(route, first);
        due.add(() -> route.steps().stream()
                .skip(first)
                .filter(step -> !away && step.action() == Step.Action.SERVE && closure(step, delay) == null)
                .filter(step -> !reports.skippedBy(vehicle).contains(step.task())
                        && !reports.served().containsKey(step.task()))
                .map(step -> new DueStep(vehicle, step, step.end().plus(delay))));
        Set<String> shut = new LinkedHashSet<>();
        for (int index = 0; index < route.steps().size(); index++) {
            Step step = route.steps().get(index);
            Closure closure = index < first ? null : closure(step, delay);
            if (closure != null) {
                shut.add(step.street().isEmpty() ? "an unnamed street" : step.street());
            }
            if (step.action() != Step.Action.SERVE || reports.served().containsKey(step.task())) {
                continue;
            }
            boolean skipped = reports.skippedBy(vehicle).contains(step.task());
            if (skipped || index < first) {
                missed.add(new MissedStep(vehicle, step));
                unserved.putIfAbsent(
                        step.task(),
                        open(
                                step,
                                skipped ? UnservedReasons.skipped(vehicle) : UnservedReasons.missed(vehicle, false)));
                continue;
            }
            tasksOnRoute.merge(vehicle, 1, Integer::sum);
            if (away || closure != null) {
                unserved.put(
                        step.task(),
                        open(step, away ? UnservedReasons.stillWith(vehicle) : UnservedReasons.CLOSED_ON_ROUTE));
            } else {
                ahead.add(step.task());
            }
        }
        if (away && tasksOnRoute(vehicle) > 0) {
            conflicts.add(String.format(
                    Locale.ROOT,
                    "%s is out of service, and still has %,d of the tasks.",
                    vehicle,
                    tasksOnRoute(vehicle)));
        } else if (!away && !shut.isEmpty()) {
            conflicts.add("The route of " + vehicle + " leads through a closure, on "
                    + shut.iterator().next() + (shut.size() > 1 ? " and elsewhere." : "."));
        }
    }

    /** How late a vehicle is. One that is taken to keep to its timetable is not. */
    private Duration delay(Route route, int first) {
        boolean placed = reports.whereabouts().containsKey(route.vehicle())
                || reports.notStarted().contains(route.vehicle());
        Instant due = placed && first < route.steps().size()
                ? route.steps().get(first).end()
                : now;
        return due.isBefore(now) ? Duration.between(due, now) : Duration.ZERO;
    }

    private @Nullable Closure closure(Step step, Duration delay) {
        Instant end = step.end().plus(delay);
        if (closures.isEmpty() || step.onFoot() || end.isBefore(now)) {
            return null;
        }
        Instant start = Collections.max(List.of(now, step.start().plus(delay)));
        return closures.getOrDefault(new Driven(step.task().segment(), step.forward()), List.of()).stream()
                .filter(closure -> closure.holdsBetween(start, end))
                .findFirst()
                .orElse(null);
    }

    private static OpenTask open(Step step, Reason reason) {
        return new OpenTask(
                step.task(),
                step.street(),
                new OpenReason(reason.cause(), reason.message().english()));
    }
}
