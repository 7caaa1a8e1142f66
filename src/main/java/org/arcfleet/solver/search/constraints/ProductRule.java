package org.arcfleet.solver.search.constraints;

import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteSpan;

/** A trip carries one product: between two tasks of different products, the vehicle reloads. */
record ProductRule(InstanceArrays tables) implements RouteRule {
    /** Stands for a reload or an end, beside which any product may be. */
    private static final int ANY = -1;

    static boolean isInUse(InstanceArrays tables) {
        return IntStream.range(0, tables.taskCount()).anyMatch(task -> tables.product(task) > 0);
    }

    @Override
    public RouteSummary<?> newSummary() {
        return new AdjacentStops(
                visit -> tables.taskOf(visit) < 0 ? ANY : tables.product(tables.taskOf(visit)),
                (before, after) -> before == after || before == ANY || after == ANY);
    }

    @Override
    public boolean isDecidedByPlace() {
        return true;
    }

    @Override
    public boolean admitsOnTrip(LinkedRoutes routes, int trip, int task) {
        return routes.size(trip) == 0 || tables.product(routes.next(routes.opener(trip))) == tables.product(task);
    }

    /** Trips of different products can only trade places whole. */
    @Override
    public boolean admitsSwap(RouteSpan one, RouteSpan other) {
        int task = one.tripTask();
        int otherTask = other.tripTask();
        return task < 0
                || otherTask < 0
                || tables.product(task) == tables.product(otherTask)
                || (one.isWholeTrip() && other.isWholeTrip());
    }
}
