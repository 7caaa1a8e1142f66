package org.arcfleet.planning.stops;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcfleet.planning.check.GroupCheck;
import org.arcfleet.planning.check.PlanCheck;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.PriorityFinishes;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TrafficProfile;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/**
 * Moves breaks and waits off busy streets: along the route to a quiet street or a site, which takes no time, or else onto a
 * side street. A move is made only if the plan check accepts it.
 */
public final class QuietStops {
    /** At a weight of 1: how far along its route a halt may move. */
    private static final Duration REACH = Duration.ofMinutes(15);

    /** At a weight of 1: how long a side trip may take, and how much later a priority with no target may be done. */
    private static final Duration ALLOWANCE = Duration.ofMinutes(3);

    /** More than the longest turn restriction spans. */
    private static final int REMEMBERED_STEPS = 8;

    /** What the routes were planned on. A vehicle with no outset leaves its depot at the start. */
    public record RouteSetting(
            Network network,
            Program program,
            Conditions conditions,
            Horizon horizon,
            Map<String, VehicleStartState> outsets,
            FleetReach territory,
            TrafficProfile traffic) {}

    private final RouteSetting setting;
    private final Network network;
    private final Program program;
    private final double weight;
    private final List<List<Step>> routes;
    private final PlanCheck check;
    private final Map<TaskId, StreetTask> tasks = new HashMap<>();

    /** By priority, the latest that it may be done. */
    private final Map<Integer, Instant> limits;

    private QuietStops(
            RouteSetting setting, List<StreetTask> work, Map<Integer, Long> targetSeconds, List<List<Step>> planned) {
        this.setting = setting;
        network = setting.network;
        program = setting.program;
        weight = program.goal().shape().crews().quietStops();
        routes = new ArrayList<>(planned);
        check = new PlanCheck(setting.horizon, network, program, setting.conditions, setting.outsets);
        work.forEach(task -> tasks.put(task.id(network), task));
        limits = PriorityFinishes.of(planned.stream().flatMap(List::stream));
        limits.replaceAll((priority, done) -> {
            Long target = targetSeconds.get(priority);
            Instant due = target == null
                    ? done.plus(scaled(ALLOWANCE))
                    : setting.horizon.start().plusSeconds(target);
            return due.isAfter(done) ? due : done;
        });
    }

    /** The steps of each vehicle, in the program's order, with as few halts on busy streets as the program's weight pays for. */
    public static List<List<Step>> of(
            RouteSetting setting, List<StreetTask> work, Map<Integer, Long> targetSeconds, List<List<Step>> routes) {
        if (setting.program.goal().shape().crews().quietStops() == 0
                || routes.stream().flatMap(List::stream).noneMatch(StopPlaces::isPause)) {
            return routes;
        }
        var stops = new QuietStops(setting, work, targetSeconds, routes);
        IntStream.range(0, routes.size()).forEach(stops::moveHalts);
        return stops.routes;
    }

    /** A vehicle on a loop halts at its depot, and must keep its times. */
    private void moveHalts(int vehicle) {
        if (routes.get(vehicle).stream()
                .anyMatch(step -> step.tandem() != null
                        || (step.pass() > 0 && taskOf(step).rhythm().hasCycle()))) {
            return;
        }
        List<Arc> approach = approach(vehicle);
        Segment before = approach.isEmpty() ? null : network.segment(approach.get(approach.size() - 1));
        for (int index = 0; index < routes.get(vehicle).size(); index++) {
            List<Step> steps = routes.get(vehicle);
            if (StopPlaces.beginsBusyHalt(network, steps, index, before)) {
                var halt = new HaltMoves(network, steps, index, StopPlaces.endOfHalt(steps, index));
                halt.alongRoute(scaled(REACH))
                        .filter(moved -> isAllowed(vehicle, moved))
                        .findFirst()
                        .or(() -> Optional.ofNullable(onSideTrip(vehicle, halt))
                                .filter(moved -> isAllowed(vehicle, moved)))
                        .ifPresent(moved -> routes.set(vehicle, List.copyOf(moved)));
            }
        }
    }

