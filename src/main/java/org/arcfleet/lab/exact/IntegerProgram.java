package org.arcfleet.lab.exact;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.lp.OrTools;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;

/**
 * A postman problem as a linear or an integer program, without the cuts that it still needs.
 *
 * <p>The flow form has a variable for each way, a balance at each node and a cover of each edge. An undirected problem
 * needs only a variable for each link.
 */
final class IntegerProgram implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final TourProblem problem;
    private final MPSolver solver;
    private final boolean undirected;

    /** For each link, the variables that add up to its drives. */
    private final List<List<MPVariable>> variables = new ArrayList<>();

    private IntegerProgram(TourProblem problem, MPSolver solver, boolean undirected, boolean whole) {
        this.problem = problem;
        this.solver = solver;
        if (!whole) {
            // Every coefficient is 1 or -1 already, and scaling would change the old rows whenever new ones come.
            solver.setSolverSpecificParametersAsString(
                    "use_dual_simplex:true use_preprocessing:false use_scaling:false");
        }
        this.undirected = undirected;
        for (TourLink link : problem.links()) {
            variables.add(variablesOf(link, whole));
        }
        if (!undirected) {
            addNodeRows();
        }
    }

    static IntegerProgram flow(TourProblem problem) {
        return new IntegerProgram(problem, OrTools.linear(), false, false);
    }

    static IntegerProgram undirected(TourProblem problem) {
        return new IntegerProgram(problem, OrTools.linear(), true, false);
    }

    /** The flow form in whole numbers. */
    static IntegerProgram integer(TourProblem problem) {
        return new IntegerProgram(problem, OrTools.integer(), false, true);
    }

    private List<MPVariable> variablesOf(TourLink link, boolean whole) {
        double max = link.max() == TourLink.UNLIMITED ? INFINITY : link.max();
        if (undirected && link.min() == link.max()) {
            solver.objective().setOffset(solver.objective().offset() + max * link.cost());
            return List.of();
        }
        if (undirected || !link.isEdge()) {
            return List.of(variable(link.min(), max, link.cost(), whole));
        }
        List<MPVariable> both =
                List.of(variable(0, max, link.cost(), whole), variable(0, max, link.reverseCost(), whole));
        if (link.min() > 0 || max < INFINITY) {
            MPConstraint cover = solver.makeConstraint(link.min(), max);
            both.forEach(way -> cover.setCoefficient(way, 1));
        }
        return both;
    }

    private MPVariable variable(double min, double max, int cost, boolean whole) {
        MPVariable variable = solver.makeVar(min, max, whole, "");
        solver.objective().setCoefficient(variable, cost);
        return variable;
    }

    private void addNodeRows() {
        List<MPConstraint> rows = IntStream.range(0, problem.nodeCount())
                .mapToObj(node -> solver.makeConstraint(0, 0))
                .toList();
        for (int way = 0; way < problem.wayCount(); way++) {
            List<MPVariable> ways = variables.get(way / 2);
            if (way % 2 < ways.size() && problem.tail(way) != problem.head(way)) {
                rows.get(problem.tail(way)).setCoefficient(ways.get(way % 2), 1);
                rows.get(problem.head(way)).setCoefficient(ways.get(way % 2), -1);
            }
        }
    }

    MPConstraint add(CutInequality cut) {
        MPConstraint row = solver.makeConstraint(-INFINITY, INFINITY);
        fill(row, cut, 1);
        row.setLb((double) cut.least()
                + cut.added().intStream().mapToLong(this::min).sum()
                - cut.subtracted().intStream().mapToLong(this::min).sum());
        return row;
    }

    /** A row cannot be deleted, so it is emptied. */
    void remove(MPConstraint row, CutInequality cut) {
        row.setLb(-INFINITY);
        fill(row, cut, 0);
    }

    private void fill(MPConstraint row, CutInequality cut, int coefficient) {
        cut.added().forEach(link -> free(link).forEach(way -> row.setCoefficient(way, coefficient)));
        cut.subtracted().forEach(link -> free(link).forEach(way -> row.setCoefficient(way, -coefficient)));
    }

    /** A link that can have no deadhead stays out of the cuts. */
    private List<MPVariable> free(int link) {
        return problem.link(link).min() == problem.link(link).max() ? List.of() : variables.get(link);
    }

    private int min(int link) {
        return free(link).isEmpty() ? 0 : problem.link(link).min();
    }

    /** Fixes the deadheads on a link of an undirected program. False if it cannot have so many. */
    boolean fix(int link, int deadheads) {
        free(link).forEach(way -> way.setBounds(min(link) + deadheads, min(link) + deadheads));
        return deadheads == 0 || !free(link).isEmpty();
    }

    void release(int link) {
        free(link).forEach(way -> way.setBounds(min(link), problem.link(link).max()));
    }

    /** Gives the integer solver a tour to beat. */
    void startFrom(DriveCounts tour) {
        List<MPVariable> all = new ArrayList<>();
        var values = new DoubleArrayList();
        for (int link = 0; link < problem.linkCount(); link++) {
            for (int side = 0; side < variables.get(link).size(); side++) {
                all.add(variables.get(link).get(side));
                values.add(tour.along(2 * link + side));
            }
        }
        solver.setHint(all.toArray(MPVariable[]::new), values.toDoubleArray());
    }

    MPSolver.ResultStatus solve(Budget budget) {
        return OrTools.solve(solver, budget);
    }

    double value() {
        return solver.objective().value();
    }

    double bestBound() {
        return solver.objective().bestBound();
    }

    /** For each link, its drives beyond its minimum. */
    double[] deadheads() {
        return perLink(link -> Math.max(0, sum(link) - min(link)));
    }

    private double sum(int link) {
        double sum = 0;
        for (MPVariable way : free(link)) {
            sum += way.solutionValue();
        }
        return sum;
    }

    /** For each link, the least that a deadhead on it adds to the linear program's value. */
    double[] reducedCosts() {
        return perLink(link -> variables.get(link).stream()
                .mapToDouble(MPVariable::reducedCost)
                .min()
                .orElse(0));
    }

    private double[] perLink(IntToDoubleFunction value) {
        return IntStream.range(0, problem.linkCount()).mapToDouble(value).toArray();
    }

    /** Whether every variable is a whole number. */
    boolean isIntegral() {
        return variables.stream()
                .flatMap(List::stream)
                .mapToDouble(MPVariable::solutionValue)
                .allMatch(value -> Math.abs(value - Math.rint(value)) < 1e-6);
    }

    /** The flow form's solution, each variable at the nearest whole number. */
    DriveCounts drives() {
        var drives = new DriveCounts(problem);
        for (int link = 0; link < problem.linkCount(); link++) {
            for (int side = 0; side < variables.get(link).size(); side++) {
                drives.add(2 * link + side, (int)
                        Math.round(variables.get(link).get(side).solutionValue()));
            }
        }
        return drives;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
