package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.HashCommon;

/** At least {@code needed} deadheads cross one border. */
final class BorderCut {
    /** The ends of the border's streets that lie in the region. */
    final int[] ends;

    final long needed;

    /** The work inside and on the border; none if there is a site on both sides, so that only parity counts. */
    final int tasks;

    final long demand;

    /** Its dual value: what it charges for each crossing. */
    double price;

    /** How many more deadheads crossed it than it needs, when it was last looked at. */
    double spare;

    /** For so many rounds it has had no price. */
    int idleRounds;

    BorderCut(int[] ends, long needed, int tasks, long demand) {
        this.ends = ends;
        this.needed = needed;
        this.tasks = tasks;
        this.demand = demand;
    }

    /** The same for the same border and need, in any order of the streets. */
    long key() {
        long key = needed;
        for (int end : ends) {
            key += HashCommon.murmurHash3((long) (end >> 1) + 1);
        }
        return key;
    }

    /** What the bound gains for each unit of the streets' costs that the cut uses up. */
    double gainPerStreet() {
        return (double) needed / ends.length;
    }
}
