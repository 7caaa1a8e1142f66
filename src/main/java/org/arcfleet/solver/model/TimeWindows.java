package org.arcfleet.solver.model;

import java.util.Arrays;
import java.util.stream.LongStream;

/** A set of times, as windows in ascending order that do not touch. Time 0 is when the vehicles leave. */
public final class TimeWindows {
    /** Later than any shift, and small enough to add to. */
    public static final long NEVER = Long.MAX_VALUE / 8;

    public static final TimeWindows ALWAYS = new TimeWindows(new long[] {0, NEVER});
    public static final TimeWindows NONE = new TimeWindows(new long[0]);

    private final long[] bounds;

    private TimeWindows(long[] bounds) {
        this.bounds = bounds;
    }

    public static TimeWindows between(long opens, long closes) {
        long from = Math.max(0, opens);
        long until = Math.min(NEVER, closes);
        return from < until ? new TimeWindows(new long[] {from, until}) : NONE;
    }

    public int windowCount() {
        return bounds.length / 2;
    }

    public long opens(int window) {
        return bounds[2 * window];
    }

    public long closes(int window) {
        return bounds[2 * window + 1];
    }

    public boolean isAlways() {
        return equals(ALWAYS);
    }

    public boolean isEmpty() {
        return bounds.length == 0;
    }

    /** Whether one window holds all of this stretch. */
    public boolean hold(long from, long until) {
        for (int window = 0; window < windowCount(); window++) {
            if (opens(window) <= from && until <= closes(window)) {
                return true;
            }
        }
        return false;
    }

    /** The times that are in both. */
    public TimeWindows and(TimeWindows other) {
        if (isAlways() || other.isAlways()) {
            return isAlways() ? other : this;
        }
        LongStream.Builder shared = LongStream.builder();
        for (int mine = 0; mine < windowCount(); mine++) {
            for (int theirs = 0; theirs < other.windowCount(); theirs++) {
                long from = Math.max(opens(mine), other.opens(theirs));
                long until = Math.min(closes(mine), other.closes(theirs));
                if (from < until) {
                    shared.add(from).add(until);
                }
            }
        }
        return new TimeWindows(shared.build().toArray());
    }

    /** The times that are in either. */
    public TimeWindows or(TimeWindows other) {
        return complement().and(other.complement()).complement();
    }

    /** With each window that ends closing this much sooner. */
    public TimeWindows closingSooner(long time) {
        TimeWindows shorter = NONE;
        for (int window = 0; window < windowCount(); window++) {
            shorter = shorter.or(between(opens(window), closes(window) == NEVER ? NEVER : closes(window) - time));
        }
        return shorter;
    }

    /** All other times. */
    public TimeWindows complement() {
        long[] flipped = new long[bounds.length + 2];
        System.arraycopy(bounds, 0, flipped, 1, bounds.length);
        flipped[flipped.length - 1] = NEVER;
        int from = flipped[1] == 0 ? 2 : 0;
        int to = flipped[flipped.length - 2] == NEVER ? flipped.length - 2 : flipped.length;
        return new TimeWindows(Arrays.copyOfRange(flipped, from, to));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TimeWindows hours && Arrays.equals(bounds, hours.bounds);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }

    @Override
    public String toString() {
        return Arrays.toString(bounds);
    }
}
