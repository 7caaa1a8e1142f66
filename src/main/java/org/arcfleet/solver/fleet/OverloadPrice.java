package org.arcfleet.solver.fleet;

import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Tables;

/**
 * The price at which the search may overload a trip for a while.
 *
 * <p>When trips are nearly full, hardly any task can change trips without another making room in the same move. Passing
 * through overloaded solutions opens those ways. The price is steered so that a few routes are overloaded at first, and
 * none toward the end. Only solutions with no overload are ever kept.
 */
final class OverloadPrice {
    /** Overload is not allowed at any price. */
    static final double FORBIDDEN = 0;

    private static final double FIRST_OVERLOADED_SHARE = 0.3;

    /** From this fraction of the search on, the price rises while any route is overloaded. */
    private static final double CLEAN_FROM = 0.6;

    private static final double RISE = 1.15;
    private static final double FALL = 0.93;

    /** On longer trips a task is so small a part of the load that there is nearly always room for it. */
    private static final int MAX_TRIP_SIZE = 100;

    /** The price stays within this factor of where it began. */
    private static final double RANGE = 1000;

    private final double firstPrice;
    private double price;

    /** Where tasks are left out, overload would pass for serving more, and so it is forbidden. */
    OverloadPrice(Problem problem, Candidate start) {
        Tables tables = problem.tables;
        double demand =
                IntStream.range(0, tables.taskCount()).mapToLong(tables::demand).sum();
        boolean capacityBinds = IntStream.range(0, tables.vehicleCount()).anyMatch(v -> problem.capacity(v) < demand);
        boolean allowed =
                capacityBinds && start.servedCount() == tables.taskCount() && start.meanTripSize() < MAX_TRIP_SIZE;
        firstPrice = allowed ? Math.max(1, start.cost()) / demand : FORBIDDEN;
        price = firstPrice;
    }

    double price() {
        return price;
    }

    void adapt(List<Candidate> current, double fraction) {
        double overloaded =
                current.stream().mapToInt(Candidate::overloadedRoutes).average().orElse(0);
        double wanted = FIRST_OVERLOADED_SHARE * current.get(0).usedVehicles() * Math.max(0, 1 - fraction / CLEAN_FROM);
        price = overloaded > wanted
                ? Math.min(price * RISE, firstPrice * RANGE)
                : Math.max(price * FALL, firstPrice / RANGE);
    }
}
