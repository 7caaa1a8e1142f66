package org.arcfleet.solver;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.bounds.LowerBound;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.NeighbourLists;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.postman.TaskOrientation;
import org.arcfleet.solver.search.FleetSearch;
import org.arcfleet.solver.search.LeftOutReasons;
import org.arcfleet.solver.search.RouteItinerary;
import org.arcfleet.solver.search.construction.ConstructionMethod;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.split.SplitDelivery;

/** Solves an instance: measures its roads, bounds it, starts from postman tours, and searches while the budget lasts. */
public final class Solver {
    /** The share of the time that the bound by cuts may take. */
    private static final double BOUND_SHARE = 0.15;

    /** On so few junctions that bound is quick and often meets the optimum, so the search waits for it. Otherwise they run side by side. */
    private static final int FEW_JUNCTIONS = 450;

    @FunctionalInterface
    private interface StartMethod {
        List<FleetSolution> of(SearchProblem problem, int[] visits, WorkThreads threads);
    }

    private Solver() {}

    /**
     * The best solution found. The first one is always finished, even past the deadline.
     *
     * @param costInWords how progress reports name a cost
     */
    public static Solution solve(
            Instance instance, Budget budget, ProgressListener progress, LongFunction<String> costInWords) {
        return solve(instance, FleetSearch::starts, budget, progress, costInWords, false);
    }

    /** The same search in the test mode, which works every move out again in full, and throws if the two differ. */
    static Solution solveAudited(Instance instance, Budget budget) {
        return solve(instance, FleetSearch::starts, budget, ProgressListener.SILENT, Long::toString, true);
    }

    /** The routes of one construction, with no search. What it leaves out is inserted wherever it fits. */
    public static Solution construct(Instance instance, ConstructionMethod construction) {
        return solve(
                instance,
                (problem, visits, threads) -> List.of(construction.build(problem, visits)),
                Budget.ofIterations(0),
                ProgressListener.SILENT,
                Long::toString,
                false);
    }

    /** A search on the calling thread that computes no bound, for one of many small instances. */
    public static Solution solveSmall(Instance instance, Budget budget) {
        var tables = new InstanceArrays(instance);
        var junctions = new JunctionGraph(instance.roads());
        var problem =
                new SearchProblem(tables, new DeadheadTimes(tables, junctions), new NeighbourLists(tables, junctions));
        try (var threads = new WorkThreads(1)) {
            long work = IntStream.range(0, tables.taskCount())
                    .mapToLong(tables::leastTime)
                    .sum();
            FleetSolution best = new FleetSearch(
                            problem,
                            FleetSearch.starts(problem, new TaskOrientation(tables, junctions).visits(), threads),
                            budget.withThreads(1),
                            threads)
                    .run(work, (fraction, soFar) -> {});
            return new Solution(
                    RouteItinerary.of(problem, best), LeftOutReasons.of(problem, best), best.cost(), 0, true);
        }
    }

    private static Solution solve(
            Instance instance,
            StartMethod starts,
            Budget budget,
            ProgressListener progress,
            LongFunction<String> costInWords,
            boolean audited) {
        var tables = new InstanceArrays(instance);
        var all = new BitSet();
        all.set(0, tables.taskCount());
        if (instance.tasks().isEmpty()) {
            return new Solution(Collections.nCopies(tables.vehicleCount(), List.of()), List.of(), 0, 0, true);
        }
        try (var threads = new WorkThreads(budget.threads())) {
            progress.report(0, "measuring the roads");
            var junctions = new JunctionGraph(instance.roads());
            Supplier<DeadheadTimes> deadheads = threads.start(() -> new DeadheadTimes(tables, junctions));
            Supplier<NeighbourLists> neighbours =
                    threads.start(() -> new NeighbourLists(tables, junctions).readyForTours());
            Supplier<TaskOrientation> orientation = threads.start(() -> new TaskOrientation(tables, junctions));
            Supplier<LowerBound> bound = threads.start(() -> new LowerBound(tables, junctions));
            Supplier<NeighbourLists> allNeighbours = budget.iterations() == 0
                    ? neighbours
                    : threads.start(() -> neighbours.get().readyForSearch());
            Supplier<Long> byCuts = threads.start(() -> bound.get().byCuts(BudgetShares.share(budget, BOUND_SHARE)));
            var problem = new SearchProblem(tables, deadheads.get(), neighbours.get(), audited);
            budget.throwIfCancelled();

            progress.report(0, "building postman tours");
            List<FleetSolution> first = starts.of(problem, orientation.get().visits(), threads);
            boolean splits = SplitDelivery.suits(problem);
            var search = new FleetSearch(
                    problem, first, splits ? BudgetShares.share(budget, SplitDelivery.UNSPLIT_SHARE) : budget, threads);
            long parityCost = orientation.get().parityCost();
            long boundForAll =
                    Math.max(bound.get().of(all, parityCost), junctions.count() <= FEW_JUNCTIONS ? byCuts.get() : 0);
            NeighbourLists unused = allNeighbours.get();
            boolean searched = !budget.isOverdue();
            var bounds = new SolutionBounds(problem, bound.get(), parityCost, budget, threads);
            FleetSolution best = search.run(boundForAll, (fraction, soFar) -> {
                progress.report(fraction, "best " + costInWords.apply(soFar.cost()));
                bounds.hearOf(fraction, soFar);
            });

            if (splits) {
                progress.report(1, "sharing loads between trips");
                best = SplitDelivery.improve(problem, best, budget, threads);
            }
            return bounds.answer(best, best.servedCount() == tables.taskCount() ? byCuts.get() : 0, searched);
        }
    }
}
