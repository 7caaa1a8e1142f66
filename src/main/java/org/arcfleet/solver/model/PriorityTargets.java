package org.arcfleet.solver.model;

import java.util.Collections;
import java.util.List;

/**
 * When each priority should be done. A target may be missed, by as little as possible and the higher priority first.
 *
 * @param times by priority, from 0: a time, {@link #NO_TARGET} or {@link #FROM_FLEET}. Later priorities have no target.
 */
public record PriorityTargets(List<Long> times) {
    public static final PriorityTargets NONE = new PriorityTargets(List.of());

    public static final long NO_TARGET = TimeWindows.NEVER;

    /** A share later than the fleet can be done when it serves the priorities strictly in turn. */
    public static final long FROM_FLEET = -1;

    public static PriorityTargets fromFleet(int priorities) {
        return new PriorityTargets(Collections.nCopies(priorities, FROM_FLEET));
    }

    public long of(int priority) {
        return priority < times.size() ? times.get(priority) : NO_TARGET;
    }
}
