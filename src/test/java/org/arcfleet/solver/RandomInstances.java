package org.arcfleet.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.RandomGraphs;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.TrafficProfile;
import org.arcfleet.solver.model.Visit;

/** Tiny instances in which each rule is switched on at random. */
final class RandomInstances {
    private static final int NODES = 6;
    private static final int CHORDS = 4;

    private final Random random;
    private final int odds;
    private final List<int[]> streets = new ArrayList<>();
    private final List<Graph> graphs;

    private RandomInstances(long seed, int odds) {
        random = new Random(seed * 7919);
        this.odds = odds;
        var links = new Graph.GraphBuilder();
        for (int street = 0; street < NODES + CHORDS; street++) {
            int from = street < NODES ? street : random.nextInt(NODES);
            int to = street < NODES ? (street + 1) % NODES : random.nextInt(NODES);
            int[] link = {from, to, 2 + random.nextInt(20), random.nextInt(3)};
            streets.add(link);
            links.link(from, to, link[2], street);
            if (link[3] > 0) {
                links.link(to, from, link[2], street);
            }
        }
        Graph all = links.build(NODES);
        graphs = List.of(all, all.without(street -> street >= NODES));
    }

    /** Each rule is in use one time in {@code odds}; with 0, none is. */
    static Instance of(long seed, int odds, boolean finish) {
        return new RandomInstances(seed, odds).instance(finish);
    }

    /** The same kind, with two products that have capacities of their own, and time at the start before leaving. */
    static Instance withProducts(long seed, boolean splits) {
        Instance plain = of(seed, 5, false);
        var random = new Random(seed * 104_729);
        return new Instance(
                plain.roads(),
                plain.tasks().stream()
                        .map(task -> new Task(
                                task.visits(),
                                task.demand(),
                                task.priority(),
                                task.stage(),
                                task.vehicles(),
                                task.group(),
                                task.spot(),
                                random.nextInt(3) / 2))
                        .toList(),
                plain.vehicles().stream()
                        .map(vehicle -> new SolverVehicle(
                                vehicle.start(),
                                vehicle.ends(),
                                vehicle.capacity(),
                                vehicle.shift(),
                                vehicle.fixedCost(),
                                vehicle.speedPercent(),
                                vehicle.graph(),
                                vehicle.rest(),
                                vehicle.spot(),
                                List.of(vehicle.capacity(), vehicle.capacity() - random.nextInt(4)),
                                new RouteDuty(random.nextInt(10), RouteDuty.FAIR_SHARE, 0, RouteDuty.ANY_PRIORITY),
                                vehicle.changeovers()))
                        .toList(),
                plain.reloads(),
                plain.goal(),
                plain.previous(),
                splits);
    }

    private boolean sometimes() {
        return odds > 0 && random.nextInt(odds) == 0;
    }

    private TimeWindows hours(boolean limited) {
        int opens = random.nextInt(120);
        return limited && random.nextBoolean()
                ? TimeWindows.between(opens, opens + 40 + random.nextInt(120))
                : TimeWindows.ALWAYS;
    }

    private Instance instance(boolean finish) {
        boolean rush = sometimes();
        boolean siteHours = sometimes();
        List<Visit> reloads = new ArrayList<>();
        for (int count = odds > 0 && random.nextBoolean() ? 1 + random.nextInt(2) : 0; count > 0; count--) {
            int node = random.nextInt(NODES);
            reloads.add(new Visit(node, node, 0, random.nextInt(15), hours(siteHours)));
        }
        List<SolverVehicle> vehicles = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            vehicles.add(vehicle(reloads, !rush));
        }
        List<Task> tasks = tasks(vehicles.size(), finish);
        List<List<RouteStop>> previous = new ArrayList<>();
        if (sometimes()) {
            vehicles.forEach(unused -> previous.add(new ArrayList<>()));
            for (int task = 0; task < tasks.size(); task++) {
                previous.get(random.nextInt(vehicles.size())).add(new RouteStop(task, 0));
            }
        }
        var traffic = rush
                ? new TrafficProfile(
                        List.of(new TrafficProfile.TrafficPeriod(30, 120), new TrafficProfile.TrafficPeriod(90, 50)))
                : TrafficProfile.STEADY;
        return new Instance(
                new RoadGraphs(graphs, IntUnaryOperator.identity(), Map.of(), Map.of(), traffic),
                tasks,
                vehicles,
                reloads,
                new SearchGoal(finish, 0, 0, finish ? 0 : 15, 0, false),
                previous,
                false);
    }

    /** A break is placed to end the route soonest, which under changing speeds need not be the cheapest. */
    private SolverVehicle vehicle(List<Visit> reloads, boolean mayRest) {
        int start = sometimes() ? random.nextInt(NODES) : 0;
        int graph = sometimes() ? 1 : 0;
        int home = sometimes() ? random.nextInt(NODES + 1) - 1 : start;
        int[][] distance = RandomGraphs.floyd(graphs.get(graph));
        List<Visit> ends = !reloads.isEmpty() && home != Visit.ANYWHERE && sometimes()
                ? reloads.stream()
                        .map(site ->
                                new Visit(site.from(), home, distance[site.from()][home], site.dwell(), site.hours()))
                        .toList()
                : List.of(Visit.at(home));
        return new SolverVehicle(
                start,
                ends,
                6 + random.nextInt(10),
                sometimes() ? 80 + random.nextInt(120) : 1000,
                sometimes() ? random.nextInt(60) : 0,
                sometimes() ? 50 + random.nextInt(100) : SolverVehicle.USUAL_SPEED,
                graph,
                mayRest && sometimes() ? new SolverVehicle.BreakWindow(30, 70, 12) : null,
                PlanePoint.ORIGIN);
    }

    private List<Task> tasks(int vehicleCount, boolean finish) {
        boolean windows = sometimes();
        boolean priorities = sometimes();
        boolean ordered = priorities && !finish && random.nextBoolean();
        boolean restricted = sometimes();
        boolean grouped = sometimes();
        List<Task> tasks = new ArrayList<>();
        for (int count = 2 + random.nextInt(4); count > 0; count--) {
            int[] street = streets.get(random.nextInt(NODES));
            int drive = street[2] + random.nextInt(5);
            int dwell = random.nextInt(3);
            TimeWindows hours = hours(windows);
            List<Visit> visits = new ArrayList<>(List.of(new Visit(street[0], street[1], drive, dwell, hours)));
            if (street[3] > 1) {
                visits.add(new Visit(street[1], street[0], drive, dwell, hours));
            }
            int priority = priorities ? random.nextInt(3) : 0;
            tasks.add(new Task(
                    visits,
                    1 + random.nextInt(6),
                    priority,
                    ordered ? priority : 0,
                    restricted ? BitSet.valueOf(new long[] {random.nextInt(1, 1 << vehicleCount)}) : null,
                    grouped && count <= 2 ? 7 : Task.ALONE,
                    new PlanePoint(street[0], street[1]),
                    0));
        }
        return tasks;
    }
}
