package org.arcfleet.solver.columns;

import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Effort;

/** What all branches have in common. A round, which is what iterations count, solves a master once and prices it. */
final class Shared {
    private final NodeRouting routing;
    private final Memories memories;
    private final Incumbent incumbent;
    private final Budget budget;
    private long rounds;

    Shared(NodeRouting routing, Incumbent incumbent, Budget budget) {
        this.routing = routing;
        this.incumbent = incumbent;
        this.budget = budget;
        memories = new Memories(routing);
    }

    NodeRouting routing() {
        return routing;
    }

    Memories memories() {
        return memories;
    }

    Incumbent incumbent() {
        return incumbent;
    }

    Budget budget() {
        return budget;
    }

    long rounds() {
        return rounds;
    }

    boolean hasRoom() {
        return Effort.allows(budget, rounds);
    }

    /** False if the budget is spent. */
    boolean startRound() {
        return Effort.allows(budget, rounds++);
    }
}
