package org.arcfleet.lab.exact;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.util.LinkedHashSet;
import java.util.Set;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.solver.postman.DriveCounts;

/**
 * Solves the integer flow program with SCIP, from the tight cuts and the best tour. Whole flows are even by themselves.
 * Where the answer falls apart, the program gets more cuts and is solved again.
 */
final class IntegerRounds {
    private final RootRelaxation root;
    private final BestTourAndBound standing;
    private final TourRounding rounding;
    private final CutSeparation separation;
    private final Set<CutInequality> cuts;

    IntegerRounds(RootRelaxation root, BestTourAndBound standing, TourRounding rounding) {
        this.root = root;
        this.standing = standing;
        this.rounding = rounding;
        separation = new CutSeparation(root.problem());
        cuts = new LinkedHashSet<>(root.cuts());
    }

    void run(Budget budget) {
        for (int round = 0; !standing.isSettled() && BudgetShares.allows(budget, round); round++) {
            try (IntegerProgram program = IntegerProgram.integer(root.narrowedTo(standing.cost()))) {
                cuts.forEach(program::add);
                DriveCounts best = standing.best();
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
                DriveCounts drives = program.drives();
                standing.offer(drives);
                if (!drives.isTour()) {
                    cuts.addAll(separation.byComponents(program.deadheads()));
                    standing.offer(rounding.near(program.deadheads(), 0));
                }
            }
        }
    }
}
