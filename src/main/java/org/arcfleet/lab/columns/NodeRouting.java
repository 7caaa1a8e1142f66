package org.arcfleet.lab.columns;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.lab.columns.DemandParts.DemandPart;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/**
 * An arc routing instance as one of node routing (the transformation of Mullaseril and of Laporte).
 *
 * <p>Each way to serve a task is a node, and one node of each task must be visited. An arc is the shortest path from the
 * end of one service to the start of the next, together with that next service. So a node's time is when its service ends.
 *
 * <p>A task here is one of the instance's {@link DemandParts}. The places are the road nodes at which a service or a route
 * begins or ends, numbered from the depot's 0.
 */
final class NodeRouting {
    static final int DEPOT = 0;
    static final long NO_ARC = Long.MAX_VALUE;

    private final List<RouteStop> stops = new ArrayList<>();
    private final List<DemandPart> parts;
    private final int taskCount;
    private final int size;
    private final int placeCount;
    private final int[] task;
    private final int[] entry;
    private final int[] exit;
    private final long[] demand;
    private final long capacity;
    private final int vehicles;
    private final double[] ready;
    private final double[] due;
    private final long[] cost;
    private final int[][] distance;

    /** Chooses arcs by their ends. */
    @FunctionalInterface
    interface ArcTest {
        boolean holds(int from, int to);
    }

    NodeRouting(DemandParts division) {
        Instance instance = division.instance();
        requirePlain(instance);
        SolverVehicle vehicle = instance.vehicles().get(0);
        parts = division.all();
        taskCount = parts.size();
        vehicles = Math.min(taskCount, instance.vehicles().size());
        List<Visit> visits = new ArrayList<>(vehicle.ends());
        stops.add(new RouteStop(RouteStop.END, 0));
        for (int each = 0; each < taskCount; each++) {
            List<Visit> ways = instance.tasks().get(parts.get(each).task()).visits();
            for (int way = 0; way < ways.size(); way++) {
                visits.add(ways.get(way));
                stops.add(new RouteStop(each, way));
            }
        }
        size = visits.size();
        task = stops.stream()
                .mapToInt(stop -> stop.task() < 0 ? taskCount : stop.task())
                .toArray();

        var places = new IntArrayList();
        entry = visits.stream().mapToInt(visit -> place(places, visit.from())).toArray();
        exit = visits.stream().mapToInt(visit -> place(places, visit.to())).toArray();
        placeCount = places.size();
        var paths = new PathSearch(instance.roads().graph());
        distance = places.intStream()
                .mapToObj(paths::allFrom)
                .map(all -> places.intStream().map(place -> all[place]).toArray())
                .toArray(int[][]::new);

        // Where one vehicle carries everything, the load counts tasks, so that it still grows along a route.
        boolean binds = division.capacityBinds();
        capacity = binds ? vehicle.capacity() : taskCount;
        demand = IntStream.rangeClosed(0, taskCount)
                .mapToLong(
                        each -> each == taskCount ? 0 : binds ? parts.get(each).demand() : 1)
                .toArray();

        boolean timed = visits.stream().anyMatch(visit -> !visit.hours().isAlways());
        ready = visits.stream()
                .mapToDouble(
                        visit -> timed ? (double) (visit.hours().opens(0) + visit.time()) : Double.NEGATIVE_INFINITY)
                .toArray();
        ready[DEPOT] = timed ? 0 : Double.NEGATIVE_INFINITY;
        due = visits.stream()
                .mapToLong(visit -> visit.hours().closes(0))
                .mapToDouble(closes -> closes == TimeWindows.NEVER ? Double.POSITIVE_INFINITY : (double) closes)
                .toArray();
        cost = new long[size * size];
        Arrays.setAll(cost, arc -> cost(arc / size, arc % size, visits.get(arc % size)));
    }

    private static void requirePlain(Instance instance) {
        SolverVehicle vehicle = instance.vehicles().get(0);
        Visit end = vehicle.ends().get(0);
        boolean plainFleet = instance.vehicles().stream().allMatch(vehicle::equals)
                && vehicle.ends().size() == 1
                && end.from() == vehicle.start()
                && end.to() == vehicle.start()
                && end.hours().isAlways()
                && vehicle.shift() == SolverVehicle.UNLIMITED_SHIFT
                && vehicle.fixedCost() == 0
                && vehicle.speedPercent() == SolverVehicle.USUAL_SPEED
                && vehicle.graph() == 0
                && vehicle.rest() == null
                && vehicle.productCapacities().isEmpty()
                && vehicle.duty().equals(RouteDuty.NONE)
                && instance.reloads().isEmpty();
        boolean plainRoads = instance.roads().linkHours().isEmpty()
                && instance.roads().traffic().periods().isEmpty();
        if (!plainFleet || !plainRoads || !instance.tasks().stream().allMatch(NodeRouting::isPlain)) {
            throw new IllegalArgumentException(
                    "column generation takes like vehicles on closed routes, and no rule but a capacity and a window");
        }
    }

