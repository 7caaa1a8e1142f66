package org.arcfleet.solver.search.route;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;

/** What one route amounts to. The search overwrites these in place. */
public final class RouteTotals {
    public int tasks;

    /** Time spent driving and working. */
    public long busy;

    public long waiting;

    /** When the route is over, its break included. */
    public long end;

    /** A delay of up to this much, anywhere, leaves every stop in its window. Negative if that is not known. */
    public long spare;

    /** What its tasks pay for being on this vehicle. */
    public long affinity;

    /** The load above the capacity, over all its trips. */
    public long overload;

    /** For each stage, when the route has done all its tasks of that stage and the ones before. */
    public final long[] finish;

    /** For each priority with a target, when the route has done its last such task; 0 if it has none. */
    public final long[] doneBy;

    public RouteTotals(InstanceArrays tables) {
        finish = new long[tables.stageCount()];
        doneBy = new long[tables.targetClassCount()];
    }

    public void copyFrom(RouteTotals other) {
        tasks = other.tasks;
        busy = other.busy;
        waiting = other.waiting;
        end = other.end;
        spare = other.spare;
        affinity = other.affinity;
        overload = other.overload;
        for (int stage = 0; stage < finish.length; stage++) {
            finish[stage] = other.finish[stage];
        }
        for (int priority = 0; priority < doneBy.length; priority++) {
            doneBy[priority] = other.doneBy[priority];
        }
    }

    /** Sets the times of a route that is idle or needs no clock, and takes this long. */
    public void setUntimed(long time) {
        busy = time;
        end = time;
        waiting = 0;
        spare = -1;
        Arrays.fill(finish, 0);
        Arrays.fill(doneBy, 0);
    }

    /** Estimates the effect of more work, or less, during a stage. */
    public void lengthen(int stage, long time) {
        busy += time;
        end += time;
        spare -= Math.max(0, time);
        for (int later = stage; later < finish.length; later++) {
            finish[later] += time;
        }
    }

    /** Whether the two would have the same price, under any goal that they were worked out for. */
    public boolean equalsFigures(RouteTotals other, boolean timed) {
        return tasks == other.tasks
                && busy == other.busy
                && waiting == other.waiting
                && end == other.end
                && affinity == other.affinity
                && overload == other.overload
                && (!timed || (Arrays.equals(finish, other.finish) && Arrays.equals(doneBy, other.doneBy)));
    }

    @Override
    public String toString() {
        return "%d tasks, busy %d, waiting %d, end %d, affinity %d, overload %d, finish %s"
                .formatted(tasks, busy, waiting, end, affinity, overload, Arrays.toString(finish));
    }
}
