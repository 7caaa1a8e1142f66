package org.arcfleet.operations.repair;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.OnwardRoutes;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.UnservedReasons;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.FleetAvailability;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskSplitter;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;

/** Makes one repair: finds the routes that no longer hold, plans those vehicles on, and draws in more only if it must. */
final class Repairer {

    private final RepairSituation situation;
    private final Budget budget;
    private final Horizon horizon;
    private final Conditions conditions;
    private final StreetSelection selection;

    /** With only the vehicles that can work. */
    private final Program program;

    private final Map<String, RouteRemainder> working = new LinkedHashMap<>();
    private final List<RouteRemainder> lost = new ArrayList<>();
    private final List<String> added;
    private final TaskLedger ledger;
    private final TurnsAhead turns;
    private final TargetsAhead targets;
    private final RouteSoundness soundness;
    private final LoopsAhead loops;

    Repairer(RepairSituation situation, Budget budget) {
        this.situation = situation;
        this.budget = budget;
        Plan plan = situation.plan();
        horizon = Horizon.of(situation.program(), plan.start());
        conditions = situation.conditions().from(situation.now());
        selection = new StreetSelection(situation.network());
        program = plan.keepingTargets(situation.program())
                .with(FleetAvailability.of(
                        situation.program().vehicles(), conditions.absences(), plan.start(), situation.now()));
        var ways = new PassableStreets(
                situation.network(),
                selection.access.shutTo(situation.program()),
                conditions.closures(),
                situation.now());
        var pace = new ExpectedPace(situation.network(), situation.program(), conditions, horizon);
        program.vehicles()
                .forEach(vehicle ->
                        working.put(vehicle.id(), new RouteRemainder(vehicle.id(), situation, ways, pace, false)));
        situation.routes().keySet().stream()
                .filter(vehicle -> !working.containsKey(vehicle))
                .sorted()
                .forEach(vehicle -> lost.add(new RouteRemainder(vehicle, situation, ways, pace, true)));
        added = working.keySet().stream()
                .filter(vehicle -> !situation.routes().containsKey(vehicle)
                        && !plan.idleVehicles().contains(vehicle))
                .toList();
        List<RouteRemainder> all = new ArrayList<>(working.values());
        all.addAll(lost);
        var work = new PlanWork(situation.network(), situation.program(), conditions, horizon, selection);
        ledger = new TaskLedger(
                situation,
                horizon,
                TaskSplitter.as(plan.parts(), work.tasks(), situation.network()).stream()
                        .map(this::asMoved)
                        .toList(),
                all,
                ways,
                !added.isEmpty() || working.values().stream().anyMatch(RouteRemainder::isFreed));
        soundness = new RouteSoundness(horizon, ledger, ways);
        loops = new LoopsAhead(ledger, all);
        turns = new TurnsAhead(program, horizon, ledger, working.values());
        targets = new TargetsAhead(program, plan.start(), ledger, working.values(), lost);
    }

    private StreetTask asMoved(StreetTask task) {
        String taker = situation.moves().get(task.id(situation.network()).segment());
        return taker == null ? task : task.pinnedTo(taker);
    }

    Optional<Repair> repair() {
        NextVersion version = newVersion();
        List<StreetTask> loose = new ArrayList<>(ledger.loose);
        lost.forEach(remainder -> loose.addAll(ledger.tasksOf(remainder.ahead())));
        if (working.isEmpty()) {
            version.leaveOut(loose.stream()
                    .map(task -> UnservedReasons.NO_VEHICLE.of(task, situation.network()))
                    .toList());
            return version.finish();
        }
        var handover = new WorkHandover(program, horizon.start(), working, turns, loops);
        boolean losesLoop = lost.stream().anyMatch(remainder -> loops.hasLoop(remainder.vehicle));
        lost.stream()
                .filter(remainder -> !loops.hasLoop(remainder.vehicle))
                .forEach(remainder -> handover.takeOver(remainder.ahead()));
        if (loose.isEmpty()
                && (program.goal().objective() == Program.Objective.FINISH
                        || program.goal().shape().balance() > 0)) {
            added.forEach(handover::relieve);
        }
        Set<String> broken = ids(vehicle -> !soundness.holds(vehicle, remainder(vehicle.id())));
        Set<String> few = withTeams(ids(vehicle -> broken.contains(vehicle.id())
                || soundness.mayBeShortened(remainder(vehicle.id()))
                || handover.involved().contains(vehicle.id())
                || added.contains(vehicle.id())
                || situation.moves().containsValue(vehicle.id())));
        Set<String> all = withTeams(ids(vehicle ->
                few.contains(vehicle.id()) || handover.isInTime(vehicle.id()) || loops.hasLoop(vehicle.id())));
        if (!few.isEmpty() || !loose.isEmpty()) {
            // A stray task goes wherever it costs least. The solver changes only the route that takes it.
            Set<String> movers = few.isEmpty() || losesLoop || (!ledger.loose.isEmpty() && added.isEmpty()) ? all : few;
            OnwardRoutes onward = planOn(movers.isEmpty() ? working.keySet() : movers, all, handover, loose);
            take(onward, broken, false, version);
            if (!version.newSteps().isEmpty() && !turns.keepsOrder(version.newSteps())) {
                Set<String> waiting = ids(vehicle -> onward.steps().containsKey(vehicle.id())
                        || turns.servesGroups(remainder(vehicle.id()).rest()));
                version = newVersion();
                take(onward(waiting, handover, loose), broken, true, version);
            }
        }
        Optional<Repair> repair = version.finish();
        boolean untouched =
                broken.isEmpty() && added.isEmpty() && handover.involved().isEmpty() && loose.isEmpty();
        return repair.isEmpty() && untouched && program.work().groups().isEmpty()
                ? forTargets(all).or(() -> evenedOut(handover))
                : repair;
    }

