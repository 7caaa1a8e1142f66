package org.arcfleet.lab.columns;

import java.util.BitSet;

/**
 * Limits how often all routes together take some arcs. Serving a task, the size of the fleet, cuts and branches all have
 * this form, so their prices only change what arcs cost, and the pricing knows none of them.
 *
 * @param isCut whether every solution keeps it anyway, so that it may be dropped
 */
record MasterRow(BitSet arcs, double least, double most, boolean isCut) {
    static final double UNLIMITED = Double.POSITIVE_INFINITY;

    static MasterRow cut(BitSet arcs, long least) {
        return new MasterRow(arcs, (double) least, UNLIMITED, true);
    }

    static MasterRow between(BitSet arcs, double least, double most) {
        return new MasterRow(arcs, least, most, false);
    }
}
