package org.arcfleet.lab.timed;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.lab.timed.TravelTimes.CostPeriod;
import org.arcfleet.solver.lp.OrTools;
import org.arcfleet.solver.postman.TourProblem;

/**
 * The integer program of Sun, Tan and Hou, made linear for step-wise travel times.
 *
 * <p>Each node has a copy for each pass, with a time of leaving. A move (their interrupt variable) drives a way from one
 * copy to another, and each copy chooses the period in which it is left. Their circuit variables are sums of moves, so they
 * are left out. The number of passes is not their estimate from the degrees, but what a better tour has time for.
 */
final class TimeProgram {
    private static final int MOST_MOVES = 20_000;

    /** Beyond this horizon, the solver's tolerance on a move would be worth a unit of time. */
    private static final int LONGEST_HORIZON = 200_000;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final TimedProblem problem;
    private final TourProblem roads;
    private final TimedTour known;
    private final long horizon;
    private final int[] passCount;

    /** One pass of a node. {@code arrives} is when the way that leaves it ends, and {@code place} numbers the passes. */
    private record Pass(
            MPVariable used,
            MPVariable leaves,
            MPVariable arrives,
            MPVariable place,
            MPConstraint entered,
            MPConstraint left,
            List<Move> moves) {}

    private record Move(int way, Pass to, MPVariable taken) {}

    /** Looks only for tours that finish before the known one. */
    TimeProgram(TimedProblem problem, TimedTour known) {
        this.problem = problem;
        this.known = known;
        roads = problem.roads();
        horizon = known.finish() - 1;
        int[] tasks = problem.tasks();
        long spare = horizon - Arrays.stream(tasks).mapToLong(roads::leastCost).sum();
        int[] servedInto = new int[roads.nodeCount()];
        long[] quickestInto = new long[roads.nodeCount()];
        Arrays.fill(quickestInto, TimedProblem.NEVER);
        servedInto[problem.start()]++;
        ways().forEach(way -> {
            servedInto[roads.head(way)] += roads.link(way / 2).min();
            quickestInto[roads.head(way)] = Math.min(quickestInto[roads.head(way)], roads.cost(way));
        });
        // Between two services a quickest path passes no node twice, and each deadhead into a node takes spare time.
        passCount = IntStream.range(0, roads.nodeCount())
                .map(node -> (int) Math.min(
                        tasks.length + 1L,
                        quickestInto[node] == 0 ? Long.MAX_VALUE : servedInto[node] + spare / quickestInto[node]))
                .toArray();
    }

    private IntStream ways() {
        return IntStream.range(0, roads.wayCount()).filter(roads::has);
    }

    boolean isSmall() {
        return horizon <= LONGEST_HORIZON
                && ways().mapToLong(way -> (long) passCount[roads.tail(way)] * passCount[roads.head(way)])
                                .sum()
                        <= MOST_MOVES;
    }

    TimedPostman.TimedResult solve(Budget budget) {
        MPSolver solver = OrTools.integer();
        try {
            Pass first = build(solver);
            ResultStatus status = OrTools.solve(solver, budget);
            if (status != ResultStatus.OPTIMAL && status != ResultStatus.FEASIBLE) {
                return new TimedPostman.TimedResult(known, status == ResultStatus.INFEASIBLE ? known.finish() : 0);
            }
            long bound = (long) Math.ceil(solver.objective().bestBound() - 0.01);
            TimedTour found = TimedTour.along(problem, walkFrom(first));
            return new TimedPostman.TimedResult(found.isBetterThan(known) ? found : known, bound);
        } finally {
            solver.delete();
        }
    }

    private Pass build(MPSolver solver) {
        MPVariable finish = solver.makeNumVar(0, (double) horizon, "");
        solver.objective().setCoefficient(finish, 1);
        MPConstraint driving = atLeast(solver, 0, finish);
        List<List<Pass>> passes = IntStream.range(0, roads.nodeCount())
                .mapToObj(node -> passesOf(solver, node, finish))
                .toList();
        List<MPConstraint> covers = roads.links().stream()
                .map(link -> solver.makeConstraint(link.min(), INFINITY))
                .toList();
        for (int node = 0; node < passes.size(); node++) {
            int tail = node;
            int[] out = ways().filter(way -> roads.tail(way) == tail).toArray();
            for (Pass from : passes.get(node)) {
                for (int way : out) {
                    for (Pass to : passes.get(roads.head(way))) {
                        if (!to.used().equals(from.used())) {
                            covers.get(way / 2).setCoefficient(move(solver, way, from, to), 1);
                        }
                    }
                }
                choosePeriod(solver, from, out, driving);
            }
        }
        return passes.get(problem.start()).get(0);
    }

