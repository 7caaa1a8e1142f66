package org.arcfleet.lab.columns;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.lp.OrTools;

/**
 * The linear program that mixes the routes known so far (the restricted master).
 *
 * <p>A row may fall short at a penalty, so there is always a solution and its prices. What is read comes from the last
 * {@link #solve} that succeeded.
 */
final class RestrictedMaster implements AutoCloseable {
    static final double TOLERANCE = 1e-6;

    /** A slightly imprecise solution will do, since bounds are computed from its prices and not taken on trust. */
    private static final String SETTINGS =
            "use_preprocessing:false use_scaling:false change_status_to_imprecise:false use_dual_simplex:";

    /** What the shared shortfall counts for in each of its rows, so that one penalty lasts for many. */
    private static final double LATER_WEIGHT = 0.1;

    private final List<MasterRow> rows = new ArrayList<>();
    private final List<MPConstraint> constraints = new ArrayList<>();
    private final List<MPVariable> shortfalls = new ArrayList<>();
    private final Map<RouteColumn, MPVariable> columns = new LinkedHashMap<>();
    private final MPSolver program = OrTools.linear();

    /** Rows that come later share one, since GLOP keeps its basis only if it gains rows or columns, and not both. */
    private final MPVariable laterShortfall;

    private double penalty;
    private boolean rowsChanged = true;

    private double value;
    private double shortfall;
    private double[] duals = new double[0];
    private Map<RouteColumn, Double> shares = Map.of();

    RestrictedMaster(List<MasterRow> rows, Collection<RouteColumn> routes, double penalty) {
        this.penalty = penalty;
        for (MasterRow row : rows) {
            add(row, newShortfall(), 1);
        }
        laterShortfall = newShortfall();
        routes.forEach(this::add);
    }

    private MPVariable newShortfall() {
        MPVariable missing = program.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        program.objective().setCoefficient(missing, penalty);
        shortfalls.add(missing);
        return missing;
    }

    /** Gives the row's index. */
    int add(MasterRow row) {
        add(row, laterShortfall, LATER_WEIGHT);
        return rows.size() - 1;
    }

    private void add(MasterRow row, MPVariable missing, double weight) {
        MPConstraint constraint = program.makeConstraint(row.least(), row.most());
        columns.forEach((route, column) -> enter(constraint, column, route.uses(row.arcs())));
        constraint.setCoefficient(missing, weight);
        rows.add(row);
        constraints.add(constraint);
        rowsChanged = true;
    }

    boolean has(RouteColumn route) {
        return columns.containsKey(route);
    }

    void add(RouteColumn route) {
        MPVariable column = program.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        program.objective().setCoefficient(column, (double) route.cost());
        for (int row = 0; row < rows.size(); row++) {
            enter(constraints.get(row), column, route.uses(rows.get(row).arcs()));
        }
        columns.put(route, column);
    }

    private static void enter(MPConstraint constraint, MPVariable column, int uses) {
        if (uses > 0) {
            constraint.setCoefficient(column, uses);
        }
    }

    void limit(int row, double least, double most) {
        rows.set(row, MasterRow.between(rows.get(row).arcs(), least, most));
        constraints.get(row).setBounds(least, most);
        rowsChanged = true;
    }

    double penalty() {
        return penalty;
    }

    void setPenalty(double value) {
        penalty = value;
        shortfalls.forEach(missing -> program.objective().setCoefficient(missing, penalty));
    }

    /** False if the time ran out, or the solver failed. */
    boolean solve(Budget budget) {
        // New rows leave the last basis feasible for the dual simplex, and new columns for the primal.
        program.setSolverSpecificParametersAsString(SETTINGS + rowsChanged);
        rowsChanged = false;
        if (OrTools.solve(program, budget) != MPSolver.ResultStatus.OPTIMAL) {
            return false;
        }
        value = program.objective().value();
        shortfall = shortfalls.stream().mapToDouble(MPVariable::solutionValue).sum();
        duals = constraints.stream().mapToDouble(MPConstraint::dualValue).toArray();
        Map<RouteColumn, Double> used = new LinkedHashMap<>();
        columns.forEach((route, column) -> {
            double share = column.solutionValue();
            if (share > TOLERANCE) {
                used.put(route, share);
            }
        });
        shares = used;
        return true;
    }

    double value() {
        return value;
    }

    boolean fallsShort() {
        return shortfall > TOLERANCE;
    }

    double[] duals() {
        return duals;
    }

    /** The routes in use. */
    Map<RouteColumn, Double> shares() {
        return shares;
    }

    List<MasterRow> rows() {
        return rows;
    }

    int columnCount() {
        return columns.size();
    }

    /** The rows without the cuts that have no price. Those added since the last solution stay. */
    List<MasterRow> bindingRows() {
        return IntStream.range(0, rows.size())
                .filter(row -> !rows.get(row).isCut() || row >= duals.length || duals[row] > TOLERANCE)
                .mapToObj(rows::get)
                .toList();
    }

    /** The routes in use, and then those of the least reduced cost. */
    List<RouteColumn> bestRoutes(DualPrices prices, Predicate<RouteColumn> allowed, int count) {
        record Ranked(RouteColumn route, double rank) {}
        return columns.keySet().stream()
                .filter(allowed)
                .map(route ->
                        new Ranked(route, shares.containsKey(route) ? Double.NEGATIVE_INFINITY : prices.of(route)))
                .sorted(Comparator.comparingDouble(Ranked::rank))
                .limit(Math.max(count, shares.size()))
                .map(Ranked::route)
                .toList();
    }

    @Override
    public void close() {
        program.delete();
    }
}
