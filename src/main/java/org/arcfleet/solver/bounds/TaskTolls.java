package org.arcfleet.solver.bounds;

import java.util.BitSet;

/**
 * A bound as a sum: routes take at least the tolls of the tasks that they serve, and the fleet's part, at the usual speed.
 *
 * <p>Tolls come from potentials on the nodes. A deadhead takes at least the rise in potential along it, so a task's toll is its
 * time less its own rise. All rises along a route add up to that from its start to its end, which is the fleet's part. This
 * holds for whichever tasks are served, and however good the potentials are.
 */
final class TaskTolls {
    /** More than the rounding of fractional tolls can add up to. */
    private static final double ROUNDING = 1e-3;

    private final double[] ofTask;
    private final double ofFleet;

    TaskTolls(double[] ofTask, double ofFleet) {
        this.ofTask = ofTask;
        this.ofFleet = ofFleet;
    }

    long of(BitSet served) {
        return of(served, new BitSet());
    }

    /** For routes that serve some tasks for certain, and perhaps some of the others. */
    long of(BitSet certain, BitSet possible) {
        double total = ofFleet;
        for (int task = 0; task < ofTask.length; task++) {
            total += certain.get(task) ? ofTask[task] : possible.get(task) ? Math.min(0, ofTask[task]) : 0;
        }
        return (long) Math.floor(total + ROUNDING);
    }

    /** The same tolls, with more for the fleet. */
    TaskTolls plus(double more) {
        return new TaskTolls(ofTask, ofFleet + more);
    }
}
