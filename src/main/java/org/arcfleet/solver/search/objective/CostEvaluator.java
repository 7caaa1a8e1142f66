package org.arcfleet.solver.search.objective;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.shape.ShapeTariff;

/**
 * The objective, as a price for each route alone. It prices the moves, and its sum ranks the solutions.
 *
 * <p>The last finish, a fair share and a district's centre all depend on every route. They are taken from one solution
 * and held still for a round of the search, so that threads can work on different routes. A route then pays ever more
 * steeply as it nears and passes such a target, which moves work to the routes that are below it.
 */
public final class CostEvaluator {
    /** The part of its fair share at which a route begins to pay for nearing it. */
    private static final double KNEE = 0.95;

    /** Where one task is a large part of a route, prices must reach far below the share. */
    private static final double SMALL_KNEE = 0.3;

    /** Scales compactness so that, at 1, the rim of a round district costs a third of its work. */
    private static final double COMPACTNESS_SCALE = 1.0 / 6;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final boolean linear;
    private final double knee;
    private final long[] fixedCost;
    private final int[] speedPercent;
    private final FinishPrice finish;
    private final TargetPrice lateness;
    private final ShapeTariff tariff;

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
        linear = !problem.goal.spreadsWork();
        knee = tables.taskCount() <= SearchProblem.SMALL ? SMALL_KNEE : KNEE;
        finish = new FinishPrice(problem, figures);
        urgency = new double[tables.stageCount()];
        Arrays.setAll(urgency, stage -> 1 + finish.weightFrom(stage));
        lateness = new TargetPrice(problem, figures, rate(0));
        tariff = new ShapeTariff(problem, urgency);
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

    public long of(int vehicle, RouteTotals route) {
        if (route.tasks == 0) {
            return 0;
        }
        long price = fixedCost[vehicle]
                + route.busy
                + (problem.goal.freeWaiting() ? 0 : route.waiting / 2)
                + route.affinity
                + overload(route.overload)
                + (problem.hasTargets ? (long) lateness.of(route) : 0);
        return linear ? price : price + (long) (finish.of(route) + balancePrice(vehicle, route.end));
    }

    /** The objective itself but for the shape, for the solution that the targets were taken from. */
    double ofAll(RouteTotals[] routes) {
        return IntStream.range(0, routes.length)
                        .mapToLong(vehicle -> of(vehicle, routes[vehicle]))
                        .sum()
                + finish.constant()
                + lateness.constant();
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
        return change + (long) (more + finish.change(route, stage, time, laterStage, laterTime));
    }

    public PriorityTargets targets() {
        return problem.targets();
    }

    public ShapeTariff tariff() {
        return tariff;
    }

    /** What the route pays for missing targets. */
    public long lateness(RouteTotals route) {
        return (long) lateness.of(route);
    }

    /** What a route pays for being done with a priority at this time. */
    public double lateness(int priority, long done) {
        return lateness.at(priority, done);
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
        int previous = problem.previous.vehicleOf(task);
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

    private double balancePrice(int vehicle, long end) {
        double weight = problem.goal.balance();
        if (weight == 0 || leeway[vehicle] == 0) {
            // The rest is priced as time is on a route that has just its share, so work flows to it from there on.
            return weight * end;
        }
        double over = end - fairShare[vehicle] + leeway[vehicle];
        return over <= 0 ? 0 : weight * over * over / (2 * leeway[vehicle]);
    }
}
