package org.arcfleet.solver.fleet;

/** A way to spend a budget on the workers' moves. Its threads meet only between rounds, so their timing changes nothing. */
interface Strategy {
    /** How much of the budget is spent; 1 or more when all is. */
    double fraction();

    /** Plays one round at this fraction of the budget, and gives the best solution so far. */
    Candidate advance(double fraction);
}
