package org.arcfleet.streets.town;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.distance.DistanceOp;

/** Grows curving streets off the ones that exist, until each meets another street or runs out of room. */
final class TownSuburbs {
    private static final double STRIDE_METRES = 12;

    /** Room for a row of houses on each of two streets. */
    private static final double CLEARANCE_METRES = 62;

    private static final double MIN_METRES = 70;
    private static final List<String> THROUGH_WORDS = List.of("Drive", "Way", "Crescent", "Road");
    private static final List<String> DEAD_END_WORDS = List.of("Court", "Close", "Place", "Lane", "Grove");

    private final List<TownRoad> roads;
    private final PreparedGeometry land;
    private final TownStreetNames names;
    private final Random random = new Random(11);

    /** Adds to {@code roads}, keeping within {@code land}. */
    TownSuburbs(List<TownRoad> roads, Geometry land, TownStreetNames names) {
        this.roads = roads;
        this.land = PreparedGeometryFactory.prepare(land);
        this.names = names;
    }

    /** Tries a branch on both sides of each parent at this spacing, and gives those that found room. */
    List<TownRoad> branchFrom(List<TownRoad> parents, double spacing, double maxMetres) {
        int before = roads.size();
        for (TownRoad parent : parents) {
            var along = new LengthIndexedLine(parent.line());
            for (double at = spacing * 0.7; at < parent.line().getLength() - 30; at += spacing) {
                Coordinate start = along.extractPoint(at);
                double heading = TownCurves.heading(start, along.extractPoint(at + 1));
                if (near(start, CLEARANCE_METRES).size() == 1) {
                    grow(start, heading + Math.PI / 2, maxMetres);
                    grow(start, heading - Math.PI / 2, maxMetres);
                }
            }
        }
        return List.copyOf(roads.subList(before, roads.size()));
    }

    private void grow(Coordinate start, double firstHeading, double maxMetres) {
        List<Coordinate> points = new ArrayList<>(List.of(start));
        double bend = (random.nextDouble() - 0.5) * 0.1;
        double metres = maxMetres * (0.6 + 0.4 * random.nextDouble());
        double heading = firstHeading;
        Coordinate at = start;
        for (double done = STRIDE_METRES; done < metres; done += STRIDE_METRES) {
            heading += done > 30 ? bend * StrictMath.cos(done / 170) : 0;
            at = TownCurves.ahead(at, heading, STRIDE_METRES);
            List<TownRoad> near = near(at, Math.min(CLEARANCE_METRES, done * 0.9));
            if (!near.isEmpty() && done > MIN_METRES && join(points, heading, near.get(0))) {
                roads.add(TownRoad.of(TownCurves.line(points), "residential", names.next(THROUGH_WORDS)));
                return;
            }
            if (!near.isEmpty() || !land.contains(TownCurves.PLANE.createPoint(at))) {
                break;
            }
            points.add(at);
        }
        LineString line = TownCurves.line(points.size() > 1 ? points : List.of());
        if (line.getLength() >= MIN_METRES) {
            roads.add(TownRoad.of(line, "residential", names.next(DEAD_END_WORDS)));
        }
    }

    /** Carries the street on to the road, if that lies ahead and has no junction close by. */
    private boolean join(List<Coordinate> points, double heading, TownRoad road) {
        Coordinate end = points.get(points.size() - 1);
        Coordinate target = DistanceOp.nearestPoints(road.line(), TownCurves.PLANE.createPoint(end))[0];
        double turn = Math.IEEEremainder(TownCurves.heading(end, target) - heading, 2 * Math.PI);
        if (Math.abs(turn) > 0.7
                || near(target, 35).size() > 1
                || road.line().getEndPoint().getCoordinate().distance(target) < 35) {
            return false;
        }
        points.add(TownCurves.ahead(end, heading + turn / 2, STRIDE_METRES));
        points.add(target);
        return true;
    }

    private List<TownRoad> near(Coordinate place, double metres) {
        Point point = TownCurves.PLANE.createPoint(place);
        return roads.stream()
                .filter(road -> road.line().isWithinDistance(point, metres))
                .sorted(Comparator.comparingDouble(road -> road.line().distance(point)))
                .toList();
    }
}
