package org.arcfleet.solver.rounds;

import org.arcfleet.solver.model.RouteDuty;

/** What one search of the loops is after. */
enum LoopObjective {
    /** The least time in all. */
    SHORT(0),
    /** Also about the same share of its time in hand for each loop. */
    EVEN(1),
    /**
     * To get every loop below its limit, whatever its shape. A loop may exceed the limit at a steep price, since a search gets there far
     * sooner by shortening loops than by finding room for tasks that are left out.
     */
    SQUEEZED(2);

    private static final double MOST_EXCESS = 1.3;

    /** The share of its limit below which a squeezed loop begins to pay. */
    private static final double KNEE = 0.03;

    final double balance;

    LoopObjective(double balance) {
        this.balance = balance;
    }

    long shift(long limit) {
        return this == SQUEEZED ? (long) (MOST_EXCESS * limit) : limit;
    }

    RouteDuty duty(long limit, int priority) {
        return this == SQUEEZED
                ? new RouteDuty(0, Math.max(1, limit), Math.max(1, (long) (KNEE * limit)), priority)
                : new RouteDuty(0, RouteDuty.FAIR_SHARE, 0, priority);
    }
}
