package org.arcfleet.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.bounds.LowerBound;
import org.arcfleet.solver.bounds.PriorityBounds;
import org.arcfleet.solver.bounds.PriorityBounds.ReachedSoFar;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.search.LeftOutReasons;
import org.arcfleet.solver.search.RouteItinerary;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/**
 * Gives a search's answer its bounds. Those that know the priorities are prepared beside the second half of the search, when
 * it is known which tasks are served and which targets are within reach.
 */
final class SolutionBounds {
    private static final double STARTING_FRACTION = 0.5;

    /** The share of the time that is then left, at most. */
    private static final double TIME_SHARE = 0.8;

    private final SearchProblem problem;
    private final LowerBound plain;
    private final long parityCost;
    private final Budget budget;
    private final WorkThreads threads;
    private @Nullable Supplier<PriorityBounds> prepared;

    SolutionBounds(SearchProblem problem, LowerBound plain, long parityCost, Budget budget, WorkThreads threads) {
        this.problem = problem;
        this.plain = plain;
        this.parityCost = parityCost;
        this.budget = budget;
        this.threads = threads;
    }

    void hearOf(double fraction, FleetSolution best) {
        if (fraction >= STARTING_FRACTION) {
            prepared = preparedFor(best);
        }
    }

    Solution answer(FleetSolution best, long knownBound, boolean searched) {
        Supplier<PriorityBounds> byPriority = preparedFor(best);
        List<List<Solution.RouteEvent>> routes = RouteItinerary.of(problem, best);
        var reached = new ReachedSoFar(best.served(), best.prices.targets(), doneBy(routes));
        return new Solution(
                routes,
                LeftOutReasons.of(problem, best),
                best.cost(),
                Math.max(
                        Math.max(knownBound, plain.of(best.served(), parityCost)),
                        byPriority.get().ofTime(reached)),
                best.prices.targets(),
                byPriority.get().ofFinishes(reached),
                searched);
    }

    private Supplier<PriorityBounds> preparedFor(FleetSolution best) {
        if (prepared != null) {
            return prepared;
        }
        var guide = new ReachedSoFar(
                best.served(),
                best.prices.targets(),
                IntStream.range(0, problem.tables.priorityCount())
                        .mapToObj(best::doneBy)
                        .toList());
        Budget share = BudgetShares.share(budget, TIME_SHARE);
        return threads.start(() -> new PriorityBounds(problem.tables, plain, guide, share));
    }

    /** The search keeps these times only for priorities with a target. */
    private List<Long> doneBy(List<List<Solution.RouteEvent>> routes) {
        InstanceArrays tables = problem.tables;
        long[] done = new long[tables.priorityCount()];
        for (List<Solution.RouteEvent> route : routes) {
            for (Solution.RouteEvent event : route) {
                if (event instanceof Solution.AtStop work
                        && work.stop().task() >= 0
                        && tables.task(work.stop().task()).hasTarget()) {
                    int priority = tables.priority(work.stop().task());
                    done[priority] = Math.max(done[priority], work.end());
                }
            }
        }
        return Arrays.stream(done).boxed().toList();
    }
}
