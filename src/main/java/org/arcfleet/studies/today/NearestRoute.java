package org.arcfleet.studies.today;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Tells which route has the street that lies nearest to another, as the crow flies. */
final class NearestRoute {
    private final Network network;
    private final Map<Integer, Integer> routeOfSegment;
    private final double eastScale;
    private final Map<List<Integer>, STRtree> byCandidates = new HashMap<>();

    private record Middle(Coordinate at, int route) {}

    NearestRoute(Network network, Map<Integer, Integer> routeOfSegment) {
        this.network = network;
        this.routeOfSegment = routeOfSegment;
        eastScale = Math.cos(Math.toRadians(network.junction(0).lat()));
    }

    /** Nothing if none of the candidates has a street. */
    OptionalInt to(int segment, List<Integer> candidates) {
        STRtree streets = byCandidates.computeIfAbsent(candidates, this::index);
        if (streets.isEmpty()) {
            return OptionalInt.empty();
        }
        var from = new Middle(middle(segment), -1);
        var nearest = (Middle) streets.nearestNeighbour(
                new Envelope(from.at()),
                from,
                (one, other) -> ((Middle) one.getItem()).at().distance(((Middle) other.getItem()).at()));
        return OptionalInt.of(nearest.route());
    }

    private STRtree index(Collection<Integer> routes) {
        var tree = new STRtree();
        routeOfSegment.forEach((segment, route) -> {
            if (routes.contains(route)) {
                tree.insert(new Envelope(middle(segment)), new Middle(middle(segment), route));
            }
        });
        return tree;
    }

    private Coordinate middle(int segment) {
        LonLat place = network.segments().get(segment).line().middle();
        return new Coordinate(place.lon() * eastScale, place.lat());
    }
}
