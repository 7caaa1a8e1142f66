package org.arcfleet.solver.bounds.cuts;

import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.solver.model.InstanceArrays;

/** The least time on the road of routes that serve every task, by cutting planes. It can be stopped after any round. */
public final class CapacityBound {
    /** It ends once this many rounds have raised it by less than this share. */
    private static final int STALLED_ROUNDS = 40;

    private static final double LEAST_RISE = 1e-4;

    /** A round takes about as long as one move of a search for each link. Small maps get this many moves' worth for nothing. */
    private static final int FREE_MOVES = 10_000;

    /** With less than a second for so many links, it does not get past the other bounds. */
    private static final double LINKS_PER_SECOND = 30_000;

    private CapacityBound() {}

    /** Whether the budget is enough to be worth beginning. */
    public static boolean fits(InstanceArrays tables, Budget budget) {
        return BudgetShares.allows(budget, 0)
                && (budget.isTimed()
                        ? links(tables) < LINKS_PER_SECOND * (double) (budget.deadlineNanos() - System.nanoTime()) / 1e9
                        : rounds(tables, budget) > 0);
    }

    private static int links(InstanceArrays tables) {
        return tables.instance().roads().graph().linkCount();
    }

    private static long rounds(InstanceArrays tables, Budget budget) {
        return budget.isTimed() ? Long.MAX_VALUE : (budget.iterations() + FREE_MOVES) / (1 + links(tables));
    }

    /** For routes that all end at a site. */
    public static long of(InstanceArrays tables, CutNetwork network, Budget budget) {
        var program = new CutProgram(tables, network);
        var separation = new CapacityCuts(network, program);
        long rounds = rounds(tables, budget);
        separation.addBroken();
        double best = program.prove();
        double milestone = 0;
        for (int round = 0, stalled = 0; round < rounds && stalled < STALLED_ROUNDS && !budget.isOverdue(); round++) {
            budget.throwIfCancelled();
            program.improve();
            best = Math.max(best, program.prove());
            stalled = best > milestone * (1 + LEAST_RISE) ? 0 : stalled + 1;
            milestone = stalled == 0 ? best : milestone;
            separation.addBroken();
        }
        return (long) Math.ceil(best);
    }
}
