package org.arcfleet.solver.search.objective;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The goal, as a price for each route alone.
 *
 * <p>The last finish, a fair share and a district's centre all depend on every route. They are taken from one solution
 * and held still for a round of the search, so that threads can work on different routes. A route then pays ever more
 * steeply as it nears and passes such a target, which moves work to the routes that are below it.
 */
public final class CostEvaluator {
    /** The share of a target at which a route begins to pay for nearing it. */
    private static final double KNEE = 0.95;

    /** Where one task is a large part of a route, prices must reach far below the target, and press harder. */
    private static final double SMALL_KNEE = 0.3;

    private static final double SMALL_PRESSURE = 4;

    /** At its target, time in the last stage counts this many times more, and each earlier stage that much again. */
    private static final double STAGE_STEP = 3;

    private static final int MAX_STAGE_STEPS = 4;

    /** Scales compactness so that, at 1, the rim of a round district costs a third of its work. */
    private static final double COMPACTNESS_SCALE = 1.0 / 6;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final boolean linear;
    private final double knee;
    private final long[] fixedCost;
    private final int[] speedPercent;
    private final double[] finishTarget;
    private final double[] finishWeight;

    /** About how many times over the time in each stage counts, for the sake of finishing. */
    private final double[] urgency;

    private final double[] fairShare;

    /** How far below its share a route begins to pay; 0 for one that takes the rest. */
    private final double[] leeway;

    private final DistrictCentres centres;
    private final double spreadPrice;
    private final double overloadPrice;
    private final double loadPerPrice;

    /** Takes the targets from these routes. */
    CostEvaluator(SearchProblem problem, int[][] routes, RouteTotals[] figures, double overloadPrice) {
        this.overloadPrice = overloadPrice;
        loadPerPrice = 1 / overloadPrice;
        this.problem = problem;
        tables = problem.tables;
        var vehicles = tables.instance().vehicles();
        fixedCost = vehicles.stream().mapToLong(SolverVehicle::fixedCost).toArray();
        speedPercent = vehicles.stream().mapToInt(SolverVehicle::speedPercent).toArray();
        linear = !problem.goal.finish() && problem.goal.balance() == 0;
        boolean small = tables.taskCount() <= SearchProblem.SMALL;
        knee = small ? SMALL_KNEE : KNEE;
        int stages = problem.goal.finish() ? tables.stageCount() : 0;
        finishTarget = new double[stages];
        finishWeight = new double[stages];
        for (int stage = 0; stage < stages; stage++) {
            finishTarget[stage] = typicalFinish(figures, stage);
            finishWeight[stage] =
                    (small ? SMALL_PRESSURE : 1) * Math.pow(STAGE_STEP, Math.min(stages - stage, MAX_STAGE_STEPS));
        }
        urgency = new double[tables.stageCount()];
        Arrays.setAll(
                urgency, stage -> 1 + Arrays.stream(finishWeight).skip(stage).sum());
        double total = Arrays.stream(figures)
                .mapToLong(route -> route.tasks == 0 ? 0 : route.end)
                .sum();
        double shifts = vehicles.stream().mapToLong(SolverVehicle::shift).sum();
        fairShare = vehicles.stream()
                .mapToDouble(vehicle -> vehicle.duty().target() > 0
                        ? (double) vehicle.duty().target()
                        : Math.max(1, total * vehicle.shift() / shifts))
                .toArray();
        leeway = new double[fairShare.length];
        Arrays.setAll(leeway, vehicle -> leeway(vehicles.get(vehicle).duty(), fairShare[vehicle]));
        centres = new DistrictCentres(tables, problem.goal.compactness() > 0 ? routes : new int[0][]);
        spreadPrice = problem.goal.compactness() * COMPACTNESS_SCALE / centres.idealSpread();
    }

    private double leeway(RouteDuty duty, double share) {
        return duty.target() == RouteDuty.THE_REST
                ? 0
                : duty.leeway() > 0 ? (double) duty.leeway() : (1 - knee) * share;
    }

    /** The mean among the routes that could become the last. Those that can hardly help would drag it down. */
    private static double typicalFinish(RouteTotals[] figures, int stage) {
        long[] times =
                Arrays.stream(figures).mapToLong(route -> route.finish[stage]).toArray();
        long last = Arrays.stream(times).max().orElse(0);
        return Math.max(
                1,
                Arrays.stream(times).filter(time -> 2 * time >= last).average().orElse(0));
    }