    /** A node's passes are used in their order. */
    private List<Pass> passesOf(MPSolver solver, int node, MPVariable finish) {
        List<Pass> passes = new ArrayList<>();
        for (int i = 0; i < passCount[node]; i++) {
            int starts = i == 0 && node == problem.start() ? -1 : 0;
            var pass = new Pass(
                    solver.makeBoolVar(""),
                    solver.makeNumVar(0, (double) horizon, ""),
                    solver.makeNumVar(0, (double) horizon, ""),
                    solver.makeNumVar(0, mostPasses(), ""),
                    solver.makeConstraint(starts, starts),
                    solver.makeConstraint(problem.mayEndAt(node) ? -1 : 0, 0),
                    new ArrayList<>());
            pass.entered().setCoefficient(pass.used(), -1);
            pass.left().setCoefficient(pass.used(), -1);
            atLeast(solver, 0, finish).setCoefficient(pass.arrives(), -1);
            if (i > 0) {
                atLeast(solver, 0, passes.get(i - 1).used()).setCoefficient(pass.used(), -1);
                atLeast(solver, 0, pass.leaves())
                        .setCoefficient(passes.get(i - 1).arrives(), -1);
            }
            passes.add(pass);
        }
        return passes;
    }

    private int mostPasses() {
        return Arrays.stream(passCount).sum();
    }

    /** Times keep the moves in one walk. Along a way that may take no time, places do. */
    private MPVariable move(MPSolver solver, int way, Pass from, Pass to) {
        MPVariable taken = solver.makeBoolVar("");
        from.moves().add(new Move(way, to, taken));
        from.left().setCoefficient(taken, 1);
        to.entered().setCoefficient(taken, 1);
        MPConstraint later = atLeast(solver, -horizon, to.leaves());
        later.setCoefficient(from.arrives(), -1);
        later.setCoefficient(taken, (double) -horizon);
        if (roads.cost(way) == 0) {
            MPConstraint after = atLeast(solver, -mostPasses(), to.place());
            after.setCoefficient(from.place(), -1);
            after.setCoefficient(taken, -mostPasses() - 1.0);
        }
        return taken;
    }

    private void choosePeriod(MPSolver solver, Pass pass, int[] out, MPConstraint driving) {
        MPConstraint notBefore = atLeast(solver, 0, pass.leaves());
        MPConstraint notAfter = solver.makeConstraint(-INFINITY, (double) horizon);
        notAfter.setCoefficient(pass.leaves(), 1);
        MPConstraint takes = atLeast(solver, 0, pass.arrives());
        takes.setCoefficient(pass.leaves(), -1);
        for (int way : out) {
            MPConstraint onePeriod = solver.makeConstraint(0, 0);
            pass.moves().stream()
                    .filter(move -> move.way() == way)
                    .forEach(move -> onePeriod.setCoefficient(move.taken(), -1));
            List<CostPeriod> periods = problem.times().get(way).periods();
            for (int i = 0; i < periods.size() && periods.get(i).begins() <= horizon; i++) {
                long last = i + 1 < periods.size()
                        ? Math.min(horizon, periods.get(i + 1).begins() - 1L)
                        : horizon;
                MPVariable chosen = solver.makeBoolVar("");
                onePeriod.setCoefficient(chosen, 1);
                notBefore.setCoefficient(chosen, -periods.get(i).begins());
                notAfter.setCoefficient(chosen, (double) (horizon - last));
                takes.setCoefficient(chosen, -periods.get(i).takes());
                driving.setCoefficient(chosen, -periods.get(i).takes());
            }
        }
    }

    private static MPConstraint atLeast(MPSolver solver, long least, MPVariable variable) {
        MPConstraint row = solver.makeConstraint((double) least, INFINITY);
        row.setCoefficient(variable, 1);
        return row;
    }

    private static int[] walkFrom(Pass first) {
        var walk = new IntArrayList();
        for (Optional<Move> move = taken(first);
                move.isPresent();
                move = taken(move.get().to())) {
            walk.add(move.get().way());
        }
        return walk.toIntArray();
    }

    private static Optional<Move> taken(Pass pass) {
        return pass.moves().stream()
                .filter(move -> move.taken().solutionValue() > 0.5)
                .findFirst();
    }
}
