package org.arcfleet.solver;

import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arcfleet.solver.bounds.LowerBound;
import org.arcfleet.solver.fleet.Candidate;
import org.arcfleet.solver.fleet.Construction;
import org.arcfleet.solver.fleet.FleetSearch;
import org.arcfleet.solver.fleet.Itinerary;
import org.arcfleet.solver.fleet.LeftOut;
import org.arcfleet.solver.fleet.Problem;
import org.arcfleet.solver.fleet.SplitDelivery;
import org.arcfleet.solver.fleet.Starts;
import org.arcfleet.solver.model.Deadheads;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Junctions;
import org.arcfleet.solver.model.Neighbours;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.postman.Orientation;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Effort;
import org.arcfleet.solver.run.Progress;
import org.arcfleet.solver.run.Threads;

/** Solves an instance: measures its roads, bounds it, starts from postman tours, and searches while the budget lasts. */
public final class Solver {
    /** The share of the time that may go into raising the bound. */
    private static final double BOUND_SHARE = 0.1;

    /** A short run gives it up to this long all the same, out of half of what it has beyond the second time. */
    private static final Duration BOUND_TIME = Duration.ofMillis(1200);

    private static final Duration LEAST_SEARCH_TIME = Duration.ofSeconds(2);

    private Solver() {}

    /**
     * The best solution found. The first one is always finished, even past the deadline.
     *
     * @param costInWords how progress reports name a cost
     */
    public static Solution solve(
            Instance instance, Budget budget, Progress progress, LongFunction<String> costInWords) {
        return solve(instance, Starts::of, budget, progress, costInWords);
    }

    /** The routes of one construction, with no search. What it leaves out is inserted wherever it fits. */
    public static Solution construct(Instance instance, Construction construction) {
        return solve(
                instance,
                (problem, visits) -> List.of(construction.build(problem, visits)),
                Budget.ofIterations(0),
                Progress.SILENT,
                Long::toString);
    }

    /** A search on the calling thread that computes no bound, for one of many small instances. */
    public static Solution solveSmall(Instance instance, Budget budget) {
        var tables = new Tables(instance);
        var junctions = new Junctions(instance.roads());
        var problem = new Problem(tables, new Deadheads(tables, junctions), new Neighbours(tables, junctions));
        try (var threads = new Threads(1)) {
            long work = IntStream.range(0, tables.taskCount())
                    .mapToLong(tables::leastTime)
                    .sum();
            Candidate best = new FleetSearch(
                            problem,
                            Starts.of(problem, new Orientation(tables, junctions).visits()),
                            budget.withThreads(1),
                            threads)
                    .run(work, (fraction, soFar) -> {});
            return new Solution(Itinerary.of(problem, best), LeftOut.of(problem, best), best.cost(), 0, true);
        }
    }

    private static Budget forBound(Budget budget) {
        double nanos = Math.max(1, budget.deadlineNanos() - System.nanoTime());
        double forShortRun = Math.min((double) BOUND_TIME.toNanos(), (nanos - LEAST_SEARCH_TIME.toNanos()) / 2);
        return Effort.share(budget, Math.max(BOUND_SHARE, forShortRun / nanos));
    }

    private static Solution solve(
            Instance instance,
            BiFunction<Problem, int[], List<Candidate>> starts,
            Budget budget,
            Progress progress,
            LongFunction<String> costInWords) {
        var tables = new Tables(instance);
        var all = new BitSet();
        all.set(0, tables.taskCount());
        if (instance.tasks().isEmpty()) {
            return new Solution(Collections.nCopies(tables.vehicleCount(), List.of()), List.of(), 0, 0, true);
        }
        try (var threads = new Threads(budget.threads())) {
            progress.report(0, "measuring the roads");
            var junctions = new Junctions(instance.roads());
            Supplier<Deadheads> deadheads = threads.start(() -> new Deadheads(tables, junctions));
            Supplier<Neighbours> neighbours = threads.start(() -> new Neighbours(tables, junctions));
            Supplier<Orientation> orientation = threads.start(() -> new Orientation(tables, junctions));
            Supplier<LowerBound> bound = threads.start(() -> new LowerBound(tables, junctions, forBound(budget)));
            var problem = new Problem(tables, deadheads.get(), neighbours.get());
            budget.throwIfCancelled();

            progress.report(0, "building postman tours");
            List<Candidate> first = starts.apply(problem, orientation.get().visits());
            boolean splits = SplitDelivery.suits(problem);
            var search = new FleetSearch(
                    problem, first, splits ? Effort.share(budget, SplitDelivery.UNSPLIT_SHARE) : budget, threads);
            long parityCost = orientation.get().parityCost();
            long boundForAll = bound.get().of(all, parityCost);
            boolean searched = !budget.isOverdue();
            Candidate best = search.run(
                    boundForAll,
                    (fraction, soFar) -> progress.report(fraction, "best " + costInWords.apply(soFar.cost())));

            if (splits) {
                progress.report(1, "sharing loads between trips");
                best = SplitDelivery.improve(problem, best, budget, threads);
            }
            return new Solution(
                    Itinerary.of(problem, best),
                    LeftOut.of(problem, best),
                    best.cost(),
                    bound.get().of(best.served(), parityCost),
                    searched);
        }
    }
}