    /** A carrier's day is sized to the minute, and so has no side trips. */
    private @Nullable List<Step> onSideTrip(int vehicle, HaltMoves halt) {
        List<Arc> driven = new ArrayList<>(halt.first() < REMEMBERED_STEPS ? approach(vehicle) : List.of());
        halt.steps().subList(Math.max(0, halt.first() - REMEMBERED_STEPS), halt.first()).stream()
                .filter(StopPlaces::isDriven)
                .forEach(step -> driven.add(arcOf(step)));
        FleetReach territory = setting.territory;
        SideTrip trip = !program.mode().limitsVehicleLoad()
                ? null
                : SideTrip.find(
                        network,
                        territory.graphs().get(territory.graphOf(vehicle)),
                        territory.driving().after(driven),
                        arcOf(halt.steps().get(halt.end())),
                        Horizon.ticks(scaled(ALLOWANCE)));
        long now = ticks(halt.steps().get(halt.first()).start());
        int speed = (int) Math.round(program.vehicles().get(vehicle).type().speedFactor() * SolverVehicle.USUAL_SPEED);
        return trip == null ? null : halt.onto(trip, leg -> setting.traffic.arrival(now, leg.ticks(), speed) - now);
    }

    private boolean isAllowed(int index, List<Step> moved) {
        Vehicle vehicle = program.vehicles().get(index);
        return keepsItsTraffic(routes.get(index), moved)
                && PriorityFinishes.of(moved.stream()).entrySet().stream()
                        .noneMatch(done -> done.getValue().isAfter(limits.getOrDefault(done.getKey(), Instant.MAX)))
                && check.accepts(
                        vehicle,
                        moved,
                        moved.stream()
                                .filter(step -> step.pass() > 0)
                                .map(this::taskOf)
                                .toList())
                && keepsGroupsInOrder(index, moved);
    }

    /** Steps keep their lengths when they move, which is true only while the traffic stays as it is. */
    private boolean keepsItsTraffic(List<Step> old, List<Step> moved) {
        int first = 0;
        while (old.get(first).equals(moved.get(first))) {
            first++;
        }
        int same = 0;
        while (first + same + 1 < Math.min(old.size(), moved.size())
                && old.get(old.size() - 1 - same).equals(moved.get(moved.size() - 1 - same))) {
            same++;
        }
        return setting.traffic.steadyUntil(ticks(moved.get(first).start()))
                >= ticks(moved.get(moved.size() - 1 - same).end());
    }

    private boolean keepsGroupsInOrder(int vehicle, List<Step> moved) {
        if (program.work().groups().isEmpty()) {
            return true;
        }
        var groups = new GroupCheck(program);
        IntStream.range(0, routes.size())
                .mapToObj(index -> index == vehicle ? moved : routes.get(index))
                .flatMap(List::stream)
                .filter(step -> step.pass() > 0)
                .forEach(step -> groups.add(taskOf(step), step.start(), step.end()));
        return groups.faults().isEmpty();
    }

    private List<Arc> approach(int vehicle) {
        VehicleStartState outset =
                setting.outsets.get(program.vehicles().get(vehicle).id());
        return outset == null ? List.of() : outset.approach();
    }

    private StreetTask taskOf(Step step) {
        return Objects.requireNonNull(tasks.get(step.task()));
    }

    private Arc arcOf(Step step) {
        return new Arc(network.indexOf(step.task().segment()), step.forward());
    }

    private Duration scaled(Duration time) {
        return Duration.ofMillis((long) (weight * time.toMillis()));
    }

    private long ticks(Instant time) {
        return Horizon.ticks(Duration.between(setting.horizon.start(), time));
    }
}
