package org.arcfleet.streets.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The arcs that the points, lines and polygons of one geometry stand for, and the parts that stand for none. */
final class ShapeMatch {
    private static final double POINT_METRES = 50;
    private static final double MAX_LINE_METRES = 500_000;

    /** A street that pokes less far into a polygon is only touched by it. A line may stray as far unremarked. */
    private static final double SLACK_METRES = 25;

    private final Network network;
    private final SegmentIndex index;
    private final TravelDirection direction;
    private final Set<Arc> arcs = new HashSet<>();
    private final List<String> problems = new ArrayList<>();
    private double lineMetres;

    ShapeMatch(Network network, SegmentIndex index, Geometry geometry, TravelDirection direction) {
        this.network = network;
        this.index = index;
        this.direction = direction;
        if (geometry.isEmpty()) {
            problems.add("The geometry is empty.");
        } else if (!points(geometry).stream().allMatch(LonLat::onEarth)) {
            problems.add("The geometry's coordinates are not longitude and latitude in degrees.");
        } else {
            add(geometry);
        }
    }

    Set<Arc> arcs() {
        return arcs;
    }

    List<String> problems() {
        return problems;
    }

    private void add(Geometry part) {
        if (part.isEmpty()) {
            return;
        }
        if (part instanceof Polygon) {
            addPolygon(part);
        } else if (part instanceof LineString && part.getLength() > 0) {
            addLine(points(part));
        } else if (part instanceof Point || part instanceof LineString) {
            addPoint(points(part).get(0));
        } else {
            for (int i = 0; i < part.getNumGeometries(); i++) {
                add(part.getGeometryN(i));
            }
        }
    }

    /** With a direction, the nearest segment that has such traffic, which on a divided road may be the far side. */
    private void addPoint(LonLat point) {
        List<SegmentIndex.NearSegment> around = index.around(point, POINT_METRES);
        if (around.isEmpty()) {
            problems.add(String.format(Locale.ROOT, "No street is within %.0f m of %s.", POINT_METRES, point));
            return;
        }
        String street = network.segments().get(around.get(0).segment()).street();
        around.stream()
                .filter(near -> network.segments().get(near.segment()).street().equals(street))
                .map(near -> direction.arcsOf(network, near.segment()))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .ifPresent(arcs::addAll);
    }

    private void addLine(List<LonLat> line) {
        lineMetres += Polyline.of(line).metres();
        if (lineMetres > MAX_LINE_METRES) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "the geometry's lines are longer than %.0f km, the limit.", MAX_LINE_METRES / 1000));
        }
        var match = new LineMatch(network, index, line, direction);
        arcs.addAll(match.arcs());
        if (match.arcs().isEmpty()) {
            problems.add(String.format(
                    Locale.ROOT,
                    "The line from %s runs along no street; it must keep within %.0f m of one.",
                    line.get(0),
                    LineMatch.REACH_METRES));
        } else if (match.missedMetres() > SLACK_METRES) {
            problems.add(String.format(
                    Locale.ROOT,
                    "%,.0f m of the line from %s run along no street.",
                    match.missedMetres(),
                    line.get(0)));
        }
    }

    /** A polygon that holds no street, such as one drawn around a junction, matches those that it touches. */
    private void addPolygon(Geometry polygon) {
        Geometry area = polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(area);
        List<Integer> inside = new ArrayList<>();
        List<Integer> touched = new ArrayList<>();
        for (int candidate : index.meeting(area.getEnvelopeInternal())) {
            Segment segment = network.segments().get(candidate);
            LineString line = area.getFactory()
                    .createLineString(segment.line().points().stream()
                            .map(point -> new Coordinate(point.lon(), point.lat()))
                            .toArray(Coordinate[]::new));
            if (prepared.intersects(line)) {
                (isInside(segment, line, prepared) ? inside : touched).add(candidate);
            }
        }
        (inside.isEmpty() ? touched : inside).forEach(segment -> arcs.addAll(direction.arcsOf(network, segment)));
        if (inside.isEmpty() && touched.isEmpty()) {
            problems.add("No street is inside the polygon at " + points(polygon).get(0) + ".");
        }
    }

    private static boolean isInside(Segment segment, LineString line, PreparedGeometry area) {
        if (area.covers(line) || (area.disjoint(line.getStartPoint()) && area.disjoint(line.getEndPoint()))) {
            return true;
        }
        double share = OverlayNGRobust.overlay(line, area.getGeometry(), OverlayNG.INTERSECTION)
                        .getLength()
                / line.getLength();
        return share >= 0.5 || share * segment.metres() >= SLACK_METRES;
    }

    private static List<LonLat> points(Geometry geometry) {
        return Arrays.stream(geometry.getCoordinates())
                .map(coordinate -> new LonLat(coordinate.x, coordinate.y))
                .toList();
    }
}