    public long of(int vehicle, RouteTotals route) {
        if (route.tasks == 0) {
            return 0;
        }
        long price = fixedCost[vehicle]
                + route.busy
                + (problem.goal.freeWaiting() ? 0 : route.waiting / 2)
                + route.affinity
                + overload(route.overload);
        return linear ? price : price + (long) (finishPrice(route) + balancePrice(vehicle, route.end));
    }

    /** The price without its part for finishing late, which only stands in for the last finish of all routes. */
    long apartFromFinish(int vehicle, RouteTotals route) {
        return route.tasks == 0 ? 0 : of(vehicle, route) - (long) finishPrice(route);
    }

    /**
     * How much the price rises with more work, or less, in two stages. A route that was idle also begins to pay for
     * leaving at all.
     */
    public long change(int vehicle, RouteTotals route, int stage, long time, int laterStage, long laterTime) {
        long change = time + laterTime + (route.tasks == 0 ? fixedCost[vehicle] + route.busy : 0);
        if (linear) {
            return change;
        }
        double more = balancePrice(vehicle, route.end + time + laterTime) - balancePrice(vehicle, route.end);
        for (int later = stage; later < finishTarget.length; later++) {
            long before = route.finish[later];
            long after = before + time + (later >= laterStage ? laterTime : 0);
            more += finishWeight[later] * (overrun(after, finishTarget[later]) - overrun(before, finishTarget[later]));
        }
        return change + (long) more;
    }

    /** Whether a trip may carry more than its capacity, at a price. */
    public boolean allowsOverload() {
        return overloadPrice != OverloadPrice.FORBIDDEN;
    }

    public long overload(long load) {
        return load == 0 ? 0 : (long) Math.ceil(overloadPrice * load);
    }

    /** An overload of this much, or more, costs at least the price. */
    public long affordableOverload(long price) {
        return allowsOverload() ? (long) (price * loadPerPrice + 1) : 0;
    }

    /** The price of more load, or less, on a trip with this much room. */
    public long loading(long load, long room) {
        return overload(Math.max(0, load - room)) - overload(Math.max(0, -room));
    }

    /** About what a unit of time in this stage costs on a route at its targets. */
    public double rate(int stage) {
        return urgency[stage] + problem.goal.balance();
    }

    /** The price of giving the task to this vehicle: for leaving its previous one, for lying far from the others, and for
     * being of another priority than the route is for. It is worth so much of the task's own time, however dear that is. */
    public long affinity(int task, int vehicle) {
        if (!problem.hasAffinity) {
            return 0;
        }
        int previous = problem.previousVehicle(task);
        long moving = previous == InstanceArrays.NONE || previous == vehicle ? 0 : problem.goal.moveCost();
        double spread =
                spreadPrice == 0 ? 0 : spreadPrice * tables.leastTime(task) * centres.squaredDistance(vehicle, task);
        return (long) (urgency[tables.stage(task)] * (moving + spread + offClass(task, vehicle)));
    }

    private double offClass(int task, int vehicle) {
        if (problem.goal.continuity() == 0) {
            return 0;
        }
        int priority = tables.vehicle(vehicle).duty().priority();
        return priority == RouteDuty.ANY_PRIORITY || priority == tables.priority(task)
                ? 0
                : problem.goal.continuity() * (tables.leastTime(task) - problem.leastDetour(task));
    }

    /** About how long this vehicle needs for what takes {@code time} at the usual speed. */
    public long paced(int vehicle, long time) {
        int percent = speedPercent[vehicle];
        return percent == SolverVehicle.USUAL_SPEED ? time : time * SolverVehicle.USUAL_SPEED / percent;
    }

    private double finishPrice(RouteTotals route) {
        double price = 0;
        for (int stage = 0; stage < finishTarget.length; stage++) {
            price += finishWeight[stage] * overrun(route.finish[stage], finishTarget[stage]);
        }
        return price;
    }

    private double balancePrice(int vehicle, long end) {
        double weight = problem.goal.balance();
        if (weight == 0 || leeway[vehicle] == 0) {
            // The rest is priced as time is on a route that has just its share, so work flows to it from there on.
            return weight * end;
        }
        double over = end - fairShare[vehicle] + leeway[vehicle];
        return over <= 0 ? 0 : weight * over * over / (2 * leeway[vehicle]);
    }

    /** Nothing up to the knee, then a parabola whose slope is 1 at the target. */
    private double overrun(long time, double target) {
        double over = time - knee * target;
        return over <= 0 ? 0 : over * over / (2 * (1 - knee) * target);
    }
}
