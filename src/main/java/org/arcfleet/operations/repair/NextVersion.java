package org.arcfleet.operations.repair;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.planning.OnwardRoutes;
import org.arcfleet.planning.check.PassWaits;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.directions.DirectionWriter;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanBuilder;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.stops.StopPlaces;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.VehicleAccess;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** A plan's next version, as it is put together. A vehicle keeps its route unless it is given one that differs. */
final class NextVersion {
    /** A vehicle that is shut in is told to wait so long. Its route is taken up again whenever conditions change. */
    private static final Duration STRANDED_WAIT = Duration.ofMinutes(1);

    private final RepairSituation situation;
    private final VehicleAccess access;
    private final Horizon horizon;
    private final TaskLedger ledger;
    private final Collection<RouteRemainder> working;
    private final Set<String> changed = new TreeSet<>();
    private final Map<String, Route> newRoutes = new HashMap<>();
    private final Map<String, List<Step>> newSteps = new HashMap<>();
    private final List<UnservedEntry> unserved;
    private final List<String> warnings;
    private @Nullable PlanCycles cycles;

    NextVersion(
            RepairSituation situation,
            VehicleAccess access,
            Horizon horizon,
            TaskLedger ledger,
            Collection<RouteRemainder> working,
            List<RouteRemainder> lost) {
        this.access = access;
        this.situation = situation;
        this.horizon = horizon;
        this.ledger = ledger;
        cycles = situation.plan().cycles();
        this.working = working;
        unserved = new ArrayList<>(ledger.listed);
        warnings = new ArrayList<>(situation.conditions().warnings());
        for (RouteRemainder remainder : lost) {
            if (!remainder.ahead().isEmpty()) {
                changed.add(remainder.vehicle);
                warn(remainder.vehicle + " is unavailable, and its route is withdrawn.");
            }
        }
        warnOf(
                remainder -> remainder.presumed,
                "These vehicles have not reported, and are taken to keep to their timetables: ");
        warnOf(
                remainder -> remainder.notStarted,
                "These vehicles have not started, and keep all their work that they have time for: ");
    }

