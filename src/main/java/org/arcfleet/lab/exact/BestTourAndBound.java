package org.arcfleet.lab.exact;

import java.util.function.LongFunction;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;
import org.jspecify.annotations.Nullable;

/** The best tour and the best bound so far. Threads may share it. */
final class BestTourAndBound {
    /** What a solver's arithmetic may be off by, in all and in proportion. */
    private static final double TOLERANCE = 1e-4;

    private static final double RELATIVE_TOLERANCE = 1e-9;

    private final Budget budget;
    private final ProgressListener progress;
    private final LongFunction<String> costInWords;
    private final long began = System.nanoTime();
    private @Nullable DriveCounts best;
    private long cost = TourResult.NO_TOUR;
    private long bound;

    BestTourAndBound(TourProblem problem, Budget budget, ProgressListener progress, LongFunction<String> costInWords) {
        this.budget = budget;
        this.progress = progress;
        this.costInWords = costInWords;
        bound = problem.links().stream()
                .mapToLong(link -> (long) link.min() * link.leastCost())
                .sum();
    }

    /** Takes the drives if they are a tour, and no dearer than the best. */
    synchronized void offer(@Nullable DriveCounts drives) {
        if (drives != null && drives.cost() <= cost && drives.isTour()) {
            best = drives;
            cost = drives.cost();
        }
    }

    /** Costs are whole, so the bound is rounded up. Infinity says that no tour is cheaper than the best. */
    synchronized void raiseBound(double value) {
        bound = Math.max(bound, whole(value));
        if (bound < cost && best != null) {
            double spent = (double) (System.nanoTime() - began) / (budget.deadlineNanos() - began);
            progress.report(
                    budget.isTimed() ? Math.min(0.99, spent) : 0.5,
                    "best " + costInWords.apply(cost) + ", bound " + costInWords.apply(bound));
        }
    }

    /** Whether no tour with this bound can be cheaper than the best. */
    synchronized boolean rulesOut(double value) {
        return whole(value) >= cost;
    }

    private static long whole(double value) {
        return (long) Math.ceil(value * (1 - RELATIVE_TOLERANCE) - TOLERANCE);
    }

    synchronized @Nullable DriveCounts best() {
        return best;
    }

    synchronized long cost() {
        return cost;
    }

    /** Whether the best tour is optimal, or there is none at all. */
    synchronized boolean isSettled() {
        return bound >= cost;
    }

    synchronized TourResult outcome() {
        return new TourResult(best, Math.min(bound, cost));
    }
}
