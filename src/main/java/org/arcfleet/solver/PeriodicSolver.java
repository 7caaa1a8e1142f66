package org.arcfleet.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.NeighbourLists;
import org.arcfleet.solver.model.PeriodicInstance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.search.RouteItinerary;
import org.arcfleet.solver.search.annealing.CoolingSchedule;
import org.arcfleet.solver.search.moves.PatternRebuild;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;

/** Anneals a {@link PeriodicInstance}. Each thread has a solution of its own, and heats it again whenever an annealing has ended. */
public final class PeriodicSolver {
    /** Temperatures, in the mean time of a task. */
    private static final double HOT = Double.parseDouble(System.getProperty("hot", "0.35"));

    private static final double COLD = Double.parseDouble(System.getProperty("cold", "0.04"));

    private static final int MOVES_A_ROUND = 200;

    /** The price of overload is steered so that about this share of the solutions has none. */
    private static final double WITHIN_CAPACITY = Double.parseDouble(System.getProperty("feas", "0.2"));

    private static final double PRICE_STEP = 1.1;
    private static final double HIGHEST_PRICE_MULTIPLE = 1000;

    /** An annealing has at most so many moves for each task that is served. More are better spent on another. */
    private static final long MOST_MOVES_PER_TASK = Long.getLong("per", 1500);

    private final PeriodicInstance periodic;
    private final SearchProblem problem;
    private final double meanTime;
    private final double usualPrice;
    private final long mostMoves;

    public PeriodicSolver(PeriodicInstance periodic) {
        this.periodic = periodic;
        var tables = new InstanceArrays(periodic.instance());
        var junctions = new JunctionGraph(periodic.instance().roads());
        problem = new SearchProblem(
                tables, new DeadheadTimes(tables, junctions), new NeighbourLists(tables, junctions).readyForSearch());
        meanTime = Math.max(
                1,
                IntStream.range(0, tables.taskCount())
                        .mapToLong(tables::leastTime)
                        .average()
                        .orElse(1));
        usualPrice = meanTime * tables.taskCount() / Math.max(1, problem.totalDemand);
        mostMoves = MOST_MOVES_PER_TASK
                * periodic.patterns().stream()
                        .mapToInt(own -> own.get(0).length)
                        .sum();
    }

    /**
     * The best routes that keep the capacity; nothing if none were found.
     *
     * @param untilFirst what may be spent on finding any
     */
    public Optional<Solution> solve(Budget untilFirst, Budget budget) {
        var found = new AtomicBoolean();
        var seeds = new SplittableRandom(budget.seed());
        List<SplittableRandom> randoms =
                Stream.generate(seeds::split).limit(budget.threads()).toList();
        try (var threads = new WorkThreads(budget.threads())) {
            return threads
                    .forEach(
                            randoms.size(),
                            thread -> search(
                                    randoms.get(thread),
                                    untilFirst,
                                    budget,
                                    budget.isTimed() ? found : new AtomicBoolean()))
                    .stream()
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingLong(FleetSolution::cost))
                    .map(best -> new Solution(RouteItinerary.of(problem, best), List.of(), best.cost(), 0, true));
        }
    }

    private Optional<FleetSolution> search(
            SplittableRandom random, Budget untilFirst, Budget budget, AtomicBoolean found) {
        var evaluator = new RouteEvaluator(problem);
        InstanceArrays tables = problem.tables;
        int[][] idle = IntStream.range(0, tables.vehicleCount())
                .mapToObj(vehicle -> new int[] {tables.startVisit(vehicle), tables.firstEnd(vehicle)})
                .toArray(int[][]::new);
        var empty = new FleetSolution(problem, evaluator, idle, usualPrice);
        var rebuild = new PatternRebuild(periodic, problem, evaluator, empty.prices);
        rebuild.load(empty);
        rebuild.fill(random);
        var cooling = new CoolingSchedule(HOT * meanTime, COLD * meanTime);
        double price = usualPrice;
        long moves = 0;
        long firstMove = 0;
        long began = System.nanoTime();
        do {
            double spent = budget.isTimed()
                    ? (double) (System.nanoTime() - began) / Math.max(1, budget.deadlineNanos() - began)
                    : (double) (moves - firstMove) / Math.max(1, budget.iterations() - firstMove);
            double fraction = Math.max(spent, (double) (moves - firstMove) / mostMoves);
            if (fraction >= 1) {
                firstMove = moves;
                began = System.nanoTime();
            }
            rebuild.load(new FleetSolution(problem, evaluator, rebuild.routes(), price));
            double within = rebuild.run(MOVES_A_ROUND, cooling.at(Math.min(1, fraction)), random);
            price = within < WITHIN_CAPACITY
                    ? Math.min(HIGHEST_PRICE_MULTIPLE * usualPrice, price * PRICE_STEP)
                    : Math.max(usualPrice / HIGHEST_PRICE_MULTIPLE, price / PRICE_STEP);
            moves += MOVES_A_ROUND;
            found.compareAndSet(false, rebuild.best() != null);
        } while (BudgetShares.allows(found.get() ? budget : untilFirst, moves));
        if (System.getProperty("dbg") != null) System.err.println("moves " + moves + " price " + price / usualPrice);
        return Optional.ofNullable(rebuild.best())
                .map(routes -> new FleetSolution(problem, evaluator, routes, OverloadPrice.FORBIDDEN));
    }
}
