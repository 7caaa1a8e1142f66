package org.arcfleet.lab.columns;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The best solution so far. */
final class BestColumns {
    private final NodeRouting routing;
    private List<RouteColumn> routes = List.of();
    private long cost;

    BestColumns(NodeRouting routing) {
        this.routing = routing;
        cost = 1
                + routing.vehicles() * routing.dearestInto(NodeRouting.DEPOT)
                + IntStream.range(1, routing.size())
                        .mapToLong(routing::dearestInto)
                        .sum();
    }

    /** Takes the routes if they serve each task once, with the vehicles there are, and for less. */
    void offer(Collection<RouteColumn> offered) {
        var served = new BitSet();
        offered.forEach(route -> served.or(route.tasks(routing)));
        long sum = offered.stream().mapToLong(RouteColumn::cost).sum();
        if (sum < cost
                && offered.size() <= routing.vehicles()
                && served.cardinality() == routing.taskCount()
                && offered.stream().mapToInt(route -> route.nodes().length).sum() == routing.taskCount()) {
            routes = List.copyOf(offered);
            cost = sum;
        }
    }

    /** None until there is a solution. */
    List<RouteColumn> routes() {
        return routes;
    }

    /** Until there is a solution, more than any can cost. A bound that reaches that proves that there is none. */
    long cost() {
        return cost;
    }
}
