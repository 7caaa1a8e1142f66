package org.arcfleet.solver.rounds;

import java.util.List;
import org.arcfleet.solver.model.TimeWindows;

/**
 * How often a task is to be served, and beside which others.
 *
 * @param cycle the longest wait between two passes, or {@link #NO_CYCLE}
 * @param lastPass when it was last served; 0 if it has not been
 * @param lanes the tasks that a team serves side by side, with this one among them and the leader's first; none outside a tandem
 */
public record TaskRhythm(long cycle, long lastPass, List<Integer> lanes) {
    public static final long NO_CYCLE = TimeWindows.NEVER;

    boolean hasCycle() {
        return cycle != NO_CYCLE;
    }

    /** Whether it is served on a loop. */
    public boolean needsLoop() {
        return hasCycle() || !lanes.isEmpty();
    }
}
