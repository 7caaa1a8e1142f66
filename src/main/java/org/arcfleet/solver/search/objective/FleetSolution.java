package org.arcfleet.solver.search.objective;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/** A complete set of routes that keep every rule, except perhaps the capacity, and how good it is. It never changes. */
public final class FleetSolution {
    public final int[][] routes;
    public final CostEvaluator prices;

    private final BitSet served = new BitSet();
    private final long[] left;
    private final long[] doneBy;
    private final boolean missesTarget;
    private final long cost;

    /** The time of the longest route, if that is the goal, and otherwise 0. */
    private final long longest;

    private final double score;
    private final int usedVehicles;
    private final int trips;
    private final int overloadedRoutes;

    /** What each stop delivers, where tasks are split. */
    private final long @Nullable [][] splitLoads;

    public FleetSolution(SearchProblem problem, RouteEvaluator schedule, int[][] routes, double overloadPrice) {
        this(problem, schedule, routes, overloadPrice, null);
    }

    /** Routes that may make a task's visit several times, with loads that keep the capacities. */
    public FleetSolution(SearchProblem problem, RouteEvaluator schedule, int[][] routes, long[][] loads) {
        this(problem, schedule, routes, OverloadPrice.FORBIDDEN, loads);
    }

    private FleetSolution(
            SearchProblem problem,
            RouteEvaluator schedule,
            int[][] routes,
            double overloadPrice,
            long @Nullable [][] splitLoads) {
        this.splitLoads = splitLoads;
        this.routes = routes;
        InstanceArrays tables = problem.tables;
        RouteTotals[] figures = new RouteTotals[routes.length];
        var drafts = new RouteBuffer[routes.length];
        int reloads = 0;
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            figures[vehicle] = new RouteTotals(tables);
            drafts[vehicle] = new RouteBuffer(problem).set(vehicle, routes[vehicle]);
            if (!schedule.evaluate(drafts[vehicle], null, figures[vehicle])) {
                throw new IllegalStateException("the search broke a rule on the route of vehicle " + vehicle);
            }
            if (splitLoads != null) {
                figures[vehicle].overload = 0;
            }
            reloads += routes[vehicle].length - 2 - figures[vehicle].tasks;
        }
        prices = new CostEvaluator(problem, routes, figures, overloadPrice);

        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            for (int visit : routes[vehicle]) {
                int task = tables.taskOf(visit);
                if (task >= 0) {
                    served.set(task);
                    figures[vehicle].affinity += prices.affinity(task, vehicle);
                }
            }
        }
        left = new long[tables.priorityCount()];
        for (int task = served.nextClearBit(0); task < tables.taskCount(); task = served.nextClearBit(task + 1)) {
            left[tables.task(task).priority()] += problem.weight(task);
        }
        RouteTotals[] used =
                Arrays.stream(figures).filter(route -> route.tasks > 0).toArray(RouteTotals[]::new);
        usedVehicles = used.length;
        overloadedRoutes =
                (int) Arrays.stream(used).filter(route -> route.overload > 0).count();
        trips = usedVehicles + reloads;
        cost = Arrays.stream(used)
                .mapToLong(route -> route.busy + route.waiting)
                .sum();
        longest = problem.goal.longest()
                ? Arrays.stream(used).mapToLong(route -> route.end).reduce(0, Math::max)
                : 0;
        doneBy = new long[tables.targetClassCount()];
        Arrays.setAll(
                doneBy,
                priority -> Arrays.stream(used)
                        .mapToLong(route -> route.doneBy[priority])
                        .reduce(0, Math::max));
        missesTarget = IntStream.range(0, doneBy.length)
                .anyMatch(priority -> doneBy[priority] > prices.targets().of(priority));
        score = prices.ofAll(figures)
                + Arrays.stream(drafts)
                        .mapToLong(route -> schedule.shape().ofTasks(route, prices.tariff())
                                + schedule.shape().ofOrder(route, prices.tariff()))
                        .sum();
    }

    /** The time of all routes together, without their breaks. */
    public long cost() {
        return cost;
    }

    /** When the last task that counts toward this priority's target is done; 0 if there is none. */
    public long doneBy(int priority) {
        return priority < doneBy.length ? doneBy[priority] : 0;
    }

    public long longest() {
        return longest;
    }

    public boolean missesTarget() {
        return missesTarget;
    }

    public BitSet served() {
        return (BitSet) served.clone();
    }

    /** The load of each stop on the vehicle's route. */
    public long[] loads(InstanceArrays tables, int vehicle) {
        return splitLoads != null
                ? splitLoads[vehicle]
                : Arrays.stream(routes[vehicle])
                        .map(tables::taskOf)
                        .mapToLong(task -> task < 0 ? 0 : tables.demand(task))
                        .toArray();
    }

    public int servedCount() {
        return served.cardinality();
    }

    public int usedVehicles() {
        return usedVehicles;
    }

    public double meanTripSize() {
        return (double) servedCount() / Math.max(1, trips);
    }

    public boolean isBetterThan(FleetSolution other) {
        return isBetterThan(other, 0);
    }

    /** Whether it serves more, or else meets all targets where the other does not, or else has a shorter longest route where
     * that is the goal, or else is cheaper by more than the margin. */
    public boolean isBetterThan(FleetSolution other, long margin) {
        int byLeft = Arrays.compare(left, other.left);
        if (byLeft != 0) {
            return byLeft < 0;
        }
        if (missesTarget != other.missesTarget) {
            return other.missesTarget;
        }
        return longest != other.longest ? longest < other.longest : score + margin < other.score;
    }

    public int overloadedRoutes() {
        return overloadedRoutes;
    }

    /** This one, unless the other is better and has no overload. */
    public FleetSolution orBetter(FleetSolution other) {
        return other.overloadedRoutes == 0 && other.isBetterThan(this) ? other : this;
    }
}
