package org.arcfleet.solver.search.objective;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The price at which one annealing may overload a trip for a while.
 *
 * <p>When trips are nearly full, hardly any task can change trips without another making room in the same move. Passing
 * through overloaded solutions opens those ways. The price begins near what carrying a load costs on average, and rises
 * until no trip is overloaded. Only solutions with no overload are ever kept.
 */
public final class OverloadPrice {
    /** Overload is not allowed at any price. */
    public static final double FORBIDDEN = 0;

    private static final double FIRST_MULTIPLE = 1.5;
    private static final double LAST_MULTIPLE = 10;

    /** On trips of more tasks, a whole district must pass through an overload to change trips. So the price begins lower, in proportion. */
    private static final double SHORT_TRIP = 22;

    /** From this fraction of the annealing on, overload that lasts makes the price double in each such part of it. */
    public static final double CLEAN_FROM = 0.7;

    private static final double DOUBLING_TIME = 0.03;
    private static final double MAX_SURCHARGE = 1e4;

    /**
     * On longer trips a task is so small a part of the load that there is nearly always room for it. Overload then serves only
     * to do without a reload, which takes a great deal of it, and so a lower price.
     */
    private static final int LONG_TRIP = 100;

    private static final double FIRST_MULTIPLE_ON_LONG_TRIPS = 0.3;

    private double average;
    private final double firstMultiple;
    private double surcharge = 1;
    private double lastFraction;

    /** Where tasks are left out, overload would pass for serving more, and so it is forbidden. */
    public OverloadPrice(SearchProblem problem, FleetSolution reference) {
        InstanceArrays tables = problem.tables;
        boolean longTrips = reference.meanTripSize() >= LONG_TRIP;
        boolean maySaveReloads = tables.firstReload() < tables.reloadsEnd() && !problem.resumes(reference.routes);
        firstMultiple = longTrips
                ? FIRST_MULTIPLE_ON_LONG_TRIPS
                : FIRST_MULTIPLE * Math.min(1, SHORT_TRIP / reference.meanTripSize());
        boolean allowed = problem.capacityBinds
                && problem.totalDemand > 0
                && reference.servedCount() == tables.taskCount()
                && (!longTrips || maySaveReloads);
        average = allowed
                ? Math.max(1.0, (double) (reference.cost() - problem.totalLeastDetour)) / problem.totalDemand
                : FORBIDDEN;
    }

    public double price() {
        return average * surcharge * firstMultiple * Math.pow(LAST_MULTIPLE / firstMultiple, Math.min(1, lastFraction));
    }

    /** Moves on to this fraction of the annealing. */
    public void advance(double fraction, boolean overloaded) {
        double doublings = Math.min(1, (fraction - lastFraction) / DOUBLING_TIME);
        if (fraction > CLEAN_FROM) {
            surcharge = overloaded
                    ? Math.min(MAX_SURCHARGE, surcharge * Math.pow(2, doublings))
                    : Math.max(1, surcharge / Math.pow(2, doublings / 2));
        }
        lastFraction = fraction;
    }

    public void forbid() {
        average = FORBIDDEN;
    }
}
