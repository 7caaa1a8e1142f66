package org.arcfleet.solver.bounds;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.bounds.CapacityCuts.Cut;
import org.arcfleet.solver.lp.OrTools;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;

/**
 * The least deadhead of closed routes with a capacity, by cutting planes: one variable for each street, whichever vehicle
 * drives it, under odd cuts and capacity cuts (Belenguer and Benavent's supersparse formulation). Every round gives a bound.
 */
final class CapacityBound {
    /** On more junctions it would need too much of the time to get past the other bounds. */
    private static final int MAX_JUNCTIONS = 450;

    /** Loading the solver takes most of this. */
    private static final Duration LEAST_TIME = Duration.ofMillis(350);

    private static final int MAX_ROUNDS = 200;
    private static final double TOLERANCE = 1e-6;

    /** It ends once this many rounds have raised it by less than this share. */
    private static final int STALLED_ROUNDS = 12;

    private static final double LEAST_RISE = 2e-4;

    private final Graph streets;
    private final MPSolver program;

    /** For each link, the variable that it shares with its way back. */
    private final MPVariable[] deadheads;

    private final List<Cut> cuts = new ArrayList<>();
    private final List<int[]> borders = new ArrayList<>();

    private CapacityBound(Graph streets, MPSolver program) {
        this.streets = streets;
        this.program = program;
        program.setSolverSpecificParametersAsString("use_dual_simplex:true use_preprocessing:false use_scaling:false");
        deadheads = new MPVariable[streets.linkCount()];
        for (int link = 0; link < deadheads.length; link++) {
            if (streets.tail(link) < streets.head(link)) {
                deadheads[link] = program.makeNumVar(0, Double.POSITIVE_INFINITY, "");
                deadheads[wayBack(link)] = deadheads[link];
                program.objective().setCoefficient(deadheads[link], streets.cost(link));
            }
        }
    }

    /** For routes that serve every task; 0 where one trip is enough, or where there is no time to find out. */
    static long deadhead(InstanceArrays tables, JunctionGraph junctions, TripCounts trips, Budget budget) {
        long demand =
                IntStream.range(0, tables.taskCount()).mapToLong(tables::demand).sum();
        if (junctions.count() > MAX_JUNCTIONS
                || trips.toCarry(demand) == 1
                || !BudgetShares.allows(budget.reserving(LEAST_TIME), 0)
                || !OrTools.isAvailable()) {
            return 0;
        }
        MPSolver program = OrTools.linear();
        try {
            Graph streets = junctions.undirected();
            return new CapacityBound(streets, program).solve(new CapacityCuts(tables, streets, trips), budget);
        } finally {
            program.delete();
        }
    }

    private long solve(CapacityCuts separation, Budget budget) {
        double[] solution = new double[deadheads.length];
        double value = 0;
        double milestone = 0;
        for (int round = 0, stalled = 0;
                round < MAX_ROUNDS && stalled < STALLED_ROUNDS && BudgetShares.allows(budget, round);
                round++) {
            List<Cut> broken = separation.brokenBy(solution, tightIn(solution), budget);
            broken.forEach(this::add);
            if (broken.isEmpty() || OrTools.solve(program, budget) != MPSolver.ResultStatus.OPTIMAL) {
                break;
            }
            value = program.objective().value();
            for (int link = 0; link < solution.length; link++) {
                solution[link] = deadheads[link].solutionValue();
            }
            stalled = value > milestone * (1 + LEAST_RISE) ? 0 : stalled + 1;
            milestone = stalled == 0 ? value : milestone;
        }
        return (long) Math.ceil(value * (1 - TOLERANCE) - TOLERANCE);
    }

    private void add(Cut cut) {
        int[] border = cut.junctions().stream()
                .flatMap(junction -> IntStream.range(streets.firstLink(junction), streets.firstLink(junction + 1)))
                .filter(link -> !cut.junctions().get(streets.head(link)))
                .toArray();
        MPConstraint row = program.makeConstraint((double) cut.needed(), Double.POSITIVE_INFINITY);
        for (int link : border) {
            row.setCoefficient(deadheads[link], 1);
        }
        cuts.add(cut);
        borders.add(border);
    }

    private List<BitSet> tightIn(double[] solution) {
        return IntStream.range(0, cuts.size())
                .filter(index -> IntStream.of(borders.get(index))
                                .mapToDouble(link -> solution[link])
                                .sum()
                        < cuts.get(index).needed() + 0.01)
                .mapToObj(index -> cuts.get(index).junctions())
                .toList();
    }

    private int wayBack(int link) {
        int back = streets.firstLink(streets.head(link));
        while (streets.head(back) != streets.tail(link)) {
            back++;
        }
        return back;
    }
}
