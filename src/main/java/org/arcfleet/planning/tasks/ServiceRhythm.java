package org.arcfleet.planning.tasks;

/**
 * Whether a task comes round again, and whether it is served in tandem. Times are in ticks.
 *
 * @param cycle the longest wait between two passes; 0 for a task that is served once
 * @param abreast how many of its street's lanes are served side by side, at most; 1 outside a tandem
 * @param lastPass when its lane was last served in this plan; 0 if it has not been
 * @param nextRound the first round that no pass along its lane has had
 */
public record ServiceRhythm(long cycle, int abreast, long lastPass, int nextRound) {
    public static final ServiceRhythm ONCE = new ServiceRhythm(0, 1, 0, 0);

    public boolean hasCycle() {
        return cycle > 0;
    }

    public boolean inTandem() {
        return abreast > 1;
    }

    /** Whether it is served on a loop, and so in that loop's order. */
    public boolean needsLoop() {
        return hasCycle() || inTandem();
    }

    /** After a pass of this round that ended then. */
    public ServiceRhythm after(int round, long tick) {
        return new ServiceRhythm(cycle, abreast, Math.max(lastPass, tick), Math.max(nextRound, round + 1));
    }

    ServiceRhythm alone() {
        return new ServiceRhythm(cycle, 1, lastPass, nextRound);
    }
}
