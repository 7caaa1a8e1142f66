package org.arcfleet.solver.fleet;

import org.arcfleet.solver.model.Tables;

/**
 * A stretch of a route that is to move, from index {@code from} up to {@code to}. It may be empty, and then only marks
 * a place.
 *
 * @param first the index at which it is entered in its new place. Past {@code from}, the stretch is taken as a loop and
 *     cut open there.
 */
record Span(Sequence route, int from, int to, int first, boolean reversed) {
    static Span of(Sequence route, int from, int to) {
        return new Span(route, from, to, from, false);
    }

    static Span reversed(Sequence route, int from, int to) {
        return new Span(route, from, to, from, true);
    }

    /** The stretch as a loop that ends with the stop at {@code last}. */
    static Span endingAt(Sequence route, int from, int to, int last) {
        return new Span(route, from, to, last + 1 == to ? from : last + 1, false);
    }

    static Span before(Sequence route, int index) {
        return of(route, index, index);
    }

    boolean isAt(Span other) {
        return from == other.from && to == other.to && route.vehicle == other.route.vehicle;
    }

    int length() {
        return to - from;
    }

    long load() {
        return route.load(from, to);
    }

    boolean hasReload() {
        return route.tripCloser(from) < to;
    }

    boolean isWholeTrip() {
        return route.tripOpener(from) == from - 1 && route.tripCloser(from) == to;
    }

    /** The first task of the trip that holds it; negative on an idle route. */
    int tripTask() {
        return route.taskAt(route.tripOpener(from) + 1);
    }

    /** The load of the trip that holds it. */
    long tripLoad() {
        return route.load(route.tripOpener(from) + 1, route.tripCloser(from));
    }

    /** {@link Tables#NONE} if it would have to be served in a direction that it cannot be. */
    int firstVisit(Tables tables) {
        return reversed ? tables.opposite(route.visit(to - 1)) : route.visit(first);
    }

    int lastVisit(Tables tables) {
        return reversed ? tables.opposite(route.visit(from)) : route.visit((first == from ? to : first) - 1);
    }

    /** Writes it out as it will be driven, and tells whether it can be. */
    boolean addTo(Draft draft, Tables tables) {
        if (!reversed) {
            draft.add(route.route(), first, to);
            draft.add(route.route(), from, first);
            return true;
        }
        for (int index = to - 1; index >= from; index--) {
            int visit = route.visit(index);
            int opposite = tables.isReload(visit) ? visit : tables.opposite(visit);
            if (opposite == Tables.NONE) {
                return false;
            }
            draft.add(opposite);
        }
        return true;
    }
}
