package org.arcfleet.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An instance's tasks and visits laid out in arrays, for inner loops.
 *
 * <p>Every visit has a number: those of the tasks, then the reloads, then each vehicle's start, ends and changeover. The visits of
 * one stop have consecutive numbers. A route is an array of such numbers, from a start to an end.
 */
public final class InstanceArrays {
    public static final int NONE = -1;

    private static final int START = -3;
    private static final int CHANGEOVER = -4;

    private final Instance instance;
    private final List<Visit> visits = new ArrayList<>();
    private final int[] entry;
    private final int[] exit;
    private final int[] time;
    private final int[] owner;
    private final int[] firstAlternative;
    private final int[] alternativesEnd;
    private final int[] opposite;
    private final boolean[] timed;
    private final int[] firstVisit;
    private final int[] startVisit;
    private final long[] demand;
    private final int[] stage;
    private final int[] product;
    private final int[] priority;
    private final int[] targetClass;
    private final int targetClassCount;
    private final int[] x;
    private final int[] y;
    private final int[] dwell;
    private final int[] leastTime;
    private final int[] nextInGroup;
    private final @Nullable BitSet[] allowed;
    private final int stageCount;
    private final int priorityCount;

    public InstanceArrays(Instance instance) {
        this.instance = instance;
        List<Task> tasks = instance.tasks();
        List<SolverVehicle> vehicles = instance.vehicles();
        int count = tasks.stream().mapToInt(task -> task.visits().size()).sum()
                + instance.reloads().size()
                + vehicles.stream()
                        .mapToInt(v -> 1 + v.ends().size() + changeoverOf(v).size())
                        .sum();
        owner = new int[count];
        firstAlternative = new int[count];
        alternativesEnd = new int[count];
        firstVisit = new int[tasks.size() + 1];
        for (int task = 0; task < tasks.size(); task++) {
            firstVisit[task] = number(tasks.get(task).visits(), task);
        }
        firstVisit[tasks.size()] = number(instance.reloads(), RouteStop.RELOAD);
        startVisit = new int[vehicles.size()];
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            SolverVehicle own = vehicles.get(vehicle);
            startVisit[vehicle] = number(
                    List.of(new Visit(own.start(), own.start(), 0, own.duty().preparation(), TimeWindows.ALWAYS)),
                    START);
            number(own.ends(), RouteStop.END);
            number(changeoverOf(own), CHANGEOVER);
        }
        entry = visits.stream().mapToInt(Visit::from).toArray();
        exit = visits.stream().mapToInt(Visit::to).toArray();
        time = visits.stream().mapToInt(Visit::time).toArray();
        timed = new boolean[count];
        opposite = new int[count];
        for (int visit = 0; visit < count; visit++) {
            timed[visit] = visits.get(visit).isTimed();
            opposite[visit] = findOpposite(visit);
        }
        demand = tasks.stream().mapToLong(Task::demand).toArray();
        stage = tasks.stream().mapToInt(Task::stage).toArray();
        product = tasks.stream().mapToInt(Task::product).toArray();
        x = tasks.stream().mapToInt(task -> task.spot().x()).toArray();
        y = tasks.stream().mapToInt(task -> task.spot().y()).toArray();
        priority = tasks.stream().mapToInt(Task::priority).toArray();
        PriorityTargets targets = instance.goal().targets();
        targetClass = tasks.stream()
                .mapToInt(task -> task.hasTarget() && targets.of(task.priority()) != PriorityTargets.NO_TARGET
                        ? task.priority()
                        : NONE)
                .toArray();
        targetClassCount = 1 + Arrays.stream(targetClass).max().orElse(NONE);
        dwell = visits.stream().mapToInt(Visit::dwell).toArray();
        leastTime = tasks.stream()
                .mapToInt(task ->
                        task.visits().stream().mapToInt(Visit::time).min().orElseThrow())
                .toArray();
        allowed = tasks.stream().map(Task::vehicles).toArray(BitSet[]::new);
        nextInGroup = groupRings(tasks);
        stageCount = 1 + Arrays.stream(stage).max().orElse(0);
        priorityCount = 1 + tasks.stream().mapToInt(Task::priority).max().orElse(0);
    }

    private static List<Visit> changeoverOf(SolverVehicle vehicle) {
        Changeovers changeovers = vehicle.changeovers();
        return changeovers.crews().isEmpty() ? List.of() : List.of(changeovers.atDepot());
    }

    private int number(List<Visit> alternatives, int stop) {
        int first = visits.size();
        visits.addAll(alternatives);
        Arrays.fill(owner, first, visits.size(), stop);
        Arrays.fill(firstAlternative, first, visits.size(), first);
        Arrays.fill(alternativesEnd, first, visits.size(), visits.size());
        return first;
    }

    private int findOpposite(int visit) {
        if (owner[visit] < 0) {
            return NONE;
        }
        RoadGraphs roads = instance.roads();
        int found = NONE;
        for (int other = firstAlternative[visit]; other < alternativesEnd[visit]; other++) {
            boolean mirrors = roads.junction(entry[other]) == roads.junction(exit[visit])
                    && roads.junction(exit[other]) == roads.junction(entry[visit]);
            if (mirrors && (found == NONE || found == visit)) {
                found = other;
            }
        }
        return found;
    }

    private static int[] groupRings(List<Task> tasks) {
        int[] next = new int[tasks.size()];
        Map<Integer, Integer> firstOfGroup = new HashMap<>();
        for (int task = 0; task < next.length; task++) {
            int group = tasks.get(task).group();
            Integer first = group == Task.ALONE ? null : firstOfGroup.putIfAbsent(group, task);
            next[task] = first == null ? task : next[first];
            if (first != null) {
                next[first] = task;
            }
        }
        return next;
    }

    public Instance instance() {
        return instance;
    }

    public int taskCount() {
        return demand.length;
    }

    public int vehicleCount() {
        return startVisit.length;
    }

    public int visitCount() {
        return entry.length;
    }

    public int stageCount() {
        return stageCount;
    }

    public int priorityCount() {
        return priorityCount;
    }

    public Task task(int task) {
        return instance.tasks().get(task);
    }

    public SolverVehicle vehicle(int vehicle) {
        return instance.vehicles().get(vehicle);
    }

    public Visit visit(int visit) {
        return visits.get(visit);
    }

    /** The task's visits run from here up to the next task's first. */
    public int firstVisit(int task) {
        return firstVisit[task];
    }

    public int firstReload() {
        return firstVisit[taskCount()];
    }

    public int reloadsEnd() {
        return firstReload() + instance.reloads().size();
    }

    public int startVisit(int vehicle) {
        return startVisit[vehicle];
    }

    public int firstEnd(int vehicle) {
        return startVisit[vehicle] + 1;
    }

    /** The visit at which the vehicle's crews change, if it has several. No route lists it. */
    public int changeoverVisit(int vehicle) {
        return alternativesEnd[firstEnd(vehicle)];
    }

    /** The first of the visits that could take this one's place, which include itself. */
    public int firstAlternative(int visit) {
        return firstAlternative[visit];
    }

    public int alternativesEnd(int visit) {
        return alternativesEnd[visit];
    }

    public boolean hasAlternatives(int visit) {
        return alternativesEnd[visit] - firstAlternative[visit] > 1;
    }

    /** The visit that serves the same task the other way round, or {@link #NONE}. */
    public int opposite(int visit) {
        return opposite[visit];
    }

    public int entry(int visit) {
        return entry[visit];
    }

    public int exit(int visit) {
        return exit[visit];
    }

    public int time(int visit) {
        return time[visit];
    }

    public int dwell(int visit) {
        return dwell[visit];
    }

    /** Whether the visit is limited to certain hours. */
    public boolean isTimed(int visit) {
        return timed[visit];
    }

    /** The task that the visit serves; negative for a start, a reload or an end. */
    public int taskOf(int visit) {
        return owner[visit];
    }

    public boolean isReload(int visit) {
        return owner[visit] == RouteStop.RELOAD;
    }

    public RouteStop stopOf(int visit) {
        return new RouteStop(owner[visit], visit - firstAlternative[visit]);
    }

    /** The number of a visit that serves a task or reloads. */
    public int visitOf(RouteStop stop) {
        return (stop.task() == RouteStop.RELOAD ? firstReload() : firstVisit[stop.task()]) + stop.visit();
    }

    public long demand(int task) {
        return demand[task];
    }

    public int product(int task) {
        return product[task];
    }

    public int priority(int task) {
        return priority[task];
    }

    /** The priority whose target the task counts toward, or {@link #NONE}. */
    public int targetClass(int task) {
        return targetClass[task];
    }

    /** One more than the last priority that has a target and tasks. */
    public int targetClassCount() {
        return targetClassCount;
    }

    public int x(int task) {
        return x[task];
    }

    public int y(int task) {
        return y[task];
    }

    public int stage(int task) {
        return stage[task];
    }

    /** The time of the task's quickest visit. */
    public int leastTime(int task) {
        return leastTime[task];
    }

    /** The next of the tasks that must share a vehicle with this one, round and round; itself if there is none. */
    public int nextInGroup(int task) {
        return nextInGroup[task];
    }

    public boolean mayServe(int vehicle, int task) {
        BitSet vehicles = allowed[task];
        return vehicles == null || vehicles.get(vehicle);
    }
}
