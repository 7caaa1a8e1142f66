package org.arcfleet.solver.search.timing;

import org.arcfleet.solver.model.TimeWindows;

/**
 * How long a stretch of route takes, and between which times it can begin for that to hold. Between those, every stop in
 * it stays in its window with no waiting, and every drive in its period of traffic.
 *
 * <p>Windows may be many, and speeds change, so no few numbers describe a stretch for all times. For any other time it is
 * timed stop by stop, which gives a new summary.
 */
final class DurationSummary {
    private long duration;
    private long earliestBegin;
    private long latestBegin;

    /** Becomes an empty stretch. */
    void clear() {
        duration = 0;
        earliestBegin = 0;
        latestBegin = TimeWindows.NEVER;
    }

    /** Holds for no time from now on, whatever is appended. */
    void discard() {
        latestBegin = -1;
    }

    /** Goes on along a stretch that takes this long, if it begins between these two times. */
    void append(long nextDuration, long nextEarliest, long nextLatest) {
        earliestBegin = Math.max(earliestBegin, nextEarliest - duration);
        latestBegin = Math.min(latestBegin, nextLatest - duration);
        duration += nextDuration;
    }

    boolean holdsFor(long begin) {
        return earliestBegin <= begin && begin <= latestBegin;
    }

    long duration() {
        return duration;
    }
}
