package org.arcfleet.solver.model;

/**
 * One way to make a stop: arrive at one node, work, and go on from another.
 *
 * @param drive the part of the work that is driving, and so depends on the vehicle's speed and on traffic
 * @param dwell the part that is done standing
 * @param hours the whole visit must lie within one of these windows
 */
public record Visit(int from, int to, int drive, int dwell, TimeWindows hours, SlowHours slow) {
    /** The node at which an open route ends: it is no distance from anywhere. */
    public static final int ANYWHERE = -1;

    public Visit(int from, int to, int drive, int dwell, TimeWindows hours) {
        this(from, to, drive, dwell, hours, SlowHours.NONE);
    }

    public static Visit along(int from, int to, int drive) {
        return new Visit(from, to, drive, 0, TimeWindows.ALWAYS);
    }

    public static Visit at(int node) {
        return along(node, node, 0);
    }

    public int time() {
        return drive + dwell;
    }

    public Visit during(TimeWindows other) {
        return new Visit(from, to, drive, dwell, other, slow);
    }

    /** Open at all times, and at the speed that it has for most of the time up to this one. */
    public Visit steadyUntil(long end) {
        return new Visit(from, to, drive + (slow.prevailUntil(end) ? slow.delay() : 0), dwell, TimeWindows.ALWAYS);
    }

    /** Whether it matters when it is made. */
    public boolean isTimed() {
        return !hours.isAlways() || !slow.isNone();
    }
}
