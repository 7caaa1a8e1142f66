package org.arcfleet.solver.search.objective;

import java.util.Arrays;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The price of finishing late, for the goal of finishing soonest. For that of the longest route there is one stage, which
 * ends when the vehicle is home.
 *
 * <p>The time at which a stage is done is taken as a power mean of the times at which the routes are done with it. With a
 * high power that is close to the last of them, but every route that is nearly last has a part in it. So a move is
 * rewarded for shortening any of those, and not only the very last.
 *
 * <p>A route is charged its part of the mean's tangent at one solution. Those parts add up to the price
 * of that solution, and change as it does, so threads can price their routes apart.
 */
final class FinishPrice {
    /** The power is 2 to the power of this. A route that ends 2% sooner than another then pays half as much for its time. */
    private static final int SQUARINGS = 5;

    /** A handful of tasks is searched out, and can afford a mean that is all but the last finish, and outweighs the rest. */
    private static final int SMALL_SQUARINGS = 7;

    private static final double SMALL_WEIGHT = 100;

    /** On a route at the mean, time in the last stage counts this many times more, and each earlier stage that much again. */
    private static final double STAGE_STEP = 3;

    private static final int MAX_STAGE_STEPS = 4;

    /** Where only the longest route counts, the best solution is noted exactly. The total time keeps the other routes short, and so with room. */
    private static final double LONGEST_WEIGHT = 2;

    private final boolean untilHome;
    private final int squarings;
    private final int routeCount;

    /** The multiple of the mean at which a route alone makes up the mean. No route of the solution lies above it. */
    private final double lastShare;

    private final double[] weight;
    private final double[] mean;
    private final double[] perMean;
    private final double[] priceAtMean;

    /** At the solution that has these routes. With another goal there are no stages, and no price. */
    FinishPrice(SearchProblem problem, RouteTotals[] routes) {
        boolean small = problem.tables.taskCount() <= SearchProblem.SMALL;
        untilHome = problem.goal.longest();
        squarings = small && !untilHome ? SMALL_SQUARINGS : SQUARINGS;
        routeCount = routes.length;
        lastShare = Math.pow(routeCount, 1.0 / (1 << squarings));
        int stages = problem.goal.finish() ? problem.tables.stageCount() : untilHome ? 1 : 0;
        weight = new double[stages];
        mean = new double[stages];
        perMean = new double[stages];
        priceAtMean = new double[stages];
        for (int stage = 0; stage < stages; stage++) {
            weight[stage] = (untilHome ? LONGEST_WEIGHT : small ? SMALL_WEIGHT : 1)
                    * Math.pow(STAGE_STEP, Math.min(stages - stage, MAX_STAGE_STEPS));
            mean[stage] = powerMean(routes, stage);
            perMean[stage] = 1 / Math.max(1, mean[stage]);
            priceAtMean[stage] = weight[stage] * Math.max(1, mean[stage]) / (1 << squarings);
        }
    }

    private long endOf(RouteTotals route, int stage) {
        return !untilHome ? route.finish[stage] : route.tasks == 0 ? 0 : route.end;
    }

    private double powerMean(RouteTotals[] routes, int stage) {
        double last =
                Arrays.stream(routes).mapToLong(route -> endOf(route, stage)).reduce(1, Math::max);
        double sum = Arrays.stream(routes)
                .mapToDouble(route -> raise(endOf(route, stage) / last))
                .sum();
        return last * Math.pow(sum / routeCount, 1.0 / (1 << squarings));
    }

    /** How many times more a unit of time in this stage counts, on a route that is at the mean of each. */
    double weightFrom(int stage) {
        return Arrays.stream(weight).skip(stage).sum();
    }

    /** The route's part. */
    double of(RouteTotals route) {
        double price = 0;
        for (int stage = 0; stage < mean.length; stage++) {
            price += at(stage, endOf(route, stage));
        }
        return price;
    }

    /** What the price of the whole solution is more than its routes' parts. */
    double constant() {
        double constant = 0;
        for (int stage = 0; stage < mean.length; stage++) {
            constant += routeCount * weight[stage] * mean[stage] * (1 - 1.0 / (1 << squarings));
        }
        return constant;
    }

    /** How the route's part changes with more work, or less, in two stages. */
    double change(RouteTotals route, int stage, long time, int laterStage, long laterTime) {
        double change = 0;
        for (int later = stage; later < mean.length; later++) {
            long before = endOf(route, later);
            change += at(later, before + time + (later >= laterStage ? laterTime : 0)) - at(later, before);
        }
        return change;
    }

    /** Past the last share, the price rises in a straight line, as the mean itself does. */
    private double at(int stage, long finish) {
        double share = Math.max(0, finish) * perMean[stage];
        return priceAtMean[stage]
                * (share <= lastShare ? raise(share) : routeCount * (1 + (1 << squarings) * (share / lastShare - 1)));
    }

    private double raise(double share) {
        return raise(share, squarings);
    }

    static double raise(double share, int squarings) {
        double power = share;
        for (int i = 0; i < squarings; i++) {
            power *= power;
        }
        return power;
    }
}