    private void warnOf(Predicate<RouteRemainder> which, String beginning) {
        List<String> vehicles = working.stream()
                .filter(which)
                .map(remainder -> remainder.vehicle)
                .toList();
        if (!vehicles.isEmpty()) {
            warn(beginning + String.join(", ", vehicles) + ".");
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void leaveOut(List<UnservedEntry> tasks) {
        unserved.addAll(tasks);
    }

    /** Takes these steps after the lead if they serve other tasks, or if the old ones are broken and these differ at all. */
    void offer(RouteRemainder remainder, List<Step> onward, boolean broken) {
        List<Step> old = remainder.rest();
        boolean differs = broken
                ? remainder.isStranded() || !outline(onward).equals(outline(old))
                : !ledger.tasksOf(onward).equals(ledger.tasksOf(old));
        if (differs) {
            replace(remainder, onward, false);
        }
    }

    /** Takes these steps after the lead, even if only their times differ. */
    void impose(RouteRemainder remainder, List<Step> onward) {
        if (!onward.equals(remainder.rest())) {
            replace(remainder, onward, false);
        }
    }

    /** These vehicles now drive those of the loops that name them. */
    void replaceLoops(Set<String> vehicles, List<PlanCycles.PlannedLoop> loops) {
        if (cycles != null) {
            cycles = cycles.replacing(
                    vehicles,
                    loops.stream()
                            .filter(loop -> vehicles.containsAll(loop.vehicles()))
                            .toList());
        }
    }

    /** For each vehicle that gets a new route, its steps after the lead. */
    Map<String, List<Step>> newSteps() {
        return newSteps;
    }

    void strand(RouteRemainder remainder) {
        warn(remainder.vehicle + " cannot get to the end of its route: closures shut it in, or no site is open.");
        if (!remainder.isStranded() || !ledger.tasksOf(remainder.rest()).isEmpty()) {
            Network network = situation.network();
            var approach = remainder.outset().approach();
            var last = approach.get(approach.size() - 1);
            Step wait = Step.stop(
                            Step.Action.WAIT,
                            Step.Mode.DRIVE,
                            network.segment(last).street(),
                            network.line(last).last(),
                            remainder.free(),
                            remainder.free().plus(STRANDED_WAIT),
                            remainder.outset().load())
                    .inShift(remainder.shift());
            replace(remainder, List.of(wait), true);
        }
    }

    private void replace(RouteRemainder remainder, List<Step> onward, boolean stranded) {
        changed.add(remainder.vehicle);
        newSteps.put(remainder.vehicle, onward);
        List<Step> steps = Stream.concat(
                        remainder.lead().stream()
                                .map(step -> step.pass() > 0 && ledger.taskOf(step) == null ? step.asDeadhead() : step),
                        onward.stream())
                .toList();
        if (!steps.isEmpty()) {
            var directions = DirectionWriter.of(
                    situation.network(),
                    steps,
                    situation.program().preset(),
                    situation.program().vehicles().stream()
                            .filter(vehicle -> vehicle.id().equals(remainder.vehicle))
                            .flatMap(vehicle -> access.backedBy(vehicle).stream())
                            .toList());
            newRoutes.put(
                    remainder.vehicle,
                    new Route(remainder.vehicle, steps, directions, remainder.beforeLead(), stranded));
        }
    }

    /** Nothing if no route changes, and the same tasks are left out as before. */
    Optional<Repair> finish() {
        if (changed.isEmpty()
                && leftOut(unserved).equals(leftOut(situation.plan().unserved()))) {
            return Optional.empty();
        }
        List<Route> routes = new ArrayList<>();
        List<String> idle = new ArrayList<>();
        Map<String, Integer> keptFrom = new HashMap<>();
        for (RouteRemainder remainder : working) {
            if (newRoutes.containsKey(remainder.vehicle)) {
                routes.add(newRoutes.get(remainder.vehicle));
            } else if (changed.contains(remainder.vehicle) || (remainder.ahead().isEmpty() && !remainder.presumed)) {
                idle.add(remainder.vehicle);
            } else {
                routes.add(Objects.requireNonNull(situation.routes().get(remainder.vehicle))
                        .from(remainder.keptFrom()));
                keptFrom.put(remainder.vehicle, remainder.keptFrom());
            }
        }
        Map<TaskId, UnservedEntry> dropped = new LinkedHashMap<>(ledger.leftOnRoute);
        routes.forEach(route -> route.steps().forEach(step -> dropped.remove(step.task())));
        leaveOut(List.copyOf(dropped.values()));
        Plan old = situation.plan();
        long cost = OnwardRoutes.workingSeconds(routes);
        List<StreetTask> ahead = routes.stream()
                .flatMap(route -> ledger.tasksOf(route.steps()).stream())
                .toList();
        var plan = new PlanBuilder(old)
                .routes(routes)
                .idleVehicles(idle)
                .unserved(unserved)
                .costSeconds(cost)
                .lowerBoundSeconds(
                        cycles != null
                                ? 0
                                : Math.min(
                                        cost, PlanWork.leastSeconds(ahead, situation.network(), situation.program())))
                .finishBoundSeconds(Map.of())
                .busyStops(StopPlaces.busyStops(situation.network(), routes))
                .keptShare(null)
                .cycles(cycles == null ? null : waits().in(cycles))
                .warnings(warnings)
                .build();
        return Optional.of(new Repair(plan.withMissedTargets(), changed, keptFrom, false));
    }

    private PassWaits waits() {
        Stream<Step> steps = working.stream()
                .flatMap(remainder -> newSteps.getOrDefault(remainder.vehicle, remainder.restAsExpected()).stream());
        return new PassWaits(situation.network(), horizon, ledger.allTasks(), steps, unserved);
    }

    /** What has been missed since is no reason for a new version, nor what has been served after all. */
    private Set<List<Object>> leftOut(List<UnservedEntry> tasks) {
        return tasks.stream()
                .filter(task -> task.cause() != UnservedEntry.Cause.MISSED
                        && !situation.reports().served().containsKey(task.task()))
                .map(task -> List.<Object>of(task.task(), task.cause()))
                .collect(Collectors.toSet());
    }

    private static List<List<Object>> outline(List<Step> steps) {
        return steps.stream()
                .map(step -> List.<Object>of(
                        step.action(),
                        step.task(),
                        step.forward(),
                        String.valueOf(step.priority()),
                        Math.round(step.load())))
                .toList();
    }
}
