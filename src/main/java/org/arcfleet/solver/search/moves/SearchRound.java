package org.arcfleet.solver.search.moves;

/**
 * A stretch of the search at one temperature, after which the threads meet. It ends by the clock, or else after a number
 * of moves so that it can be repeated exactly.
 */
public record SearchRound(double temperature, boolean timed, long moves, long startNanos, long nanos) {

    public static SearchRound lasting(long nanos, double temperature) {
        return new SearchRound(temperature, true, 0, System.nanoTime(), nanos);
    }

    public static SearchRound ofMoves(long moves, double temperature) {
        return new SearchRound(temperature, false, moves, 0, 0);
    }

    /** Whether this part of the round, from 0 to 1, is over. */
    public boolean isPast(double part, long movesMade) {
        return timed ? System.nanoTime() - startNanos >= part * nanos : movesMade >= part * moves;
    }
}
