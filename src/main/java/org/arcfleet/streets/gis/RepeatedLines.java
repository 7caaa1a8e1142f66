package org.arcfleet.streets.gis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.layers.LayerRow;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Coordinate;

/** Finds the lines that repeat an earlier one, in either direction. Two one-ways against each other are both kept. */
final class RepeatedLines {
    private static final double SAME_METRES = 0.3;

    /** So many lines between the same two points are no streets, and are not all compared. */
    private static final int MOST_COMPARED = 20;

    private static final long MOST_POINT_PAIRS = 1_000_000;

    private final Map<Set<List<Long>>, List<StreetLine>> byEnds = new HashMap<>();
    private final IdentityHashMap<StreetLine, List<LayerRow>> repeats = new IdentityHashMap<>();
    private final LineJoiner.Log log;

    RepeatedLines(LineJoiner.Log log) {
        this.log = log;
    }

    boolean isNew(StreetLine line) {
        List<StreetLine> earlier = byEnds.computeIfAbsent(
                new HashSet<>(List.of(key(line.end(true)), key(line.end(false)))), unused -> new ArrayList<>(1));
        Optional<StreetLine> same = earlier.stream()
                .limit(MOST_COMPARED)
                .filter(other -> !opposes(line, other) && isSame(line, other))
                .findFirst();
        same.ifPresent(other -> {
            List<LayerRow> rows = repeats.computeIfAbsent(other, unused -> new ArrayList<>());
            rows.add(line.row());
            rows.addAll(line.repeats());
        });
        same.ifPresentOrElse(
                other -> log.add(
                        Finding.Type.DUPLICATE_LINE,
                        line,
                        line.points()[line.points().length / 2],
                        "repeats " + other.row().place()),
                () -> earlier.add(line));
        return same.isEmpty();
    }

    /** Once every line has been seen: a new one, with the rows of those that repeat it. */
    StreetLine withRepeats(StreetLine line) {
        return repeats.containsKey(line) ? line.repeatedBy(repeats.get(line)) : line;
    }

    private static boolean isSame(StreetLine one, StreetLine other) {
        return (long) one.points().length * other.points().length > MOST_POINT_PAIRS
                ? one.shape().equalsNorm(other.shape())
                : DiscreteHausdorffDistance.distance(one.shape(), other.shape()) <= SAME_METRES;
    }

    private static boolean opposes(StreetLine one, StreetLine other) {
        boolean drawnAlike = key(one.end(true)).equals(key(other.end(true)));
        return one.flow() != OneWayField.Flow.BOTH
                && other.flow() != OneWayField.Flow.BOTH
                && (one.flow() == other.flow()) != drawnAlike;
    }

    private static List<Long> key(Coordinate point) {
        return List.of(Math.round(point.x * 100), Math.round(point.y * 100));
    }
}
