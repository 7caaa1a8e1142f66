package org.arcfleet.solver.lp;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.arcfleet.common.Budget;

/** Makes and runs OR-Tools' solvers. The first call loads the library. Give each solver back with {@code delete()}. */
public final class OrTools {
    private OrTools() {}

    /** Whether the library can be loaded here, for work that can do without it. */
    public static boolean isAvailable() {
        try {
            NativeLibrary.load();
            return true;
        } catch (IllegalStateException | UncheckedIOException | UnsatisfiedLinkError missing) {
            return false;
        }
    }

    /** For a caller that makes a solver of its own. */
    public static void load() {
        NativeLibrary.load();
    }

    /** GLOP, set to go on from its last basis when rows are added or bounds change. */
    public static MPSolver linear() {
        NativeLibrary.load();
        MPSolver solver = MPSolver.createSolver("GLOP");
        solver.setSolverSpecificParametersAsString("use_dual_simplex:true use_preprocessing:false");
        return solver;
    }

    /** SCIP. It would otherwise take Ctrl-C for itself. */
    public static MPSolver integer() {
        NativeLibrary.load();
        MPSolver solver = MPSolver.createSolver("SCIP");
        solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        return solver;
    }

    /** Solves until the budget's deadline, if it has one. {@code OPTIMAL} then means no gap at all. */
    public static MPSolver.ResultStatus solve(MPSolver solver, Budget budget) {
        budget.throwIfCancelled();
        if (budget.isTimed()) {
            solver.setTimeLimit(Math.max(
                    1,
                    Duration.ofNanos(budget.deadlineNanos() - System.nanoTime()).toMillis()));
        }
        var parameters = new MPSolverParameters();
        try {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            return solver.solve(parameters);
        } finally {
            parameters.delete();
        }
    }
}
