package org.arcfleet.solver.search.objective;

import java.util.Arrays;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The price of missing the priorities' targets, which is high enough to outweigh the rest of the objective.
 *
 * <p>A priority is as late as its last route. That is taken as a norm of how late the routes are, so that every route that is
 * nearly last has a part in it. As in {@link FinishPrice}, a route is charged its part of the tangent at one solution. Where
 * that solution is in time, a route pays the full weight for any delay past the target.
 */
final class TargetPrice {
    /** The norm's power is 2 to the power of this. */
    private static final int SQUARINGS = 2;

    /** A delay of the last priority counts this many times as much as that time on all routes, and each higher one a step more. */
    private static final double WEIGHT = 1;

    /** A smaller fleet counts as this many routes, or it would rather be late than make a detour. */
    private static final int LEAST_ROUTES = 10;

    private static final double STEP = 4;
    private static final int MAX_STEPS = 4;

    /** A handful of tasks is searched out, and can afford to have each priority outweigh all that follows. */
    private static final int SMALL_SQUARINGS = 7;

    private static final double SMALL_STEP = 100;

    /**
     * The price sets in gently this share of a target before it. Routes that all ended on the very second could take no task from
     * one that is late.
     */
    private static final double MARGIN = 0.01;

    private final int squarings;
    private final long[] target;
    private final double[] weight;
    private final double[] norm;

    /** At the solution that has these routes, where a unit of time costs the rate. */
    TargetPrice(SearchProblem problem, RouteTotals[] routes, double rate) {
        boolean small = problem.tables.taskCount() <= SearchProblem.SMALL;
        squarings = small ? SMALL_SQUARINGS : SQUARINGS;
        PriorityTargets targets = problem.targets();
        target = new long[problem.tables.targetClassCount()];
        weight = new double[target.length];
        norm = new double[target.length];
        double next = (small ? SMALL_STEP : WEIGHT) * rate * Math.max(LEAST_ROUTES, routes.length);
        for (int priority = target.length - 1, steps = 0; priority >= 0; priority--) {
            boolean isSet = targets.of(priority) != PriorityTargets.NO_TARGET;
            long margin = isSet && !small && !problem.keepsOrder ? (long) (MARGIN * targets.of(priority)) : 0;
            target[priority] = targets.of(priority) - margin;
            weight[priority] = next;
            norm[priority] = Math.max((double) margin, normOf(routes, priority));
            if (isSet && ++steps <= MAX_STEPS) {
                next *= small ? SMALL_STEP : STEP;
            }
        }
    }

    private double normOf(RouteTotals[] routes, int priority) {
        double latest = Arrays.stream(routes)
                .mapToLong(route -> route.doneBy[priority] - target[priority])
                .reduce(0, Math::max);
        double sum = Arrays.stream(routes)
                .mapToDouble(
                        route -> raise(Math.max(0, route.doneBy[priority] - target[priority]) / Math.max(1, latest)))
                .sum();
        return latest * Math.pow(sum, 1.0 / (1 << squarings));
    }

    /** The route's part. */
    double of(RouteTotals route) {
        double price = 0;
        for (int priority = 0; priority < target.length; priority++) {
            price += at(priority, route.doneBy[priority]);
        }
        return price;
    }

    /** What the price of the whole solution is more than its routes' parts. */
    double constant() {
        double constant = 0;
        for (int priority = 0; priority < target.length; priority++) {
            constant += weight[priority] * norm[priority] * (1 - 1.0 / (1 << squarings));
        }
        return constant;
    }

    /** The part of a route that is done with the priority at this time. Past the norm, it rises in a straight line. */
    double at(int priority, long done) {
        long late = done - target[priority];
        if (late <= 0) {
            return 0;
        }
        double all = norm[priority];
        return weight[priority]
                * (late < all ? all * raise(late / all) / (1 << squarings) : all / (1 << squarings) + late - all);
    }

    private double raise(double share) {
        return FinishPrice.raise(share, squarings);
    }
}
