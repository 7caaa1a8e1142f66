package org.arcfleet.solver.search.moves;

import org.arcfleet.graph.DistanceMatrix;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Sifts places for one task by the time that it would add, so that only the few that could win are priced in full.
 *
 * <p>It reads four rows of the distance table, which stay in the processor's cache. That makes it quick enough to look
 * along whole trips, and so to find the long deadheads that pass the task without a stop anywhere near it.
 */
final class DetourSieve {
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final DistanceMatrix matrix;
    private final LinkedRoutes chains;

    private int[] toOne = new int[0];
    private int[] fromOne = toOne;
    private int[] toOther = toOne;
    private int[] fromOther = toOne;
    private int time;

    DetourSieve(SearchProblem problem, DistanceMatrix matrix, LinkedRoutes chains) {
        tables = problem.tables;
        deadheads = problem.deadheads;
        this.matrix = matrix;
        this.chains = chains;
    }

    /** Turns to this task, unless it has more than two visits. */
    boolean measure(int task) {
        int one = tables.firstVisit(task);
        int other = tables.firstVisit(task + 1) - 1;
        toOne = matrix.to(deadheads.entry(one));
        fromOne = matrix.from(deadheads.exit(one));
        toOther = matrix.to(deadheads.entry(other));
        fromOther = matrix.from(deadheads.exit(other));
        time = tables.leastTime(task);
        return other - one < 2;
    }

    /** No vehicle adds less time by serving the task after this stop. */
    int after(int previous) {
        int next = chains.next(previous);
        return around(chains.visit(previous), chains.visit(next)) - chains.gap(next) + time;
    }

    /** The first stop from {@code first} up to {@code end} after which the task adds less than the limit, or {@code end}. */
    int firstBelow(int first, int end, long limit) {
        int most = (int) Math.min(Integer.MAX_VALUE, limit - time);
        int previous = first;
        int visit = chains.visit(previous);
        while (previous != end) {
            int next = chains.next(previous);
            int nextVisit = chains.visit(next);
            if (around(visit, nextVisit) - chains.gap(next) < most) {
                break;
            }
            previous = next;
            visit = nextVisit;
        }
        return previous;
    }

    private int around(int fromVisit, int toVisit) {
        int from = deadheads.exit(fromVisit);
        int to = deadheads.entry(toVisit);
        return Math.min(toOne[from] + fromOne[to], toOther[from] + fromOther[to]);
    }
}
