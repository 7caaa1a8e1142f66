package org.arcfleet.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.RandomGraphs;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.SlowHours;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.TrafficProfile;
import org.arcfleet.solver.model.Visit;

/** Random instances of some dozens of tasks on a grid, with exactly the rules that are asked for. */
final class RuledInstances {
    enum TestedRule {
        CAPACITY,
        TRIP_LIMIT,
        PRODUCTS,
        ORDER,
        ELIGIBILITY,
        GROUPS,
        WINDOWS,
        SITE_HOURS,
        BREAKS,
        SHIFT_LIMIT,
        SEVERAL_SHIFTS,
        TRAFFIC,
        SPEEDS,
        CLOSURES,
        SLOW_HOURS,
        BARRED_STREETS,
        FINISH,
        SHAPE,
        CREW_SHAPE,
        TARGETS,
        PREVIOUS_ORDER
    }

    private static final int SIDE = 5;
    private static final int VEHICLES = 3;

    private final Random random;
    private final Set<TestedRule> rules;
    private final List<int[]> streets = new ArrayList<>();
    private final List<Graph> graphs;

    private RuledInstances(long seed, Set<TestedRule> rules) {
        random = new Random(seed * 7919 + 13);
        this.rules = rules;
        var links = new Graph.GraphBuilder();
        for (int node = 0; node < SIDE * SIDE; node++) {
            for (int other : new int[] {node % SIDE == SIDE - 1 ? -1 : node + 1, node + SIDE}) {
                if (other >= 0 && other < SIDE * SIDE) {
                    int time = 3 + random.nextInt(12);
                    links.link(node, other, time, streets.size());
                    links.link(other, node, time, streets.size());
                    streets.add(new int[] {node, other, time});
                }
            }
        }
        Graph all = links.build(SIDE * SIDE);
        graphs = has(TestedRule.BARRED_STREETS) ? List.of(all, all.without(street -> street % 7 == 3)) : List.of(all);
    }

    static Instance of(long seed, Set<TestedRule> rules) {
        return new RuledInstances(seed, rules).instance();
    }

    private boolean has(TestedRule rule) {
        return rules.contains(rule);
    }

    private boolean isLoadLimited() {
        return has(TestedRule.CAPACITY) || has(TestedRule.TRIP_LIMIT) || has(TestedRule.SITE_HOURS);
    }

    private Instance instance() {
        List<Visit> reloads = new ArrayList<>();
        if (isLoadLimited() || has(TestedRule.PRODUCTS)) {
            for (int node : new int[] {0, SIDE * SIDE - 2}) {
                reloads.add(new Visit(node, node, 0, 5, has(TestedRule.SITE_HOURS) ? hours() : TimeWindows.ALWAYS));
            }
        }
        Map<Integer, TimeWindows> closures = new HashMap<>();
        for (int count = has(TestedRule.CLOSURES) ? 4 : 0; count > 0; count--) {
            int from = random.nextInt(300);
            closures.put(
                    random.nextInt(streets.size()),
                    TimeWindows.between(from, from + 80).complement());
        }
        Map<Integer, SlowHours> slow = new HashMap<>();
        for (int count = has(TestedRule.SLOW_HOURS) ? 8 : 0; count > 0; count--) {
            int street = random.nextInt(streets.size());
            slow.put(street, new SlowHours(hours(), 1 + random.nextInt(30)));
            closures.putIfAbsent(street, TimeWindows.ALWAYS);
        }
        var traffic = has(TestedRule.TRAFFIC)
                ? new TrafficProfile(List.of(
                        new TrafficProfile.TrafficPeriod(90, 120),
                        new TrafficProfile.TrafficPeriod(200, 55),
                        new TrafficProfile.TrafficPeriod(330, 80)))
                : TrafficProfile.STEADY;
        double shape = has(TestedRule.SHAPE) ? 1 : 0;
        List<Task> tasks =
                IntStream.range(0, 24 + random.nextInt(16)).mapToObj(this::task).toList();
        return new Instance(
                new RoadGraphs(graphs, IntUnaryOperator.identity(), closures, slow, traffic),
                tasks,
                IntStream.range(0, VEHICLES)
                        .mapToObj(index -> vehicle(index, reloads))
                        .toList(),
                reloads,
                new SearchGoal(
                        has(TestedRule.FINISH),
                        shape,
                        shape,
                        has(TestedRule.PREVIOUS_ORDER) ? 2 : 0,
                        0,
                        false,
                        has(TestedRule.TARGETS)
                                ? new PriorityTargets(List.of(40L + random.nextInt(80), PriorityTargets.FROM_FLEET))
                                : PriorityTargets.NONE,
                        has(TestedRule.CREW_SHAPE) ? shapePrices(tasks) : ShapePrices.NONE),
                has(TestedRule.PREVIOUS_ORDER) ? previous(tasks.size()) : List.of(),
                false);
    }

