package org.arcfleet.operations.repair;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
    private final NextVersion version;
    private final RouteSoundness soundness;

    Repairer(RepairSituation situation, Budget budget) {
        this.situation = situation;
        this.budget = budget;
        Plan plan = situation.plan();
        horizon = Horizon.of(situation.program(), plan.start());
        conditions = situation.conditions().from(situation.now());
        selection = new StreetSelection(situation.network());
        program = situation
                .program()
                .with(FleetAvailability.of(
                        situation.program().vehicles(), conditions.absences(), plan.start(), situation.now()));
        var ways = new PassableStreets(situation.network(), conditions.closures(), situation.now());
        program.vehicles()
                .forEach(
                        vehicle -> working.put(vehicle.id(), new RouteRemainder(vehicle.id(), situation, ways, false)));
        situation.routes().keySet().stream()
                .filter(vehicle -> !working.containsKey(vehicle))
                .sorted()
                .forEach(vehicle -> lost.add(new RouteRemainder(vehicle, situation, ways, true)));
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
                TaskSplitter.as(plan.parts(), work.tasks(), situation.network()),
                all,
                ways,
                !added.isEmpty() || working.values().stream().anyMatch(RouteRemainder::isFreed));
        soundness = new RouteSoundness(horizon, ledger, ways);
        version = new NextVersion(situation, ledger, working.values(), lost);
    }

    Optional<Repair> repair() {
        List<StreetTask> loose = new ArrayList<>(ledger.loose);
        lost.forEach(remainder -> loose.addAll(ledger.tasksOf(remainder.ahead())));
        if (working.isEmpty()) {
            version.leaveOut(loose.stream()
                    .map(task -> UnservedReasons.NO_VEHICLE.of(task, situation.network()))
                    .toList());
            return version.finish();
        }
        var handover = new WorkHandover(program, horizon.start(), working);
        lost.forEach(remainder -> handover.takeOver(remainder.ahead()));
        if (loose.isEmpty()
                && (program.goal().objective() == Program.Objective.FINISH
                        || program.goal().shape().balance() > 0)) {
            added.forEach(handover::relieve);
        }
        Set<String> broken = ids(vehicle -> !soundness.holds(vehicle, remainder(vehicle.id())));
        Set<String> few = ids(vehicle -> broken.contains(vehicle.id())
                || soundness.isOvertaken(remainder(vehicle.id()))
                || handover.involved().contains(vehicle.id())
                || added.contains(vehicle.id()));
        Set<String> all = ids(vehicle -> few.contains(vehicle.id()) || handover.isInTime(vehicle.id()));
        if (!few.isEmpty() || !loose.isEmpty()) {
            // A stray task goes wherever it costs least. The solver changes only the route that takes it.
            Set<String> movers = few.isEmpty() || (!ledger.loose.isEmpty() && added.isEmpty()) ? all : few;
            planOn(movers.isEmpty() ? working.keySet() : movers, all, broken, handover, loose);
        }
        return version.finish();
    }

    private void planOn(
            Set<String> movers, Set<String> all, Set<String> broken, WorkHandover handover, List<StreetTask> loose) {
        OnwardRoutes onward = onward(movers, handover, loose);
        if (!movers.containsAll(all) && dropsWork(onward)) {
            onward = onward(all, handover, loose);
        }
        version.leaveOut(onward.unserved());
        onward.warnings().forEach(version::warn);
        Map<String, List<Step>> steps = new HashMap<>(onward.steps());
        if (!onward.stranded().isEmpty()) {
            OnwardRoutes home = solve(fleet(onward.stranded(), ShiftsAhead::onOvertime), Map.of(), List.of());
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
        steps.forEach((vehicle, own) -> version.offer(
                remainder(vehicle),
                own,
                broken.contains(vehicle)
                        || (soundness.isOvertaken(remainder(vehicle))
                                && RouteSoundness.savesTime(remainder(vehicle), own))));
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
        List<StreetTask> tasks = new ArrayList<>(loose);
        Map<String, List<Step>> order = new HashMap<>();
        for (String vehicle : movers) {
            tasks.addAll(ledger.tasksOf(remainder(vehicle).rest()));
            order.put(
                    vehicle,
                    handover.stepsOf(vehicle).stream()
                            .map(step -> soundness.keepsItsPlace(step) ? step : step.asDeadhead())
                            .toList());
        }
        OnwardRoutes onTime = solve(fleet(movers, ShiftsAhead::onTime), order, tasks);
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
                        tasks);
    }

    private OnwardRoutes solve(List<Vehicle> fleet, Map<String, List<Step>> order, List<StreetTask> tasks) {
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
        return OnwardRoutes.plan(request, horizon, selection, tasks, outsets, budget);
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