    /** Where vehicles run so late that a target is missed, the late work is shared out, if it is then done much sooner. */
    private Optional<Repair> forTargets(Set<String> all) {
        if (!targets.arePutOff()) {
            return Optional.empty();
        }
        OnwardRoutes onward = onward(
                all, vehicle -> targets.withoutLateWork(remainder(vehicle).restAsExpected()), List.of(), true);
        return optional(
                onward,
                targets.areMetBetterBy(onward.steps(), Map.of()),
                "Vehicles that run late hand work to others, so that its target is kept as well as can be.");
    }

    private Optional<Repair> optional(OnwardRoutes onward, boolean gains, String warning) {
        if (!gains || !onward.unserved().isEmpty() || !onward.stranded().isEmpty()) {
            return Optional.empty();
        }
        NextVersion version = newVersion();
        take(onward, Set.of(), false, version);
        version.warn(warning);
        return version.finish().map(Repair::asOptional);
    }

    /** Where vehicles run late, others take over the ends of their routes, if all is then done so much sooner that it is worth it. */
    private Optional<Repair> evenedOut(WorkHandover handover) {
        if (!targets.finishIsPutOff()) {
            return Optional.empty();
        }
        handover.evenOut();
        if (handover.involved().isEmpty()) {
            return Optional.empty();
        }
        OnwardRoutes onward = onward(ids(vehicle -> handover.involved().contains(vehicle.id())), handover, List.of());
        return optional(
                onward,
                targets.finishIsBroughtForwardBy(onward.steps()),
                "Vehicles that run late hand the ends of their routes to others.");
    }

    private Set<String> withTeams(Set<String> vehicles) {
        return ids(vehicle -> loops.goesWith(vehicle.id(), vehicles));
    }

    private NextVersion newVersion() {
        return new NextVersion(situation, selection.access, horizon, ledger, working.values(), lost);
    }

    private OnwardRoutes planOn(Set<String> movers, Set<String> all, WorkHandover handover, List<StreetTask> loose) {
        OnwardRoutes onward = onward(movers, handover, loose);
        if (!movers.containsAll(all) && dropsWork(onward)) {
            onward = onward(all, handover, loose);
        }
        return targets.areSetBackBy(onward.steps()) ? searchedForTargets(onward, all, loose) : onward;
    }

    /** Shares the late work out among all vehicles that have time, unless that gains little. */
    private OnwardRoutes searchedForTargets(OnwardRoutes quick, Set<String> all, List<StreetTask> loose) {
        OnwardRoutes searched = onward(
                ids(vehicle -> all.contains(vehicle.id()) || quick.steps().containsKey(vehicle.id())),
                vehicle -> quick.steps().containsKey(vehicle)
                        ? targets.withoutLateWork(quick.steps().get(vehicle))
                        : remainder(vehicle).rest(),
                loose,
                true);
        return searched.unserved().size() <= quick.unserved().size()
                        && targets.areMetBetterBy(searched.steps(), quick.steps())
                ? searched
                : quick;
    }