    /** Ties the tasks of each street, and those at each junction. */
    private static ShapePrices shapePrices(List<Task> tasks) {
        Map<List<Integer>, List<Integer>> tied = new LinkedHashMap<>();
        for (int index = 0; index < tasks.size(); index++) {
            Visit visit = tasks.get(index).visits().get(0);
            for (List<Integer> place :
                    List.of(List.of(visit.from(), visit.to()), List.of(visit.from()), List.of(visit.to()))) {
                tied.computeIfAbsent(place, unused -> new ArrayList<>()).add(index);
            }
        }
        return new ShapePrices(
                tied.entrySet().stream()
                        .filter(set -> set.getValue().size() > 1)
                        .map(set -> new ShapePrices.TaskTie(
                                set.getValue(),
                                4L * set.getKey().size(),
                                set.getKey().size() == 2))
                        .toList(),
                20,
                3,
                5,
                30);
    }

    /** Routes that care for no rule, and lack the last two tasks. */
    private List<List<RouteStop>> previous(int taskCount) {
        return IntStream.range(0, VEHICLES)
                .mapToObj(vehicle -> IntStream.range(0, taskCount - 2)
                        .filter(task -> task / 3 % VEHICLES == vehicle)
                        .mapToObj(task -> new RouteStop(task, 0))
                        .toList())
                .toList();
    }

    /** One window or two. */
    private TimeWindows hours() {
        int opens = random.nextInt(200);
        TimeWindows first = TimeWindows.between(opens, opens + 60 + random.nextInt(200));
        return random.nextBoolean() ? first : first.or(TimeWindows.between(opens + 300, 2000));
    }

    private Task task(int index) {
        int[] street = streets.get(random.nextInt(streets.size()));
        TimeWindows hours = has(TestedRule.WINDOWS) && random.nextInt(3) == 0 ? hours() : TimeWindows.ALWAYS;
        int drive = street[2] + random.nextInt(5);
        SlowHours slow =
                has(TestedRule.SLOW_HOURS) && index % 3 == 1 ? new SlowHours(hours(), 2 * drive) : SlowHours.NONE;
        List<Visit> visits = new ArrayList<>(List.of(new Visit(street[0], street[1], drive, index % 3, hours, slow)));
        if (random.nextBoolean()) {
            visits.add(new Visit(street[1], street[0], drive, index % 3, hours));
        }
        int priority = has(TestedRule.ORDER) || has(TestedRule.TARGETS) ? random.nextInt(3) : 0;
        return new Task(
                visits,
                1 + random.nextInt(5),
                priority,
                has(TestedRule.ORDER) ? priority : 0,
                has(TestedRule.ELIGIBILITY) && index % 2 == 0
                        ? BitSet.valueOf(new long[] {random.nextInt(1, 1 << VEHICLES)})
                        : null,
                has(TestedRule.GROUPS) && index < 12 ? index / 3 : Task.ALONE,
                new PlanePoint(10 * (street[0] % SIDE), 10 * (street[0] / SIDE)),
                has(TestedRule.PRODUCTS) ? random.nextInt(2) : 0);
    }

    private SolverVehicle vehicle(int index, List<Visit> reloads) {
        int depot = index == 2 ? SIDE - 1 : 0;
        int graph = index == 1 ? graphs.size() - 1 : 0;
        int[][] distance = RandomGraphs.floyd(graphs.get(graph));
        long capacity = isLoadLimited() ? 15 + random.nextInt(15) : 1000;
        int crewTime = 130 + random.nextInt(40);
        List<Changeovers.NextCrew> crews = IntStream.range(1, has(TestedRule.SEVERAL_SHIFTS) ? 4 : 1)
                .mapToObj(crew -> new Changeovers.NextCrew((long) crew * crewTime, rest((long) crew * crewTime)))
                .toList();
        return new SolverVehicle(
                depot,
                has(TestedRule.SITE_HOURS) && index == 0
                        ? reloads.stream()
                                .map(site -> new Visit(
                                        site.from(), depot, distance[site.from()][depot], site.dwell(), site.hours()))
                                .toList()
                        : List.of(Visit.at(depot)),
                capacity,
                (crews.isEmpty() ? 0 : 3L * crewTime) + (has(TestedRule.SHIFT_LIMIT) ? crewTime + 40 : 3000),
                random.nextInt(20),
                has(TestedRule.SPEEDS) ? 60 + random.nextInt(80) : SolverVehicle.USUAL_SPEED,
                graph,
                rest(0),
                PlanePoint.ORIGIN,
                has(TestedRule.PRODUCTS) ? List.of(capacity, capacity - random.nextInt(8)) : List.of(),
                new RouteDuty(
                        random.nextInt(6),
                        RouteDuty.FAIR_SHARE,
                        0,
                        RouteDuty.ANY_PRIORITY,
                        has(TestedRule.TRIP_LIMIT) ? 1 + index : Integer.MAX_VALUE),
                new Changeovers(new Visit(depot, depot, 0, 7, TimeWindows.ALWAYS), crews));
    }

    private SolverVehicle.BreakWindow rest(long shiftBegins) {
        return has(TestedRule.BREAKS)
                ? new SolverVehicle.BreakWindow(shiftBegins + 40, shiftBegins + 80 + random.nextInt(35), 12)
                : null;
    }
}
