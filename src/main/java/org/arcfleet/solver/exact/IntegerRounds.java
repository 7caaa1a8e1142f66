package org.arcfleet.solver.exact;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.util.LinkedHashSet;
import java.util.Set;
import org.arcfleet.solver.postman.Drives;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Effort;

/**
 * Solves the integer flow program with SCIP, from the tight cuts and the best tour. Whole flows are even by themselves.
 * Where the answer falls apart, the program gets more cuts and is solved again.
 */
final class IntegerRounds {
    private final Root root;
    private final Standing standing;
    private final Rounding rounding;
    private final Separation separation;
    private final Set<Cut> cuts;

    IntegerRounds(Root root, Standing standing, Rounding rounding) {
        this.root = root;
        this.standing = standing;
        this.rounding = rounding;
        separation = new Separation(root.problem());
        cuts = new LinkedHashSet<>(root.cuts());
    }

    void run(Budget budget) {
        for (int round = 0; !standing.isSettled() && Effort.allows(budget, round); round++) {
            try (Program program = Program.integer(root.narrowedTo(standing.cost()))) {
                cuts.forEach(program::add);
                Drives best = standing.best();
                if (best != null) {
                    program.startFrom(best);
                }
                ResultStatus status = program.solve(budget);
                if (status == ResultStatus.INFEASIBLE) {
                    standing.raiseBound(Double.POSITIVE_INFINITY);
                }
                if (status != ResultStatus.OPTIMAL && status != ResultStatus.FEASIBLE) {
                    return;
                }
                standing.raiseBound(program.bestBound());
                Drives drives = program.drives();
                standing.offer(drives);
                if (!drives.isTour()) {
                    cuts.addAll(separation.byComponents(program.deadheads()));
                    standing.offer(rounding.near(program.deadheads(), 0));
                }
            }
        }
    }
}
