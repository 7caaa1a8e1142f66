package org.arcfleet.solver.lp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import org.arcfleet.common.Budget;
import org.junit.jupiter.api.Test;

class OrToolsTest {
    @Test
    void onlyTheIntegerSolverRoundsUp() {
        assertThat(leastWithDoubleOfThree(OrTools.linear())).isEqualTo(1.5);
        assertThat(leastWithDoubleOfThree(OrTools.integer())).isEqualTo(2);
    }

    private static double leastWithDoubleOfThree(MPSolver solver) {
        MPVariable x = solver.makeVar(0, 9, true, "");
        solver.makeConstraint(3, MPSolver.infinity()).setCoefficient(x, 2);
        solver.objective().setCoefficient(x, 1);
        assertThat(OrTools.solve(solver, Budget.ofIterations(1))).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        double least = x.solutionValue();
        solver.delete();
        return least;
    }
}