    private static boolean isPlain(Task task) {
        Visit first = task.visits().get(0);
        return task.equals(Task.of(task.visits(), task.demand()))
                && task.visits().stream()
                        .allMatch(visit -> visit.hours().windowCount() == 1
                                && Math.min(visit.from(), visit.to()) == Math.min(first.from(), first.to())
                                && Math.max(visit.from(), visit.to()) == Math.max(first.from(), first.to()));
    }

    private static int place(IntArrayList places, int roadNode) {
        if (!places.contains(roadNode)) {
            places.add(roadNode);
        }
        return places.indexOf(roadNode);
    }

    private long cost(int from, int to, Visit visit) {
        boolean goesOn = goesOn(from, to);
        long length = goesOn ? 0 : (long) deadhead(from, to) + visit.time();
        boolean possible = goesOn
                || (!shareATask(from, to)
                        && deadhead(from, to) != Distances.NO_PATH
                        && demand[task[from]] + demand[task[to]] <= capacity
                        && ready[from] <= due[from]
                        && Math.max(ready[from] + (double) length, ready[to]) <= due[to]);
        return possible ? length : NO_ARC;
    }

    private boolean shareATask(int one, int other) {
        if (one == DEPOT || other == DEPOT) {
            return one == other;
        }
        return part(task[one]).task() == part(task[other]).task();
    }

    /** Whether the arc only takes the next part of a chain, in the same visit. */
    boolean goesOn(int from, int to) {
        return shareATask(from, to) && task[to] == task[from] + 1 && way(from) == way(to);
    }

    /** The nodes, with the depot. */
    int size() {
        return size;
    }

    int taskCount() {
        return taskCount;
    }

    int placeCount() {
        return placeCount;
    }

    /** The depot counts as the task after the last. */
    int task(int node) {
        return task[node];
    }

    DemandPart part(int task) {
        return parts.get(task);
    }

    /** Which of its task's visits the node is. */
    int way(int node) {
        return stops.get(node).visit();
    }

    int node(int task, int way) {
        return stops.indexOf(new RouteStop(task, way));
    }

    /** Whether the node's service begins or ends at the place. */
    boolean touches(int node, int place) {
        return entry[node] == place || exit[node] == place;
    }

    /**
     * Where the deadhead into a node ends, for cuts and branches. A link is sure to be served only once, so for the later
     * parts of a chain, driving along it counts as more of the deadhead.
     */
    int entry(int node) {
        return node != DEPOT && part(task[node]).index() > 0 ? exit[node] : entry[node];
    }

    int exit(int node) {
        return exit[node];
    }

    long demand(int task) {
        return demand[task];
    }

    long capacity() {
        return capacity;
    }

    /** The most routes. */
    int vehicles() {
        return vehicles;
    }

    /** How many routes a demand takes at least. */
    long routesFor(long load) {
        return Math.max(1, (load + capacity - 1) / capacity);
    }

    /** The earliest end of the node's service. With no windows, time stands still at minus infinity. */
    double ready(int node) {
        return ready[node];
    }

    /** The latest end of the node's service. */
    double due(int node) {
        return due[node];
    }

    int deadhead(int from, int to) {
        return distance[exit[from]][entry[to]];
    }

    int arc(int from, int to) {
        return from * size + to;
    }

    /** Also the time that the arc takes; {@link #NO_ARC} if no route can use it. */
    long cost(int arc) {
        return cost[arc];
    }

    BitSet arcs(ArcTest test) {
        var arcs = new BitSet(cost.length);
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                if (cost[arc(from, to)] != NO_ARC && test.holds(from, to)) {
                    arcs.set(arc(from, to));
                }
            }
        }
        return arcs;
    }

    /** The cost of the dearest arc into the node, or 0. */
    long dearestInto(int node) {
        return IntStream.range(0, size)
                .mapToLong(from -> cost[arc(from, node)])
                .filter(each -> each != NO_ARC)
                .max()
                .orElse(0);
    }

    /** The places at which an odd number of services begin or end. */
    BitSet oddPlaces() {
        var odd = new BitSet();
        for (int node = 1; node < size; node++) {
            if (task[node] != task[node - 1]) {
                odd.flip(entry(node));
                odd.flip(exit[node]);
            }
        }
        return odd;
    }

    /** The arcs whose deadhead has one end among these places and the other outside. */
    BitSet across(BitSet places) {
        return arcs((from, to) -> places.get(exit[from]) != places.get(entry(to)));
    }
}
