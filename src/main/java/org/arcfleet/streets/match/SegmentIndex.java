package org.arcfleet.streets.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.RoadClass;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds segments by place. Distances are measured on a plane laid at the place that is asked about. */
final class SegmentIndex {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));

    /** About a kilometre. */
    private static final double MARGIN_DEGREES = 0.01;

    private static final double DRIVEWAY_METRES = 15;

    private final Network network;
    private final STRtree tree = new STRtree();
    private final Envelope bounds = new Envelope();

    /** A segment near a place: how far away it is, and its forward bearing and the side where it comes closest. */
    record NearSegment(int segment, double metres, double bearing, boolean placeOnRight) {}

    /** Of the footways, or of all other segments. */
    SegmentIndex(Network network, boolean footways) {
        this.network = network;
        for (int index = 0; index < network.segments().size(); index++) {
            if (network.segments().get(index).isFootway() != footways) {
                continue;
            }
            var box = new Envelope();
            network.segments().get(index).line().points().forEach(at -> box.expandToInclude(at.lon(), at.lat()));
            tree.insert(box, index);
            bounds.expandToInclude(box);
        }
        bounds.expandBy(MARGIN_DEGREES);
        // Once built, the tree is only read, so threads may share it.
        tree.build();
    }

    /** Whether any of the geometry is in the area of the network. */
    boolean covers(Geometry geometry) {
        return bounds.intersects(geometry.getEnvelopeInternal());
    }

    /** The segments whose bounding boxes meet this one. */
    List<Integer> meeting(Envelope box) {
        List<Integer> found = new ArrayList<>();
        tree.query(box, item -> found.add((Integer) item));
        return found;
    }

    boolean isEmpty() {
        return tree.isEmpty();
    }

    /** The segments within this distance, nearest first. A place beside a street is more likely meant for that than for a driveway. */
    List<NearSegment> around(LonLat place, double metres) {
        double eastScale = METRES_PER_DEGREE * Math.cos(Math.toRadians(place.lat()));
        var box = new Envelope(new Coordinate(place.lon(), place.lat()));
        box.expandBy(metres / eastScale, metres / METRES_PER_DEGREE);
        return meeting(box).stream()
                .map(segment -> measure(segment, place, eastScale))
                .filter(near -> near.metres() <= metres)
                .sorted(Comparator.comparingDouble((NearSegment near) -> near.metres()
                                + (network.segments().get(near.segment()).roadClass() == RoadClass.SERVICE
                                        ? DRIVEWAY_METRES
                                        : 0))
                        .thenComparingInt(NearSegment::segment))
                .toList();
    }

    private NearSegment measure(int segment, LonLat place, double eastScale) {
        Polyline line = network.segments().get(segment).line();
        var origin = new Coordinate();
        var piece = new LineSegment();
        double least = Double.POSITIVE_INFINITY;
        int nearest = 1;
        boolean onRight = true;
        for (int i = 0; i < line.size(); i++) {
            LonLat point = line.point(i);
            piece.p0 = piece.p1;
            piece.p1 = new Coordinate(
                    (point.lon() - place.lon()) * eastScale, (point.lat() - place.lat()) * METRES_PER_DEGREE);
            if (i > 0 && piece.distance(origin) < least) {
                least = piece.distance(origin);
                nearest = i;
                onRight = piece.orientationIndex(origin) <= 0;
            }
        }
        return new NearSegment(segment, least, line.point(nearest - 1).bearingTo(line.point(nearest)), onRight);
    }
}
