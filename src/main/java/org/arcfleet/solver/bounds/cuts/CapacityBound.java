package org.arcfleet.solver.bounds.cuts;

import org.arcfleet.common.Budget;
import org.arcfleet.solver.model.InstanceArrays;

/** The least time on the road of routes that serve every task, by cutting planes. It can be stopped after any round. */
public final class CapacityBound {
    /** It ends once this many rounds have raised it by less than this share. */
    private static final int STALLED_ROUNDS = 40;

    private static final double LEAST_RISE = 1e-4;

    /** A round takes about as long as one move of a search for each link. Small maps get this many moves' worth for nothing. */
    private static final int FREE_MOVES = 10_000;

    private CapacityBound() {}

    /** For routes that all end at a site. */
    public static long of(InstanceArrays tables, CutNetwork network, Budget budget) {
        var program = new CutProgram(tables, network);
        var separation = new CapacityCuts(network, program);
        long rounds = budget.isTimed()
                ? Long.MAX_VALUE
                : (budget.iterations() + FREE_MOVES)
                        / (1 + tables.instance().roads().graph().linkCount());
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
