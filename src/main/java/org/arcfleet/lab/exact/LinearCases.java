package org.arcfleet.lab.exact;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.util.List;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;

/**
 * The linear programs of Zaragoza Martínez and López Bracho, with lower and upper limits on each link.
 *
 * <p>The flow program is integral on even graphs, and with odd cuts on series-parallel ones. Elsewhere its value is a
 * bound, and its solution is rounded.
 *
 * @param integral whether the program's own solution was whole
 */
public record LinearCases(TourResult outcome, boolean integral) {

    public static LinearCases flow(TourProblem problem, Budget budget) {
        return solve(problem, false, budget);
    }

    public static LinearCases withOddCuts(TourProblem problem, Budget budget) {
        return solve(problem, true, budget);
    }

    private static LinearCases solve(TourProblem problem, boolean cuts, Budget whole) {
        var standing = new BestTourAndBound(problem, whole, ProgressListener.SILENT, Long::toString);
        Budget budget = BudgetShares.share(whole, 0.9);
        try (var relaxation = new CutRelaxation(problem, IntegerProgram.flow(problem), List.of())) {
            ResultStatus status = relaxation.solve(budget);
            for (int round = 0; cuts && status == ResultStatus.OPTIMAL && BudgetShares.allows(budget, round); round++) {
                if (!relaxation.tighten(budget)) {
                    break;
                }
                status = relaxation.solve(budget);
            }
            standing.raiseBound(status == ResultStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : relaxation.value());
            boolean integral =
                    status == ResultStatus.OPTIMAL && relaxation.program().isIntegral();
            if (integral) {
                standing.offer(relaxation.program().drives());
            }
            if (!standing.isSettled()) {
                standing.offer(new TourRounding(problem, budget.seed()).near(relaxation.deadheads(), 0));
            }
            return new LinearCases(standing.outcome(), integral);
        }
    }
}
