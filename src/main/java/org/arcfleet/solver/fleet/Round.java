package org.arcfleet.solver.fleet;

/**
 * A stretch of the search at one temperature, after which the threads meet. It ends by the clock, or else after a number
 * of moves so that it can be repeated exactly.
 */
record Round(double temperature, boolean timed, long moves, long startNanos, long nanos) {

    static Round lasting(long nanos, double temperature) {
        return new Round(temperature, true, 0, System.nanoTime(), nanos);
    }

    static Round ofMoves(long moves, double temperature) {
        return new Round(temperature, false, moves, 0, 0);
    }

    /** Whether this part of the round, from 0 to 1, is over. */
    boolean isPast(double part, long movesMade) {
        return timed ? System.nanoTime() - startNanos >= part * nanos : movesMade >= part * moves;
    }
}
