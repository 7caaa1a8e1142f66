package org.arcfleet.streets.match;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;

/** Joins two places along the streets, for a source that gives only the ends of a stretch. One-ways count for nothing. */
final class StreetTracing {
    private static final double REACH_METRES = 30;

    /** A way that is longer than this many times the straight line, and this much more, is some other way. */
    private static final double MAX_DETOUR = 3;

    private static final double SPARE_METRES = 100;

    /** The street that was named is preferred to one that is this many times shorter. */
    private static final int OTHER_STREET_FACTOR = 3;

    private final Network network;
    private final SegmentIndex index;
    private final String street;

    StreetTracing(Network network, SegmentIndex index, String street) {
        this.network = network;
        this.index = index;
        this.street = street;
    }

    /** The points between the two, or none if they lie on no street or no likely way joins them. */
    List<LonLat> between(LonLat from, LonLat to) {
        List<SegmentIndex.NearSegment> starts = index.around(from, REACH_METRES);
        List<SegmentIndex.NearSegment> ends = index.around(to, REACH_METRES);
        if (starts.isEmpty() || ends.isEmpty()) {
            return List.of();
        }
        int first = likeliest(starts);
        int last = likeliest(ends);
        List<LonLat> line = new ArrayList<>();
        if (first == last) {
            line.addAll(network.segments().get(first).line().points());
            return clipped(line, from, to);
        }
        int source = network.junctionCount();
        var links = new Graph.GraphBuilder();
        for (int segment = 0; segment < network.segments().size(); segment++) {
            for (Arc arc : List.of(new Arc(segment, true), new Arc(segment, false))) {
                Segment road = network.segment(arc);
                int cost = 1 + (int) (road.metres() * (isNamed(segment) ? 1 : OTHER_STREET_FACTOR));
                if (segment == first) {
                    links.link(
                            source,
                            network.head(arc),
                            (int) from.metresTo(network.junction(network.head(arc))),
                            arc.index());
                } else if (segment == last) {
                    links.link(
                            network.tail(arc),
                            source + 1,
                            (int) to.metresTo(network.junction(network.tail(arc))),
                            arc.index());
                } else {
                    links.link(network.tail(arc), network.head(arc), cost, arc.index());
                }
            }
        }
        Graph graph = links.build(source + 2);
        var search = new PathSearch(graph);
        if (search.between(source, source + 1) == Distances.NO_PATH) {
            return List.of();
        }
        for (int link : search.path(source, source + 1)) {
            line.addAll(network.line(Arc.ofIndex(graph.label(link))).points());
        }
        List<LonLat> way = clipped(line, from, to);
        double metres = way.size() < 2 ? 0 : Polyline.of(way).metres();
        return metres > MAX_DETOUR * from.metresTo(to) + SPARE_METRES ? List.of() : way;
    }

    private int likeliest(List<SegmentIndex.NearSegment> around) {
        return around.stream()
                .filter(near -> isNamed(near.segment()))
                .findFirst()
                .orElse(around.get(0))
                .segment();
    }

    private boolean isNamed(int segment) {
        return !street.isBlank() && network.segments().get(segment).street().equalsIgnoreCase(street.strip());
    }

    /** The line's points that lie between two places on it, in the order from one to the other. */
    private static List<LonLat> clipped(List<LonLat> line, LonLat from, LonLat to) {
        int start = pieceAt(line, from);
        int end = pieceAt(line, to);
        List<LonLat> part = new ArrayList<>(line.subList(Math.min(start, end), Math.max(start, end)));
        if (start > end) {
            Collections.reverse(part);
        }
        return part;
    }

    /** The index of the point that ends the piece on which a place lies. */
    private static int pieceAt(List<LonLat> line, LonLat place) {
        int best = 1;
        double least = Double.MAX_VALUE;
        for (int point = 1; point < line.size(); point++) {
            LonLat before = line.get(point - 1);
            double detour = before.metresTo(place) + place.metresTo(line.get(point)) - before.metresTo(line.get(point));
            best = detour < least ? point : best;
            least = Math.min(detour, least);
        }
        return best;
    }
}
