package org.arcfleet.operations.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** A route as one line, on which a place is so many metres along. A street that is driven twice is on it twice. */
final class RouteLine {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));

    /** Places on one step that are this far apart along it are different candidates, as on a loop. */
    private static final double SAME_PLACE_METRES = 60;

    private final List<Step> steps;
    private final double[] start;
    private final STRtree pieces = new STRtree();

    /** A straight part of a step. */
    private record RoutePiece(int step, double along, LonLat from, LonLat to) {}

    /** Where the course comes near a place. */
    record NearPlace(int step, double along, double metresOff, double bearing) {}

    RouteLine(List<Step> steps) {
        this.steps = steps;
        start = new double[steps.size() + 1];
        for (int index = 0; index < steps.size(); index++) {
            Polyline line = steps.get(index).line();
            double along = start[index];
            for (int point = 1; point < line.size(); point++) {
                LonLat from = line.point(point - 1);
                LonLat to = line.point(point);
                pieces.insert(
                        new Envelope(from.lon(), to.lon(), from.lat(), to.lat()),
                        new RoutePiece(index, along, from, to));
                along += from.metresTo(to);
            }
            start[index + 1] = along;
        }
        pieces.build();
    }

    double start(int step) {
        return start[step];
    }

    double end(int step) {
        return start[step + 1];
    }

    /** The first step that ends at this place or after it; the number of steps if none does. */
    int stepAt(double along) {
        int found = Arrays.binarySearch(start, along);
        int step = Math.max(0, (found >= 0 ? found : -found - 1) - 1);
        while (step > 0 && start[step] >= along) {
            step--;
        }
        return step;
    }

    /** The fastest that the timetable goes between two places, in metres a second. */
    double topSpeed(double from, double to) {
        double top = 0;
        for (int step = stepAt(from); step < steps.size() && start[step] <= to; step++) {
            top = Math.max(
                    top,
                    (end(step) - start(step))
                            * 1000
                            / Math.max(1000, steps.get(step).duration().toMillis()));
        }
        return top;
    }

    /** The nearest point of each stretch that passes within reach, in the order of the course. */
    List<NearPlace> near(LonLat place, double reachMetres) {
        double eastScale = METRES_PER_DEGREE * Math.cos(Math.toRadians(place.lat()));
        var box = new Envelope(new Coordinate(place.lon(), place.lat()));
        box.expandBy(reachMetres / eastScale, reachMetres / METRES_PER_DEGREE);
        var found =
                new TreeSet<NearPlace>(Comparator.comparingInt(NearPlace::step).thenComparingDouble(NearPlace::along));
        pieces.query(box, item -> found.add(project((RoutePiece) item, place, eastScale)));
        List<NearPlace> nearest = new ArrayList<>();
        for (NearPlace near : found) {
            int last = nearest.size() - 1;
            if (near.metresOff() > reachMetres) {
                continue;
            }
            if (last < 0
                    || nearest.get(last).step() != near.step()
                    || near.along() - nearest.get(last).along() > SAME_PLACE_METRES) {
                nearest.add(near);
            } else if (near.metresOff() < nearest.get(last).metresOff()) {
                nearest.set(last, near);
            }
        }
        return nearest;
    }

    private static NearPlace project(RoutePiece piece, LonLat place, double eastScale) {
        var line = new LineSegment(
                (piece.from().lon() - place.lon()) * eastScale,
                (piece.from().lat() - place.lat()) * METRES_PER_DEGREE,
                (piece.to().lon() - place.lon()) * eastScale,
                (piece.to().lat() - place.lat()) * METRES_PER_DEGREE);
        var origin = new Coordinate();
        Coordinate closest = line.closestPoint(origin);
        return new NearPlace(
                piece.step(),
                piece.along() + line.p0.distance(closest),
                closest.distance(origin),
                piece.from().bearingTo(piece.to()));
    }
}
