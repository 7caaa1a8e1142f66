package org.arcfleet.solver.search.route;

import org.arcfleet.solver.search.objective.CostEvaluator;

/** What one route amounts to. The search overwrites these in place. */
public final class RouteTotals {
    public int tasks;

    /** Time spent driving and working. */
    public long busy;

    public long waiting;

    /** When the route is over, its break included. */
    public long end;

    /** The sum of {@link CostEvaluator#affinity} over its tasks. */
    public long affinity;

    /** The load above the capacity, over all its trips. */
    public long overload;

    /** For each stage, when the route has done all its tasks of that stage and the ones before. */
    public final long[] finish;

    public RouteTotals(int stageCount) {
        finish = new long[stageCount];
    }

    public void copyFrom(RouteTotals other) {
        tasks = other.tasks;
        busy = other.busy;
        waiting = other.waiting;
        end = other.end;
        affinity = other.affinity;
        overload = other.overload;
        for (int stage = 0; stage < finish.length; stage++) {
            finish[stage] = other.finish[stage];
        }
    }

    /** Estimates the effect of more work, or less, during a stage. */
    public void lengthen(int stage, long time) {
        busy += time;
        end += time;
        for (int later = stage; later < finish.length; later++) {
            finish[later] += time;
        }
    }
}
