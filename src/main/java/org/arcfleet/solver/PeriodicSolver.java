package org.arcfleet.solver;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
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
import org.arcfleet.solver.search.moves.FleetShare;
import org.arcfleet.solver.search.moves.IndexedRoutes;
import org.arcfleet.solver.search.moves.PatternRebuild;
import org.arcfleet.solver.search.moves.SpanExchanges;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;

/** Anneals a {@link PeriodicInstance}. Each thread has a solution of its own, and heats it again whenever an annealing has ended. */
public final class PeriodicSolver {
    /** Temperatures, in the mean time of a task. */
    private static final double HOT = 0.7;

    private static final double COLD = 0.12;

    private static final int MOVES_A_ROUND = 200;

    /** After each round, stretches are exchanged within the days: with this effort, and at this share of the temperature. */
    private static final long EXCHANGE_EFFORT = 40_000;

    private static final double EXCHANGE_COOLNESS = 0.2;

    /** The price of overload is steered so that about this share of the solutions has none. */
    private static final double WITHIN_CAPACITY = 0.02;

    private static final double PRICE_STEP = 1.03;
    private static final double HIGHEST_PRICE_MULTIPLE = 200;
    private static final int MOST_PACKINGS = 20;

    /** An annealing has at most so many moves for each task that is served. More are better spent on another. */
    private static final long MOST_MOVES_PER_TASK = 10_000;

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
     * The best routes that keep the capacity; nothing if the loads were not found to fit the fleet.
     *
     * @param toFit what may be spent on fitting them
     */
    public Optional<Solution> solve(Budget toFit, Budget budget) {
        var seeds = new SplittableRandom(budget.seed());
        var packing = new PatternPacking(periodic, problem, seeds.split());
        Optional<int[][]> packed = packing.anneal(toFit);
        for (int tried = 1; tried < MOST_PACKINGS && packed.isEmpty(); tried++) {
            packed = packing.anneal(toFit);
        }
        List<SplittableRandom> randoms =
                Stream.generate(seeds::split).limit(budget.threads()).toList();
        try (var threads = new WorkThreads(budget.threads())) {
            return packed.map(loads -> Collections.min(
                            threads.forEach(randoms.size(), thread -> search(loads, randoms.get(thread), budget)),
                            Comparator.comparingLong(FleetSolution::cost)))
                    .map(best -> new Solution(RouteItinerary.of(problem, best), List.of(), best.cost(), 0, true));
        }
    }

    private FleetSolution search(int[][] loads, SplittableRandom random, Budget budget) {
        var evaluator = new RouteEvaluator(problem);
        InstanceArrays tables = problem.tables;
        int[][] first = IntStream.range(0, loads.length)
                .mapToObj(vehicle -> Stream.of(
                                IntStream.of(tables.startVisit(vehicle)),
                                IntStream.of(loads[vehicle]).map(tables::firstVisit),
                                IntStream.of(tables.firstEnd(vehicle)))
                        .flatMapToInt(visits -> visits)
                        .toArray())
                .toArray(int[][]::new);
        var start = new FleetSolution(problem, evaluator, first, usualPrice);
        var rebuild = new PatternRebuild(periodic, problem, evaluator, start);
        var sequences = new IndexedRoutes(problem, evaluator, start.prices);
        var exchanges = new SpanExchanges(problem, sequences);
        var all = new FleetShare(
                IntStream.range(0, loads.length).toArray(),
                IntStream.range(0, tables.taskCount()).toArray());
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
            // Overload that no price removes is a dead end.
            boolean stuck = price >= HIGHEST_PRICE_MULTIPLE * usualPrice;
            price = stuck ? price / 4 : price;
            double temperature = cooling.at(Math.min(1, fraction));
            var current = new FleetSolution(problem, evaluator, stuck ? rebuild.best() : rebuild.routes(), price);
            sequences.load(all.vehicles(), current.routes, current.prices);
            exchanges.run(all, current.prices, EXCHANGE_EFFORT, EXCHANGE_COOLNESS * temperature, random);
            rebuild.load(new FleetSolution(
                    problem,
                    evaluator,
                    IntStream.of(all.vehicles())
                            .mapToObj(vehicle -> sequences.of(vehicle).route().toRoute())
                            .toArray(int[][]::new),
                    price));
            double within = rebuild.run(MOVES_A_ROUND, temperature, random);
            price = within < WITHIN_CAPACITY
                    ? price * PRICE_STEP
                    : Math.max(usualPrice / HIGHEST_PRICE_MULTIPLE, price / PRICE_STEP);
            moves += MOVES_A_ROUND;
        } while (BudgetShares.allows(budget, moves));

        return new FleetSolution(problem, evaluator, rebuild.best(), OverloadPrice.FORBIDDEN);
    }
}
