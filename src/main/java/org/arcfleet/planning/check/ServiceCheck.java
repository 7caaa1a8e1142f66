package org.arcfleet.planning.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Side;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/** That every task is served once, by a vehicle that may, in its order and its hours; or else is listed with a reason. */
final class ServiceCheck {
    private static final double LOAD_NOISE = 1e-4;

    private final Program program;
    private final Horizon horizon;
    private final StreetSelection selection;
    private final GroupCheck groups;
    private final TandemCheck tandems = new TandemCheck();
    private final Map<TaskId, StreetTask> waiting = new HashMap<>();
    private final Map<Integer, String> vehicleOfSegment = new HashMap<>();

    ServiceCheck(Network network, Program program, Horizon horizon, StreetSelection selection, List<StreetTask> tasks) {
        this.program = program;
        this.horizon = horizon;
        this.selection = selection;
        groups = new GroupCheck(program);
        tasks.forEach(task -> waiting.put(task.id(network), task));
    }

    void check(Vehicle vehicle, List<Step> steps, VehicleStartState outset, RouteFaults faults) {
        double load = outset.load();
        String product = outset.product();
        boolean fresh = outset.isAtDepot();
        int priorityReached = 0;
        boolean beginning = true;
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            if (step.action() == Step.Action.RELOAD) {
                load = 0;
                product = step.product();
                fresh = false;
            }
            if (step.action() == Step.Action.SERVE) {
                StreetTask task = waiting.remove(step.task());
                if (task == null) {
                    faults.add(index, "it serves what was served already, or needs no service");
                    continue;
                }
                checkTask(vehicle, step, task, index, faults);
                load += task.load();
                faults.unless(
                        load <= vehicle.capacity().of(task.terms().product()) + LOAD_NOISE,
                        index,
                        "the load is over the capacity");
                faults.unless(
                        Objects.equals(step.product(), task.terms().product())
                                && (fresh
                                        || !program.mode().limitsVehicleLoad()
                                        || Objects.equals(product, task.terms().product())),
                        index,
                        "the trip carries another product");
                product = task.terms().product();
                fresh = false;
                groups.add(task, step.start(), step.end());
                tandems.add(task, vehicle.id(), step);
                beginning &= task.turn().beginners().contains(vehicle.id());
                faults.unless(
                        beginning || !task.turn().beginsRoute(),
                        index,
                        "it is not at the beginning of the route that should begin with it");
                if (program.goal().priorities() == Program.Priorities.ORDERED
                        && !task.repeat()
                        && !beginning
                        && !task.rhythm().needsLoop()) {
                    faults.unless(task.priority() >= priorityReached, index, "it comes after a lower priority");
                    priorityReached = task.priority();
                }
            }
            faults.unless(Math.abs(step.load() - load) <= LOAD_NOISE, index, "its load is not the trip's");
        }
    }

    private void checkTask(Vehicle vehicle, Step step, StreetTask task, int index, RouteFaults faults) {
        faults.unless(
                task.arcs().contains(new Arc(task.segment(), step.forward())), index, "it serves the wrong direction");
        faults.unless(Objects.equals(step.priority(), task.priority()), index, "its priority is not the task's");
        long start = Horizon.ticks(Duration.between(horizon.start(), step.start()));
        long end = Horizon.ticks(Duration.between(horizon.start(), step.end()));
        faults.unless(task.terms().hours().hold(start, end), index, "it is outside its window or past its deadline");
        faults.unless(end - start >= Horizon.ticks(task.dwell()), index, "it leaves no time for its service points");
        Side side = task.side();
        faults.unless(step.onFoot() == task.terms().onFoot(), index, "it is served in the wrong mode");
        faults.unless(
                side == null || task.terms().onFoot() || vehicle.type().arm().reaches(side),
                index,
                "the arm is on the other side");
        String pin = task.terms().vehicle();
        faults.unless(
                pin == null ? selection.mayServe(vehicle, task.segment()) : pin.equals(vehicle.id()),
                index,
                "the vehicle may not serve the street");
        faults.unless(
                !task.terms().together()
                        || vehicleOfSegment
                                .computeIfAbsent(task.segment(), unused -> vehicle.id())
                                .equals(vehicle.id()),
                index,
                "another vehicle serves the same segment");
    }

    /** Once all routes are checked: the groups and the lanes that are served out of turn. */
    List<String> outOfTurn() {
        return Stream.concat(groups.faults().stream(), tandems.faults().stream())
                .toList();
    }

    /** Once all routes are checked: the tasks that are neither served nor listed, and those that are both. */
    List<String> unaccounted(List<UnservedEntry> unserved) {
        List<String> faults = new ArrayList<>();
        for (UnservedEntry task : unserved) {
            boolean isTask = task.cause() != UnservedEntry.Cause.NO_STREET;
            if ((isTask && waiting.remove(task.task()) == null) || task.reason().isBlank()) {
                faults.add(task.segment() + " is listed as unserved wrongly, or with no reason");
            }
        }
        waiting.values()
                .removeIf(task -> task.rhythm().hasCycle()
                        && task.rhythm().lastPass() > 0
                        && task.rhythm().lastPass() + task.rhythm().cycle() >= horizon.ticks());
        waiting.keySet().forEach(task -> faults.add(task.segment() + " is neither served nor listed as unserved"));
        return faults;
    }
}
