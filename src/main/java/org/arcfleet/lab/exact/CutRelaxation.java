package org.arcfleet.lab.exact;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.postman.TourProblem;

/** The linear program, tightened round by round with the cuts that its solution breaks. */
final class CutRelaxation implements AutoCloseable {
    /** Cut trees give dense rows, so they are built only when the components give fewer cuts than this. */
    private static final int FEW_CUTS = 20;

    /** Emptying rows costs the solver its factorisation, so it is done in batches. */
    private static final int PURGE_EVERY = 8;

    private static final double SLACK = 0.01;

    private final TourProblem problem;
    private final IntegerProgram program;
    private final CutSeparation separation;
    private final List<CutRow> rows = new ArrayList<>();
    private final Set<CutInequality> pool = new LinkedHashSet<>();
    private double[] deadheads;
    private double value;
    private int round;
    private int emptied;

    private static final class CutRow {
        final CutInequality cut;
        final MPConstraint constraint;
        int lastTight;

        CutRow(CutInequality cut, MPConstraint constraint, int round) {
            this.cut = cut;
            this.constraint = constraint;
            lastTight = round;
        }
    }

    /** The program starts with these cuts. */
    CutRelaxation(TourProblem problem, IntegerProgram program, List<CutInequality> cuts) {
        this.problem = problem;
        this.program = program;
        separation = new CutSeparation(problem);
        deadheads = new double[problem.linkCount()];
        cuts.forEach(this::add);
    }

    /** Solves the program as it stands. The last solution is kept unless the status is {@code OPTIMAL}. */
    ResultStatus solve(Budget budget) {
        ResultStatus status = program.solve(budget);
        if (status == ResultStatus.OPTIMAL) {
            value = program.value();
            deadheads = program.deadheads();
            rows.stream().filter(row -> row.cut.slack(deadheads) < SLACK).forEach(row -> row.lastTight = round);
        }
        return status;
    }

    /** Adds cuts that the last solution breaks. False if there are none. */
    boolean tighten(Budget budget) {
        Set<CutInequality> broken = new LinkedHashSet<>(separation.byComponents(deadheads));
        if (broken.size() < FEW_CUTS) {
            broken.addAll(separation.byCutTrees(deadheads, budget));
        }
        pool.stream().filter(cut -> cut.slack(deadheads) < -SLACK).forEach(broken::add);
        if (broken.isEmpty()) {
            return false;
        }
        if (++round % PURGE_EVERY == 0) {
            List<CutRow> idle = rows.stream()
                    .filter(row -> round - row.lastTight > PURGE_EVERY / 2)
                    .toList();
            idle.forEach(row -> program.remove(row.constraint, row.cut));
            rows.removeAll(Set.copyOf(idle));
            emptied += idle.size();
        }
        broken.forEach(this::add);
        return true;
    }

    private void add(CutInequality cut) {
        pool.add(cut);
        rows.add(new CutRow(cut, program.add(cut), round));
    }

    /** Whether so many rows have been emptied that a new program would be quicker. */
    boolean isWorn() {
        return emptied > 2 * rows.size();
    }

    /** The cuts in the program. */
    List<CutInequality> cuts() {
        return rows.stream().map(row -> row.cut).toList();
    }

    /** The cuts that the last solution meets with nothing to spare. */
    List<CutInequality> tightCuts() {
        return pool.stream().filter(cut -> cut.slack(deadheads) < SLACK).toList();
    }

    TourProblem problem() {
        return problem;
    }

    IntegerProgram program() {
        return program;
    }

    double value() {
        return value;
    }

    double[] deadheads() {
        return deadheads;
    }

    @Override
    public void close() {
        program.close();
    }
}
