package org.arcfleet.studies.storms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.arcfleet.common.Budget;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.FleetReports;
import org.arcfleet.operations.repair.Repair;
import org.arcfleet.operations.repair.RepairSituation;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;

/** Drives plans through a snowfall. Drivers keep a pace of their own, and the snow on a street slows them down. */
final class TrialFleet {
    private static final double PACE_RANGE = 0.1;

    /** In snow of this depth a vehicle goes at half its speed. */
    private static final double HALVING_CM = 30;

    private final Network network;
    private final Snowfall snow;
    private final Random random;
    private final Map<String, Double> paces = new HashMap<>();
    private final Map<Integer, Instant> lastCleared = new HashMap<>();
    private final Map<String, List<LoggedTraversal>> log = new TreeMap<>();
    private final Map<TaskId, Instant> served = new HashMap<>();
    private final Map<String, TrialTruck> trucks = new TreeMap<>();
    private Instant reached;

    /** One vehicle on its route: the step that it is about to take, and when. */
    private static final class TrialTruck {
        final Route route;
        int step;
        Instant free;

        TrialTruck(Route route, Instant free) {
            this.route = route;
            this.free = free;
        }

        boolean isOut() {
            return step < route.steps().size();
        }
    }

    TrialFleet(Network network, Snowfall snow, long seed) {
        this.network = network;
        this.snow = snow;
        random = new Random(seed);
        reached = snow.begins();
    }

    /** By vehicle. */
    Map<String, List<LoggedTraversal>> log() {
        return log;
    }

    /** When the last step so far has ended. */
    Instant reached() {
        return reached;
    }

    void setOut(Plan plan) {
        served.clear();
        trucks.clear();
        plan.routes()
                .forEach(route -> trucks.put(
                        route.vehicle(),
                        new TrialTruck(route, route.steps().get(0).start())));
    }

    /** Takes every step that begins before this time. */
    void driveUntil(Instant time) {
        var next = new PriorityQueue<TrialTruck>(Comparator.comparing(truck -> truck.free));
        trucks.values().stream().filter(TrialTruck::isOut).forEach(next::add);
        while (!next.isEmpty() && next.element().free.isBefore(time)) {
            TrialTruck truck = next.remove();
            take(truck, truck.route.steps().get(truck.step++));
            reached = Collections.max(List.of(reached, truck.free));
            if (truck.isOut()) {
                next.add(truck);
            }
        }
    }

    private void take(TrialTruck truck, Step step) {
        Instant start = truck.free;
        String id = step.segment();
        if (id == null) {
            truck.free = step.action() == Step.Action.WAIT
                    ? Collections.max(List.of(start, step.end()))
                    : start.plus(step.duration());
            return;
        }
        int segment = network.indexOf(id);
        double cm = snow.cmBetween(lastCleared.getOrDefault(segment, snow.begins()), start);
        double pace =
                paces.computeIfAbsent(truck.route.vehicle(), unused -> 1 + PACE_RANGE * (2 * random.nextDouble() - 1));
        truck.free = start.plusMillis((long) (step.duration().toMillis() * (1 + cm / HALVING_CM) / pace));
        if (step.pass() > 0) {
            lastCleared.put(segment, start);
            served.put(step.task(), truck.free);
        }
        log.computeIfAbsent(truck.route.vehicle(), unused -> new ArrayList<>())
                .add(new LoggedTraversal(
                        truck.route.vehicle(),
                        "",
                        id,
                        step.forward(),
                        start,
                        truck.free,
                        step.line().metres(),
                        true,
                        true,
                        step.pass() > 0,
                        null,
                        LoggedTraversal.RouteLink.NONE));
    }

    /** One of the vehicles that are out, if another is left to go on. */
    Optional<String> anyToLose() {
        List<String> out = trucks.values().stream()
                .filter(TrialTruck::isOut)
                .map(truck -> truck.route.vehicle())
                .toList();
        return out.size() < 2 ? Optional.empty() : Optional.of(out.get(random.nextInt(out.size())));
    }

    /** Has the plan repaired from where the vehicles are, gives them their new routes, and gives the plan that is then out. */
    Plan repair(PlanRequest request, Plan plan, Instant now, Budget budget) {
        Map<String, Route> routes = new HashMap<>();
        Map<String, RouteProgress> places = new HashMap<>();
        trucks.forEach((vehicle, truck) -> {
            routes.put(vehicle, truck.route);
            places.put(
                    vehicle,
                    RouteProgress.onRoute(now, truck.step, Collections.max(List.of(now, truck.free)), 0, null));
        });
        var situation = new RepairSituation(
                network,
                new StreetMatcher(network),
                request.program(),
                request.conditions(),
                plan,
                routes,
                new FleetReports(places, served, Map.of(), Set.of()),
                now,
                false,
                Map.of());
        Optional<Repair> repair = Repair.of(situation, budget);
        repair.ifPresent(made -> {
            trucks.keySet().removeAll(made.changed());
            made.plan().routes().stream()
                    .filter(route -> made.changed().contains(route.vehicle()))
                    .forEach(route -> trucks.put(
                            route.vehicle(),
                            new TrialTruck(route, route.steps().get(0).start())));
        });
        return repair.map(Repair::plan).orElse(plan);
    }
}
