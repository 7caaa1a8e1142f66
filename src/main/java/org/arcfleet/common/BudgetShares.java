package org.arcfleet.common;

import java.time.Duration;

/** Spends a budget on work that comes in rounds and phases. */
public final class BudgetShares {
    private BudgetShares() {}

    /** Whether there is room for another round after so many. */
    public static boolean allows(Budget budget, long roundsDone) {
        budget.throwIfCancelled();
        return budget.isTimed() ? !budget.isOverdue() : roundsDone < budget.iterations();
    }

    /** A budget that ends after this share of the time that is left. Iterations stay as they are. */
    public static Budget share(Budget budget, double share) {
        long left = Math.max(0, budget.deadlineNanos() - System.nanoTime());
        return budget.isTimed() ? budget.reserving(Duration.ofNanos((long) (left * (1 - share)))) : budget;
    }
}
