package org.arcfleet.solver.search.constraints;

import java.util.function.IntUnaryOperator;

/** The summary for a rule about which stop may follow which. Its violation is the number of pairs that may not. */
final class AdjacentStops implements RouteSummary<AdjacentStops> {
    /** The kind of a stop that the rule looks past. */
    static final int IGNORED = Integer.MIN_VALUE;

    /** Tells by their kinds whether one stop may come right before another. */
    @FunctionalInterface
    interface Succession {
        boolean allows(int before, int after);
    }

    private final IntUnaryOperator kindOfVisit;
    private final Succession succession;
    private int first;
    private int last;
    private int faults;

    AdjacentStops(IntUnaryOperator kindOfVisit, Succession succession) {
        this.kindOfVisit = kindOfVisit;
        this.succession = succession;
    }

    @Override
    public void clear(int vehicle) {
        first = IGNORED;
        last = IGNORED;
        faults = 0;
    }

    @Override
    public void add(int visit) {
        int kind = kindOfVisit.applyAsInt(visit);
        join(kind, kind);
    }

    @Override
    public void append(AdjacentStops next) {
        join(next.first, next.last);
        faults += next.faults;
    }

    @Override
    public long violation() {
        return faults;
    }

    private void join(int nextFirst, int nextLast) {
        if (nextFirst == IGNORED) {
            return;
        }
        if (first == IGNORED) {
            first = nextFirst;
        } else if (!succession.allows(last, nextFirst)) {
            faults++;
        }
        last = nextLast;
    }
}
