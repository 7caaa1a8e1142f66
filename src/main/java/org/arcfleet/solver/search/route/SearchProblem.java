package org.arcfleet.solver.search.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.NeighbourLists;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.postman.PostmanTours;
import org.jspecify.annotations.Nullable;

/** What the threads of one search share and never change, and which rules are in use, so that the others cost nothing. */
public final class SearchProblem {
    /** With no more tasks than this, shortcuts that save time on long routes are not worth what they miss. */
    public static final int SMALL = 16;

    private static final double RESUMED_SHARE = 0.9;
    private static final int STRIDE_SAMPLE = 2000;
    private static final int STRIDE_NEIGHBOUR = 3;

    public final InstanceArrays tables;
    public final DeadheadTimes deadheads;
    public final NeighbourLists neighbours;

    /** Distances are found on demand and there are no neighbours, so only what exists already can be mended. */
    public final boolean onDemand;

    /** The test mode, in which every move is worked out again in full. */
    public final boolean audited;

    public final SearchGoal goal;

    /** Some vehicle cannot carry all that there is. */
    public final boolean capacityBinds;

    /** Some visit is limited to certain hours. */
    public final boolean hasWindows;

    /** Some priority should be done by a certain time. */
    public final boolean hasTargets;

    /** A route's figures are more than a sum over its parts, since they depend on the time of day. */
    public final boolean needsSchedule;

    /** Some task is limited to certain vehicles, or tied to other tasks. */
    public final boolean hasTies;

    /** The tasks are of several products, or a vehicle has less room for theirs than for others. */
    public final boolean hasProducts;

    /** It matters which vehicle serves a task, apart from the driving. */
    public final boolean hasAffinity;

    /** It matters which tasks share a vehicle. */
    public final boolean hasShape;

    /** It matters how soon after each other the sides of a block are served. */
    public final boolean timesSides;

    /** There are previous routes, whose order and times are worth keeping. */
    public final boolean keepsOrder;

    public final TaskTies ties;
    public final PreviousOrder previous;
    public final long totalDemand;

    /** The sum of {@link #leastDetour}. */
    public final long totalLeastDetour;

    private @Nullable PostmanTours postman;
    private final long[] capacity;
    private final long[] shift;
    private final int[] kind;
    private final int[] leastDetour;
    private final int[] turnOfPriority;
    private PriorityTargets targets = PriorityTargets.NONE;

    public SearchProblem(InstanceArrays tables, DeadheadTimes deadheads, NeighbourLists neighbours) {
        this(tables, deadheads, neighbours, false);
    }

    public SearchProblem(InstanceArrays tables, DeadheadTimes deadheads, NeighbourLists neighbours, boolean audited) {
        this.audited = audited;
        this.tables = tables;
        this.deadheads = deadheads;
        this.neighbours = neighbours;
        onDemand = deadheads.areOnDemand();
        Instance instance = tables.instance();
        List<SolverVehicle> vehicles = instance.vehicles();
        goal = instance.goal();
        hasWindows = IntStream.range(0, tables.visitCount()).anyMatch(tables::isTimed);
        hasTargets = tables.targetClassCount() > 0;
        needsSchedule = hasWindows
                || goal.finish()
                || hasTargets
                || !instance.roads().linkHours().isEmpty()
                || !instance.roads().traffic().periods().isEmpty()
                || vehicles.stream()
                        .anyMatch(v -> v.rest() != null
                                || !v.changeovers().crews().isEmpty()
                                || v.speedPercent() != SolverVehicle.USUAL_SPEED);
        hasTies = instance.tasks().stream().anyMatch(task -> task.vehicles() != null || task.group() != Task.ALONE);
        hasProducts = instance.tasks().stream().anyMatch(task -> task.product() > 0)
                || vehicles.stream().anyMatch(v -> !v.productCapacities().isEmpty());
        keepsOrder = goal.moveCost() > 0 && !instance.previous().isEmpty();
        hasAffinity = goal.compactness() > 0 || goal.continuity() > 0 || keepsOrder;
        ties = new TaskTies(tables);
        hasShape = ties.count() > 0;
        timesSides = goal.shape().halfServed() > 0
                && IntStream.range(0, tables.taskCount()).anyMatch(task -> ties.otherSide(task) != InstanceArrays.NONE);
        previous = new PreviousOrder(tables, deadheads);
        turnOfPriority = new int[tables.targetClassCount()];
        setTargets(goal.targets());
        capacity = vehicles.stream().mapToLong(SolverVehicle::capacity).toArray();
        shift = vehicles.stream().mapToLong(SolverVehicle::shift).toArray();
        leastDetour = IntStream.range(0, tables.taskCount())
                .map(task -> onDemand ? 0 : findLeastDetour(task))
                .toArray();
        totalLeastDetour = Arrays.stream(leastDetour).asLongStream().sum();
        totalDemand =
                IntStream.range(0, tables.taskCount()).mapToLong(tables::demand).sum();
        capacityBinds = hasProducts || Arrays.stream(capacity).anyMatch(room -> room < totalDemand);
        kind = kinds(vehicles, hasTies || hasAffinity);
    }