    /** With {@code retimed}, every vehicle that serves a group gets its new times, since others count on them. */
    private void take(OnwardRoutes onward, Set<String> broken, boolean retimed, NextVersion version) {
        version.leaveOut(onward.unserved());
        onward.warnings().forEach(version::warn);
        Map<String, List<Step>> steps = new HashMap<>(onward.steps());
        if (!onward.stranded().isEmpty()) {
            OnwardRoutes home = solve(fleet(onward.stranded(), ShiftsAhead::onOvertime), Map.of(), List.of(), false);
            steps.putAll(home.steps());
            onward.stranded().stream()
                    .sorted()
                    .filter(vehicle -> !home.stranded().contains(vehicle))
                    .forEach(vehicle -> version.warn(
                            vehicle + " cannot end within its shift, and is sent home with no more work."));
            home.stranded().forEach(vehicle -> {
                steps.remove(vehicle);
                version.strand(remainder(vehicle));
            });
        }
        steps.forEach((vehicle, own) -> {
            RouteRemainder remainder = remainder(vehicle);
            if (retimed && turns.servesGroups(own)) {
                version.impose(remainder, own);
            } else {
                version.offer(
                        remainder,
                        own,
                        broken.contains(vehicle)
                                || (soundness.mayBeShortened(remainder) && RouteSoundness.savesTime(remainder, own)));
            }
        });
        Set<String> changed = new HashSet<>(version.newSteps().keySet());
        version.newSteps().values().forEach(own -> changed.addAll(LoopsAhead.teamOn(own)));
        lost.forEach(remainder -> changed.add(remainder.vehicle));
        steps.forEach((vehicle, own) -> {
            if (loops.goesWith(vehicle, changed) && !version.newSteps().containsKey(vehicle)) {
                version.impose(remainder(vehicle), own);
            }
        });
        version.replaceLoops(changed, onward.loops());
    }

    /** Whether it leaves out what had a vehicle, and what one of the others might serve. */
    private boolean dropsWork(OnwardRoutes onward) {
        var before =
                situation.plan().unserved().stream().map(UnservedEntry::task).collect(Collectors.toSet());
        return onward.unserved().stream()
                .filter(left -> left.cause() != UnservedEntry.Cause.CLOSED
                        && left.cause() != UnservedEntry.Cause.CUT_OFF_BY_CLOSURE)
                .anyMatch(left -> !before.contains(left.task()));
    }

    private OnwardRoutes onward(Set<String> movers, WorkHandover handover, List<StreetTask> loose) {
        return onward(movers, handover::stepsOf, loose, false);
    }

    private OnwardRoutes onward(
            Set<String> movers, Function<String, List<Step>> stepsOf, List<StreetTask> loose, boolean searches) {
        List<StreetTask> open = new ArrayList<>(loose);
        Map<String, List<Step>> order = new HashMap<>();
        for (String vehicle : movers) {
            open.addAll(ledger.tasksOf(remainder(vehicle).rest()));
            order.put(
                    vehicle,
                    stepsOf.apply(vehicle).stream()
                            .map(step -> soundness.keepsItsPlace(step, vehicle) ? step : step.asDeadhead())
                            .toList());
        }
        lost.stream()
                .filter(remainder -> loops.hasLoop(remainder.vehicle))
                .forEach(remainder -> order.put(remainder.vehicle, remainder.ahead()));
        List<StreetTask> tasks = turns.forMovers(movers, open);
        OnwardRoutes onTime = solve(fleet(movers, ShiftsAhead::onTime), order, tasks, searches);
        Set<String> late = ids(vehicle ->
                onTime.stranded().contains(vehicle.id()) && shiftsAhead(vehicle).hasChangeover());
        return late.isEmpty()
                ? onTime
                : solve(
                        fleet(
                                movers,
                                ahead -> late.contains(ahead.vehicle().id())
                                        ? ahead.lateForChangeover()
                                        : ahead.onTime()),
                        order,
                        tasks,
                        searches);
    }

    private OnwardRoutes solve(
            List<Vehicle> fleet, Map<String, List<Step>> order, List<StreetTask> tasks, boolean searches) {
        Map<String, VehicleStartState> outsets = fleet.stream()
                .collect(Collectors.toMap(
                        Vehicle::id, vehicle -> remainder(vehicle.id()).outset()));
        var request = new PlanRequest(
                situation.network(),
                program.with(fleet),
                conditions,
                horizon.start(),
                PreviousRoutes.of(order)
                        .keepingLoopsOf(situation.routes().values().stream()
                                .sorted(Comparator.comparing(Route::vehicle))
                                .toList()));
        return OnwardRoutes.plan(request, horizon, selection, tasks, outsets, searches, budget);
    }

    private List<Vehicle> fleet(Set<String> ids, Function<ShiftsAhead, Vehicle> shifts) {
        return program.vehicles().stream()
                .filter(vehicle -> ids.contains(vehicle.id()))
                .map(this::shiftsAhead)
                .map(shifts)
                .toList();
    }

    private ShiftsAhead shiftsAhead(Vehicle vehicle) {
        return new ShiftsAhead(
                remainder(vehicle.id()).withTripsLeft(vehicle), remainder(vehicle.id()), horizon.start());
    }

    private Set<String> ids(Predicate<Vehicle> which) {
        return program.vehicles().stream()
                .filter(which)
                .map(Vehicle::id)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private RouteRemainder remainder(String vehicle) {
        return requireNonNull(working.get(vehicle));
    }
}
