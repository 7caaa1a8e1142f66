package org.arcfleet.solver.search.annealing;

import org.arcfleet.solver.search.objective.FleetSolution;

/** A way to spend a budget on the workers' moves. Its threads meet only between rounds, so their timing changes nothing. */
public interface SearchStrategy {
    /** How much of the budget is spent; 1 or more when all is. */
    double fraction();

    /** Plays one round at this fraction of the budget, and gives the best solution so far. */
    FleetSolution advance(double fraction);
}
