package org.arcfleet.solver.search.moves;

import java.util.Arrays;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.constraints.RuleSummaries;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteSpan;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.shape.ShapeChange;
import org.arcfleet.solver.search.timing.TimedStretch;

/**
 * The test mode. It works out again, by a walk along the whole route, all that the moves take from running sums, shortcuts
 * and summaries, and throws where the two differ.
 *
 * <p>Under a clock a move is chosen on estimates, and only the figures on which it is kept must be exact.
 */
final class MoveAudit {
    /** A price is rounded once for a route, and once for each of its two overloads. */
    private static final int ROUNDING = 3;

    private final SearchProblem problem;
    private final RouteEvaluator evaluator;
    private final RouteTotals walked;
    private long priceOfTies;

    MoveAudit(SearchProblem problem, RouteEvaluator evaluator) {
        this.problem = problem;
        this.evaluator = evaluator;
        walked = new RouteTotals(problem.tables);
    }

    /** After a task was put where it was said to cost {@code price}, which changed the running sums by {@code change}. */
    void checkInsertion(WorkingRoutes routes, int task, long price, long change) {
        int vehicle = routes.chains.vehicleOf(task);
        RouteBuffer route = new RouteBuffer(problem).set(vehicle, routes.route(vehicle));
        require(evaluator.rules().newStrictSummary().of(route).violation() == 0, "an insertion breaks a rule", route);
        if (!problem.needsSchedule && evaluator.evaluate(route, routes.prices(), walked)) {
            require(
                    walked.equalsFigures(routes.figures(vehicle), problem.needsSchedule),
                    "running sums are wrong",
                    route);
            require(Math.abs(price - change) <= ROUNDING, "an insertion at " + price + " costs " + change, route);
        }
    }

    /** After a route was judged from its sums and summaries. */
    void checkVerdict(WorkingRoutes routes, int vehicle, boolean holds) {
        RouteBuffer route = new RouteBuffer(problem).set(vehicle, routes.route(vehicle));
        require(
                holds == evaluator.evaluate(route, routes.prices(), walked),
                "the verdict " + holds + " is wrong",
                route);
        require(
                !holds || walked.equalsFigures(routes.figures(vehicle), problem.needsSchedule),
                "summaries give " + routes.figures(vehicle) + " and a walk " + walked,
                route);
        checkJoins(route);
        if (holds && problem.needsSchedule && walked.tasks > 0) {
            checkSlack(routes, route);
        }
    }

    void noteTies(ShapeChange shape) {
        priceOfTies = shape.priceOfTies();
    }

    /** Before a move is kept. */
    void checkTies(ShapeChange shape) {
        long before = priceOfTies;
        noteTies(shape);
        if (priceOfTies - before != shape.tieChange()) {
            throw new IllegalStateException("ties at " + shape.tieChange() + " cost " + (priceOfTies - before));
        }
    }

    /** An exchange was estimated to cost this, and a walk along its routes has found the change. */
    void checkExchange(RouteSpan one, RouteSpan other, long estimate, long change) {
        // A reversed stretch, or one that passes to a vehicle with other streets, is only taken to last as long as it
        // did.
        boolean exact = !problem.needsSchedule
                && !one.reversed()
                && !other.reversed()
                && problem.tables.instance().roads().graphs().size() == 1
                && !one.hasReload()
                && !other.hasReload()
                && !one.isWholeTrip()
                && !other.isWholeTrip();
        require(
                !exact || Math.abs(estimate - change) <= 2 * ROUNDING,
                "an exchange at " + estimate + " costs " + change,
                one.route().route());
    }

    /** Wherever the route is cut in two, the summaries of the parts must join to that of the whole. */
    private void checkJoins(RouteBuffer route) {
        RuleSummaries first = evaluator.rules().newSummary();
        RuleSummaries second = evaluator.rules().newSummary();
        long violation = first.of(route).violation();
        for (int cut = 1; cut <= route.length(); cut++) {
            first.clear(route.vehicle());
            first.add(route, 1, cut);
            second.clear(route.vehicle());
            second.add(route, cut, route.length());
            first.append(second);
            require(first.violation() == violation, "summaries do not join at " + cut, route);
        }
    }

    private void checkSlack(WorkingRoutes routes, RouteBuffer route) {
        int vehicle = route.vehicle();
        TimedStretch times = evaluator.times();
        int node = routes.chains.start(vehicle);
        for (int index = 1; index < route.length(); index++) {
            node = routes.chains.next(node);
            require(
                    routes.departureFor(vehicle, node) == times.done(index - 1)
                            && routes.waitingAhead(vehicle, node) == times.waitingAhead(index)
                            && bounded(routes.tolerance(vehicle, node)) == bounded(times.tolerance(index)),
                    "the times of stop " + index + " are wrong",
                    route);
        }
    }

    /** All tolerances that are without limit are the same. */
    private static long bounded(long tolerance) {
        return Math.min(tolerance, TimeWindows.NEVER / 2);
    }

    private static void require(boolean holds, String fault, RouteBuffer route) {
        if (!holds) {
            throw new IllegalStateException(
                    fault + ": vehicle " + route.vehicle() + ", visits " + Arrays.toString(route.toRoute()));
        }
    }
}
