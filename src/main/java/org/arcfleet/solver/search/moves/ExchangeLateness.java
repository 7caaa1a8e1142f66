package org.arcfleet.solver.search.moves;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.route.IndexedRoute;
import org.arcfleet.solver.search.route.RouteSpan;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Estimates what an exchange of stretches does to the price of missing targets. It joins the few parts of which the new routes
 * would consist, each in constant time.
 */
final class ExchangeLateness {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final long[] doneBy;
    private int vehicle;
    private int lastVisit;
    private long now;

    ExchangeLateness(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        doneBy = new long[tables.targetClassCount()];
    }

    /** The change in price, for stretches that can trade places. */
    long of(RouteSpan one, RouteSpan other, CostEvaluator prices) {
        if (one.isAt(other) || one.route().vehicle != other.route().vehicle) {
            return replacing(one, other, prices) + (one.isAt(other) ? 0 : replacing(other, one, prices));
        }
        RouteSpan earlier = one.from() <= other.from() ? one : other;
        RouteSpan later = one.from() <= other.from() ? other : one;
        IndexedRoute route = one.route();
        begin(route, earlier.from());
        append(later);
        append(route, earlier.to(), later.from());
        append(earlier);
        return finish(route, later.to(), prices);
    }

    private long replacing(RouteSpan place, RouteSpan newcomer, CostEvaluator prices) {
        begin(place.route(), place.from());
        append(newcomer);
        return finish(place.route(), place.to(), prices);
    }

    private void begin(IndexedRoute route, int end) {
        vehicle = route.vehicle;
        lastVisit = route.visit(0);
        now = 0;
        Arrays.fill(doneBy, 0);
        append(route, 1, end);
    }

    /** A priority in a reversed stretch is taken to be done at the stretch's end. */
    private void append(RouteSpan span) {
        IndexedRoute route = span.route();
        if (!span.reversed()) {
            append(route, span.first(), span.to());
            append(route, span.from(), span.first());
        } else if (span.length() > 0) {
            now += problem.deadheads.between(vehicle, lastVisit, span.firstVisit(tables))
                    + route.timeWithin(span.from(), span.to());
            lastVisit = span.lastVisit(tables);
            for (int priority = 0; priority < doneBy.length; priority++) {
                doneBy[priority] = route.lastOf(priority, span.to()) >= span.from() ? now : doneBy[priority];
            }
        }
    }

    private void append(IndexedRoute route, int from, int to) {
        if (from < to) {
            now += problem.deadheads.between(vehicle, lastVisit, route.visit(from));
            for (int priority = 0; priority < doneBy.length; priority++) {
                int last = route.lastOf(priority, to);
                doneBy[priority] = last >= from ? now + route.timeWithin(from, last + 1) : doneBy[priority];
            }
            now += route.timeWithin(from, to);
            lastVisit = route.visit(to - 1);
        }
    }

    private long finish(IndexedRoute route, int from, CostEvaluator prices) {
        append(route, from, route.last());
        double change = 0;
        for (int priority = 0; priority < doneBy.length; priority++) {
            int last = route.lastOf(priority, route.last());
            long moved = doneBy[priority] - (last == 0 ? 0 : route.timeWithin(1, last + 1) + route.gap(1));
            long before = route.figures.doneBy[priority];
            change += prices.lateness(priority, doneBy[priority] == 0 ? 0 : before + prices.paced(vehicle, moved))
                    - prices.lateness(priority, before);
        }
        return (long) change;
    }
}
