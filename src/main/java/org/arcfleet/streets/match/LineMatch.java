package org.arcfleet.streets.match;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;

/**
 * The streets that a line runs along.
 *
 * <p>The line is walked in short strides, and each stride goes to the street that fits it best in distance and heading.
 * So a cross street gets none, and of two carriageways only the nearer one does. A segment matches when it has enough
 * strides to rule out a line that overshoots a junction or brushes a fork.
 */
final class LineMatch {
    static final double REACH_METRES = 20;

    private static final double STRIDE_METRES = 2;
    private static final double MAX_DEGREES = 40;
    private static final double METRES_PER_DEGREE_OFF = 0.3;

    /** Streets that fit a stride this nearly as well share it, as do both carriageways under a centre line. */
    private static final double TIE_METRES = 2;

    /** How far a line must reach into the segment on which it begins or ends. */
    private static final double END_METRES = 25;

    private static final double PASSING_METRES = 60;

    private final Network network;
    private final SegmentIndex index;
    private final boolean along;
    private final boolean against;

    /** Keyed by the arc that points the way that the line does. */
    private final Map<Arc, Double> metresByArc = new HashMap<>();

    private List<Arc> firstFits = List.of();
    private List<Arc> lastFits = List.of();
    private double matchedMetres;
    private double missedMetres;

    LineMatch(Network network, SegmentIndex index, List<LonLat> line, TravelDirection direction) {
        this.network = network;
        this.index = index;
        double bearing = line.get(0).bearingTo(line.get(line.size() - 1));
        along = direction.includes(true, bearing);
        against = direction.includes(false, bearing);
        for (int i = 1; i < line.size(); i++) {
            walk(line.get(i - 1), line.get(i));
        }
    }

    private void walk(LonLat from, LonLat to) {
        double metres = from.metresTo(to);
        int strides = (int) Math.ceil(metres / STRIDE_METRES);
        for (int stride = 0; stride < strides; stride++) {
            double share = (stride + 0.5) / strides;
            List<Arc> fits = bestFits(from.toward(to, share), from.bearingTo(to));
            if (fits.isEmpty()) {
                missedMetres += metres / strides;
            } else {
                matchedMetres += metres / strides;
                fits.forEach(arc -> metresByArc.merge(arc, metres / strides, Double::sum));
                firstFits = firstFits.isEmpty() ? fits : firstFits;
                lastFits = fits;
            }
        }
    }

    private List<Arc> bestFits(LonLat place, double bearing) {
        Map<Arc, Double> misfits = new HashMap<>();
        for (SegmentIndex.NearSegment near : index.around(place, REACH_METRES)) {
            double degrees = Math.abs(Math.IEEEremainder(near.bearing() - bearing, 360));
            var arc = new Arc(near.segment(), degrees < 90);
            degrees = Math.min(degrees, 180 - degrees);
            if (degrees <= MAX_DEGREES && !wanted(arc).isEmpty()) {
                misfits.put(arc, near.metres() + degrees * METRES_PER_DEGREE_OFF);
            }
        }
        double best = misfits.values().stream().min(Double::compare).orElse(0.0);
        misfits.values().removeIf(misfit -> misfit > best + TIE_METRES);
        return List.copyOf(misfits.keySet());
    }

    private List<Arc> wanted(Arc alongLine) {
        return List.of(alongLine, alongLine.reversed()).stream()
                .filter(arc -> (arc.equals(alongLine) ? along : against) && network.allows(arc))
                .toList();
    }

    Set<Arc> arcs() {
        Set<Arc> arcs = new HashSet<>();
        metresByArc.forEach((arc, metres) -> {
            boolean atEnd = firstFits.contains(arc) || lastFits.contains(arc);
            double half = Math.min(network.segment(arc).metres(), matchedMetres + missedMetres) / 2;
            if (metres >= Math.min(half, atEnd ? END_METRES : PASSING_METRES)) {
                arcs.addAll(wanted(arc));
            }
        });
        return arcs;
    }

    /** How much of the line runs along no street. */
    double missedMetres() {
        return missedMetres;
    }
}
