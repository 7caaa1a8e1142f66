package org.arcfleet.lab.columns;

import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;

/** What all branches have in common. A round, which is what iterations count, solves a master once and prices it. */
final class BranchContext {
    private final NodeRouting routing;
    private final NgMemories memories;
    private final BestColumns incumbent;
    private final Budget budget;
    private long rounds;

    BranchContext(NodeRouting routing, BestColumns incumbent, Budget budget) {
        this.routing = routing;
        this.incumbent = incumbent;
        this.budget = budget;
        memories = new NgMemories(routing);
    }

    NodeRouting routing() {
        return routing;
    }

    NgMemories memories() {
        return memories;
    }

    BestColumns incumbent() {
        return incumbent;
    }

    Budget budget() {
        return budget;
    }

    long rounds() {
        return rounds;
    }

    boolean hasRoom() {
        return BudgetShares.allows(budget, rounds);
    }

    /** False if the budget is spent. */
    boolean startRound() {
        return BudgetShares.allows(budget, rounds++);
    }
}
