package org.arcfleet.operations.matching;

import org.arcfleet.streets.tracks.Fix;

/** The way to one fix that the matcher uses, with the fixes after it that add nothing, as when the vehicle stands. */
final class TrackLeg {
    final WayLattice ways;
    final Fix fix;

    /** The last fix before this leg's own. */
    final Fix setOut;

    /** Whether the fixes are too far apart in time for any way between them to be more than a guess. */
    final boolean blind;

    /** Where its fix is, on the plane. */
    final double x;

    final double y;

    final RoutePrior prior;

    Fix lastFix;
    int fixCount = 1;

    TrackLeg(WayLattice ways, Fix setOut, Fix fix, WaySearch.WayTarget place, boolean blind) {
        prior = place.prior();
        x = place.x();
        y = place.y();
        this.ways = ways;
        this.setOut = setOut;
        this.fix = fix;
        this.blind = blind;
        lastFix = fix;
    }

    boolean isNear(double otherX, double otherY, double metres) {
        return (x - otherX) * (x - otherX) + (y - otherY) * (y - otherY) < metres * metres;
    }
}
