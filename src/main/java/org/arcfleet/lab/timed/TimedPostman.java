package org.arcfleet.lab.timed;

import java.util.List;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.WorkThreads;

/** Solves a timed problem from some postman tours: exactly if it is small, and otherwise by local search. */
public final class TimedPostman {
    /** Before an exact method, a short search gives it a tour to beat. */
    private static final int SHORT_SEARCH_MOVES_PER_TASK = 1_000;

    private static final double EXACT_SHARE = 0.7;

    private final TimedProblem problem;
    private final Budget budget;
    private TimedTour best;
    private long bound;

    /**
     * The best tour, which may miss deadlines.
     *
     * @param lowerBound {@link TimedProblem#NEVER} with a proof that no tour meets them
     */
    public record TimedResult(TimedTour tour, long lowerBound) {}

    /**
     * Times the starts.
     *
     * @param starts for each of one or more tours, the ways that it serves, in order
     * @param bound a time before which no tour finishes
     */
    public TimedPostman(TimedProblem problem, List<int[]> starts, long bound, Budget budget) {
        this.problem = problem;
        this.bound = bound;
        this.budget = budget;
        var paths = new TimedPaths(problem);
        best = paths.through(starts.get(0));
        starts.stream().skip(1).map(paths::through).forEach(this::offer);
    }

    /** With the search over states as the exact method. */
    public TimedResult byLabels() {
        if (problem.tasks().length <= LabelSearch.MOST_TASKS) {
            searchShortly();
            if (bound < best.cost()) {
                var labels = new LabelSearch(problem, best.cost());
                TimedTour found = labels.run(BudgetShares.share(budget, EXACT_SHARE));
                best = found == null ? best : found;
                bound = Math.max(bound, labels.bound());
            }
        }
        return searchedToTheEnd();
    }

    /** With the integer program as the exact method. The problem has neither deadlines nor ranks. */
    public TimedResult byProgram() {
        searchShortly();
        var program = new TimeProgram(problem, best);
        if (bound < best.cost() && program.isSmall() && !budget.isOverdue()) {
            TimedResult result = program.solve(BudgetShares.share(budget, EXACT_SHARE));
            offer(result.tour());
            bound = Math.max(bound, result.lowerBound());
        }
        return searchedToTheEnd();
    }

    private void searchShortly() {
        long moves = (long) SHORT_SEARCH_MOVES_PER_TASK * problem.tasks().length;
        offer(new TimedSearch(problem, best, budget.seed())
                .run(BudgetShares.share(budget, 1 - EXACT_SHARE), moves, bound));
    }

    private TimedResult searchedToTheEnd() {
        if (bound < best.cost()) {
            try (var threads = new WorkThreads(budget.threads())) {
                threads.forEach(
                                budget.threads(),
                                thread -> new TimedSearch(problem, best, budget.seed() + 1 + thread)
                                        .run(budget, Long.MAX_VALUE, bound))
                        .forEach(this::offer);
            }
        }
        return new TimedResult(best, Math.min(bound, best.cost()));
    }

    private void offer(TimedTour tour) {
        best = tour.isBetterThan(best) ? tour : best;
    }
}
