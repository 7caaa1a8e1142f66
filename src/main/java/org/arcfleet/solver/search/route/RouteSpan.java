package org.arcfleet.solver.search.route;

import org.arcfleet.solver.model.InstanceArrays;

/**
 * A stretch of a route that is to move, from index {@code from} up to {@code to}. It may be empty, and then only marks
 * a place.
 *
 * @param first the index at which it is entered in its new place. Past {@code from}, the stretch is taken as a loop and
 *     cut open there.
 */
public record RouteSpan(IndexedRoute route, int from, int to, int first, boolean reversed) {
    public static RouteSpan of(IndexedRoute route, int from, int to) {
        return new RouteSpan(route, from, to, from, false);
    }

    public static RouteSpan reversed(IndexedRoute route, int from, int to) {
        return new RouteSpan(route, from, to, from, true);
    }

    /** The stretch as a loop that ends with the stop at {@code last}. */
    public static RouteSpan endingAt(IndexedRoute route, int from, int to, int last) {
        return new RouteSpan(route, from, to, last + 1 == to ? from : last + 1, false);
    }

    public static RouteSpan before(IndexedRoute route, int index) {
        return of(route, index, index);
    }

    public boolean isAt(RouteSpan other) {
        return from == other.from && to == other.to && route.vehicle == other.route.vehicle;
    }

    public int length() {
        return to - from;
    }

    public long load() {
        return route.load(from, to);
    }

    public boolean hasReload() {
        return route.tripCloser(from) < to;
    }

    public boolean isWholeTrip() {
        return route.tripOpener(from) == from - 1 && route.tripCloser(from) == to;
    }

    /** The first task of the trip that holds it; negative on an idle route. */
    public int tripTask() {
        return route.taskAt(route.tripOpener(from) + 1);
    }

    /** The load of the trip that holds it. */
    public long tripLoad() {
        return route.load(route.tripOpener(from) + 1, route.tripCloser(from));
    }

    /** {@link InstanceArrays#NONE} if it would have to be served in a direction that it cannot be. */
    public int firstVisit(InstanceArrays tables) {
        return reversed ? tables.opposite(route.visit(to - 1)) : route.visit(first);
    }

    public int lastVisit(InstanceArrays tables) {
        return reversed ? tables.opposite(route.visit(from)) : route.visit((first == from ? to : first) - 1);
    }

    /** Writes it out as it will be driven, and tells whether it can be. */
    public boolean addTo(RouteBuffer draft, InstanceArrays tables) {
        if (!reversed) {
            draft.add(route.route(), first, to);
            draft.add(route.route(), from, first);
            return true;
        }
        for (int index = to - 1; index >= from; index--) {
            int visit = route.visit(index);
            int opposite = tables.isReload(visit) ? visit : tables.opposite(visit);
            if (opposite == InstanceArrays.NONE) {
                return false;
            }
            draft.add(opposite);
        }
        return true;
    }
}
