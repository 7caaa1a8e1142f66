package org.arcfleet.solver.search.constraints;

/**
 * What one rule needs to know about a stretch of route (Vidal, Crainic, Gendreau and Prins 2014). It grows by a stop, or
 * by another stretch, in constant time. The search overwrites summaries in place.
 */
public interface RouteSummary<S extends RouteSummary<S>> {
    /** Becomes an empty stretch of this vehicle's route. */
    void clear(int vehicle);

    /** Goes on to a task, a reload or the end. */
    void add(int visit);

    /** Goes on along another stretch of the same vehicle's route. */
    void append(S next);

    /** By how much the stretch breaks the rule; 0 if it keeps it. */
    long violation();
}
