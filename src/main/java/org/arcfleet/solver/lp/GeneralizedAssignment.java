package org.arcfleet.solver.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;

/** Gives each job to one taker, at the least cost, within the takers' room for one or more resources. */
public final class GeneralizedAssignment {
    /** One resource: what each job needs of it, and what each taker has. */
    public record SharedRoom(List<Double> needs, List<Double> limits) {}

    /**
     * What the search found.
     *
     * @param takers by job; empty if no assignment was found
     * @param proven whether none is cheaper, or none exists
     */
    public record JobAssignment(List<Integer> takers, boolean proven) {}

    private GeneralizedAssignment() {}

    /** The costs are by job and taker, and are infinite where the job cannot go. */
    public static JobAssignment solve(double[][] costs, List<SharedRoom> rooms, int mostBranches, Budget budget) {
        MPSolver program = OrTools.integer();
        try {
            program.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nlimits/totalnodes = " + mostBranches);
            List<MPVariable[]> chosen = new ArrayList<>();
            for (double[] ofJob : costs) {
                MPVariable[] takes = program.makeBoolVarArray(ofJob.length);
                MPConstraint once = program.makeConstraint(1, 1);
                for (int taker = 0; taker < takes.length; taker++) {
                    once.setCoefficient(takes[taker], 1);
                    takes[taker].setUb(Double.isFinite(ofJob[taker]) ? 1 : 0);
                    program.objective().setCoefficient(takes[taker], Double.isFinite(ofJob[taker]) ? ofJob[taker] : 0);
                }
                chosen.add(takes);
            }
            for (SharedRoom room : rooms) {
                for (int taker = 0; taker < room.limits.size(); taker++) {
                    MPConstraint fits = program.makeConstraint(0, room.limits.get(taker));
                    for (int job = 0; job < costs.length; job++) {
                        fits.setCoefficient(chosen.get(job)[taker], room.needs.get(job));
                    }
                }
            }
            MPSolver.ResultStatus status = OrTools.solve(program, budget);
            boolean optimal = status == MPSolver.ResultStatus.OPTIMAL;
            return optimal || status == MPSolver.ResultStatus.FEASIBLE
                    ? new JobAssignment(
                            chosen.stream().map(GeneralizedAssignment::takerOf).toList(), optimal)
                    : new JobAssignment(List.of(), status == MPSolver.ResultStatus.INFEASIBLE);
        } finally {
            program.delete();
        }
    }

    private static int takerOf(MPVariable[] takes) {
        return IntStream.range(0, takes.length)
                .filter(taker -> takes[taker].solutionValue() > 0.5)
                .findFirst()
                .orElseThrow();
    }
}
