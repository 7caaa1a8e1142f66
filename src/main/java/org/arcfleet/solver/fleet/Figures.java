package org.arcfleet.solver.fleet;

/** What one route amounts to. The search overwrites these in place. */
final class Figures {
    int tasks;

    /** Time spent driving and working. */
    long busy;

    long waiting;

    /** When the route is over, its break included. */
    long end;

    /** The sum of {@link Prices#affinity} over its tasks. */
    long affinity;

    /** The load above the capacity, over all its trips. */
    long overload;

    /** For each stage, when the route has done all its tasks of that stage and the ones before. */
    final long[] finish;

    Figures(int stageCount) {
        finish = new long[stageCount];
    }

    void copyFrom(Figures other) {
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
    void lengthen(int stage, long time) {
        busy += time;
        end += time;
        for (int later = stage; later < finish.length; later++) {
            finish[later] += time;
        }
    }
}
