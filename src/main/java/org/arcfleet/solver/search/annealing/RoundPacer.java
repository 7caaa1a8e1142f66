package org.arcfleet.solver.search.annealing;

import org.arcfleet.common.Budget;
import org.arcfleet.solver.search.moves.SearchRound;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Divides a budget into rounds.
 *
 * <p>A handful of tasks is searched in very short rounds, since only the end of a round is judged by the goal itself. It is
 * also searched out long before a usual time limit, and then ends early.
 */
public final class RoundPacer {
    private static final int ROUNDS = 300;
    private static final long MIN_ROUND_NANOS = 2_000_000;
    private static final long MIN_ROUND_MOVES = 100;
    private static final long SMALL_ROUND_MOVES = 4;
    private static final long SMALL_MOVES_PER_PAIR_OF_TASKS = 400;

    /** About what a move takes, with a table of distances and without. */
    private static final double QUICK_MOVE_NANOS = 7_000;

    private static final double SLOW_MOVE_NANOS = 20_000;

    private final boolean timed;
    private final boolean small;
    private final long began = System.nanoTime();
    private final long nanos;
    private final long moves;
    private long movesMade;

    public RoundPacer(Budget budget, int taskCount) {
        timed = budget.isTimed();
        small = taskCount <= SearchProblem.SMALL;
        nanos = budget.deadlineNanos() - began;
        moves = !timed
                ? budget.iterations()
                : small ? SMALL_MOVES_PER_PAIR_OF_TASKS * taskCount * taskCount : Long.MAX_VALUE;
    }

    /** About how many moves all threads together can make in the budget. */
    public static double expectedMoves(SearchProblem problem, Budget budget) {
        double moveNanos = problem.deadheads.matrix() != null ? QUICK_MOVE_NANOS : SLOW_MOVE_NANOS;
        return budget.threads()
                * (budget.isTimed()
                        ? (budget.deadlineNanos() - System.nanoTime()) / moveNanos
                        : (double) budget.iterations());
    }

    /** How much of the budget is spent; 1 or more when all is. */
    public double fraction() {
        double byMoves = moves == 0 ? 1 : (double) movesMade / moves;
        return !timed ? byMoves : nanos <= 0 ? 1 : Math.max(byMoves, (double) (System.nanoTime() - began) / nanos);
    }

    public SearchRound nextRound(double temperature) {

        if (timed && !small) {
            long left = nanos - (System.nanoTime() - began);
            return SearchRound.lasting(Math.min(left, Math.max(MIN_ROUND_NANOS, nanos / ROUNDS)), temperature);
        }
        long count = small ? SMALL_ROUND_MOVES : Math.max(MIN_ROUND_MOVES, moves / ROUNDS);
        movesMade += count;
        return SearchRound.ofMoves(count, temperature);
    }
}