    /** Targets that are left to the fleet follow from a first solution, and so are set before the search. Until then there are none. */
    public void setTargets(PriorityTargets settled) {
        targets = new PriorityTargets(settled.times().stream()
                .map(time -> time == PriorityTargets.FROM_FLEET ? PriorityTargets.NO_TARGET : time)
                .toList());
        Arrays.setAll(turnOfPriority, priority -> (int) IntStream.range(0, turnOfPriority.length)
                .filter(other -> targets.of(other) < targets.of(priority)
                        || (targets.of(other) == targets.of(priority) && other < priority))
                .count());
    }

    /** Whether the streets of a route should hang together. */
    public boolean wantsOnePiece() {
        return hasShape && goal.shape().piece() > 0;
    }

    public PriorityTargets targets() {
        return targets;
    }

    /** The place of the task's target among all, the soonest first. Tasks with none come after those. */
    public int targetTurn(int task) {
        int priority = tables.targetClass(task);
        return priority == InstanceArrays.NONE ? turnOfPriority.length : turnOfPriority[priority];
    }

    public int turnOfTarget(int priority) {
        return turnOfPriority[priority];
    }

    private static int[] kinds(List<SolverVehicle> vehicles, boolean allDiffer) {
        Map<SolverVehicle, Integer> first = new HashMap<>();
        return IntStream.range(0, vehicles.size())
                .map(index -> allDiffer ? index : first.computeIfAbsent(vehicles.get(index), unused -> index))
                .toArray();
    }

    public synchronized PostmanTours postman() {
        if (postman == null) {
            postman = new PostmanTours(tables, deadheads, neighbours);
        }
        return postman;
    }

    public long capacity(int vehicle) {
        return capacity[vehicle];
    }

    /** What the vehicle can carry on a trip that has this task. */
    public long capacityFor(int vehicle, int task) {
        return hasProducts ? tables.vehicle(vehicle).capacity(tables.product(task)) : capacity[vehicle];
    }

    public long shift(int vehicle) {
        return shift[vehicle];
    }

    /** The first vehicle that is interchangeable with this one. */
    public int kind(int vehicle) {
        return kind[vehicle];
    }

    /** Whether these routes leave nearly every task with the vehicle that had it. */
    public boolean resumes(int[][] routes) {
        return previous.isKeptBy(routes, RESUMED_SHARE);
    }

    /** What serving the task takes longer than driving past it. It adds at least this to any route. */
    public long leastDetour(int task) {
        return leastDetour[task];
    }

    private int findLeastDetour(int task) {
        return IntStream.range(tables.firstVisit(task), tables.firstVisit(task + 1))
                .map(visit -> Math.max(0, tables.time(visit) - deadheads.past(visit)))
                .min()
                .orElseThrow();
    }

    /** How much longer it takes to end the first vehicle's route between two visits, and to begin another. */
    public long detourHome(int from, int to) {
        int end = tables.firstEnd(0);
        return (long) deadheads.between(from, end)
                + tables.time(end)
                + deadheads.between(tables.startVisit(0), to)
                - deadheads.between(from, to);
    }

    /** About what a small mistake costs: the mean drive along a task and on to one of its nearer neighbours. */
    public double stride() {
        return IntStream.range(0, tables.taskCount())
                .filter(task -> task % (1 + tables.taskCount() / STRIDE_SAMPLE) == 0)
                .mapToLong(this::stride)
                .filter(time -> time < Distances.NO_PATH)
                .average()
                .orElse(0);
    }

    private long stride(int task) {
        int[] after = neighbours.after(task);
        int visit = tables.firstVisit(task);
        long onward = after.length == 0
                ? 0
                : deadheads.between(visit, tables.firstVisit(after[Math.min(after.length - 1, STRIDE_NEIGHBOUR)]));
        return (tables.leastTime(task) - leastDetour[task] + onward) / 2;
    }

    /** Whether the vehicles are all alike and make one trip each, in any order of the tasks. */
    public boolean hasLikeRoutes() {
        return tables.instance().reloads().isEmpty()
                && !hasProducts
                && tables.stageCount() == 1
                && Arrays.stream(kind).allMatch(first -> first == 0);
    }

    /** What leaving the task out weighs against others of its priority. */
    public long weight(int task) {
        return 1L + tables.leastTime(task);
    }
}
