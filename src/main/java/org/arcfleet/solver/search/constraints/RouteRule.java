package org.arcfleet.solver.search.constraints;

import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteSpan;

/**
 * A rule that a route must keep. Its {@link #newSummary summary} says all there is to say, and is the judge.
 *
 * <p>The other methods are optional shortcuts, by which moves pass over a place without joining summaries. They may refuse
 * only what the summary would.
 */
public interface RouteRule {
    RouteSummary<?> newSummary();

    /**
     * Whether the shortcuts refuse every insertion that breaks the rule, and no removal can break it. Ruin and recreate
     * then keeps no summaries for it.
     */
    default boolean isDecidedByPlace() {
        return false;
    }

    default boolean admits(int vehicle, int task) {
        return true;
    }

    /** Whether the task may join the tasks that the trip has. */
    default boolean admitsOnTrip(LinkedRoutes routes, int trip, int task) {
        return true;
    }

    /** Whether the task may follow this stop, on the same trip or on one of its own. */
    default boolean admitsAfter(LinkedRoutes routes, int previous, int task) {
        return true;
    }

    /** Whether two stretches, each within one trip, may trade places. */
    default boolean admitsSwap(RouteSpan one, RouteSpan other) {
        return true;
    }
}
