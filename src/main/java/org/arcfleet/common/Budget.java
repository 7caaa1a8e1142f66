package org.arcfleet.common;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * How much effort a search may take. With a number of iterations, the same seed and threads give the same answer.
 *
 * @param deadlineNanos when to be done, on the clock of {@link System#nanoTime}; unused with iterations
 * @param iterations moves for each thread to try, or {@link #TIMED}
 * @param cancelled polled during the work, which then ends with a {@link CancellationException}
 */
public record Budget(long deadlineNanos, long iterations, int threads, long seed, BooleanSupplier cancelled) {
    private static final long TIMED = -1;
    private static final long DEFAULT_SEED = 1;

    /** A budget that runs out this long from now, on all cores. */
    public static Budget of(Duration time) {
        return new Budget(System.nanoTime() + time.toNanos(), TIMED, cores(), DEFAULT_SEED, () -> false);
    }

    public static Budget ofIterations(long iterations) {
        return new Budget(0, iterations, cores(), DEFAULT_SEED, () -> false);
    }

    public Budget withThreads(int count) {
        return new Budget(deadlineNanos, iterations, count, seed, cancelled);
    }

    public Budget withIterations(long count) {
        return new Budget(deadlineNanos, count, threads, seed, cancelled);
    }

    public Budget withSeed(long value) {
        return new Budget(deadlineNanos, iterations, threads, value, cancelled);
    }

    public Budget cancelledWhen(BooleanSupplier condition) {
        return new Budget(deadlineNanos, iterations, threads, seed, condition);
    }

    /** The same budget, ending sooner so as to leave time for what follows the search. */
    public Budget reserving(Duration time) {
        return new Budget(deadlineNanos - time.toNanos(), iterations, threads, seed, cancelled);
    }

    public boolean isTimed() {
        return iterations == TIMED;
    }

    public boolean isOverdue() {
        return isTimed() && System.nanoTime() - deadlineNanos >= 0;
    }

    public void throwIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the run was cancelled");
        }
    }

    private static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }
}
