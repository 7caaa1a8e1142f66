package org.arcfleet.planning;

import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A solution, and the instance whose hours it keeps. That is a formulation's, perhaps with narrower hours.
 *
 * @param cycles the loops and the vehicles that they take, with no waits yet; null if no task needs a loop
 */
record SolvedInstance(
        Instance instance, Solution solution, @Nullable PlanCycles cycles) {
    SolvedInstance(Instance instance, Solution solution) {
        this(instance, solution, null);
    }
}
