package org.arcfleet.operations.matching;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcfleet.streets.tracks.Fix;

/** The places at which a fix may have been made, and how well each explains it. The first is "off the map". */
final class FixCandidates {
    static final int OFF_MAP = -1;

    /** Most fixes scatter this much about the middle of the street, and some of them far more. */
    static final double NOISE_METRES = 8.5;

    private static final double WIDE_NOISE_METRES = 22;
    private static final double WIDE_SHARE = 0.06;
    private static final double HEADING_NOISE_DEGREES = 25;

    /** The share of headings that are plain wrong, as in a turn. */
    private static final double WRONG_HEADINGS = 0.04;

    /** A heading means nothing below this speed. */
    private static final double MOVING_KMH = 4;

    private static final double WRONG_WAY_ODDS = 0.3;

    /** A candidate is left out if another is this many times as likely. */
    private static final double MOST_ODDS = 3000;

    final IntArrayList arcs = new IntArrayList();

    /** How far along its arc each lies. */
    final DoubleArrayList offsets = new DoubleArrayList();

    /** The density of the fix across the street, for each metre. */
    final DoubleArrayList densities = new DoubleArrayList();

    private final MatchingGraph graph;

    FixCandidates(MatchingGraph graph) {
        this.graph = graph;
    }

    void find(Fix fix, double x, double y, RoutePrior prior) {
        arcs.clear();
        offsets.clear();
        densities.clear();
        add(OFF_MAP, 0, 0);
        int[] pieces = graph.piecesNear(x, y);
        for (int first = 0, end = 0; first < pieces.length; first = end) {
            int segment = graph.segmentOf.getInt(pieces[first]);
            int nearest = 0;
            double least = MatchingGraph.REACH_METRES * MatchingGraph.REACH_METRES;
            boolean inReach = false;
            for (; end < pieces.length && graph.segmentOf.getInt(pieces[end]) == segment; end++) {
                double squared = squaredDistance(pieces[end], x, y);
                if (squared < least) {
                    least = squared;
                    nearest = pieces[end];
                    inReach = true;
                }
            }
            if (inReach) {
                addBothWays(nearest, least, fix, x, y, prior);
            }
        }
        dropUnlikely();
    }

    private double squaredDistance(int piece, double x, double y) {
        double along = Math.max(0, Math.min(graph.length.getFloat(piece), alongPiece(piece, x, y)));
        double dx = x - graph.startX.getFloat(piece) - along * graph.east.getFloat(piece);
        double dy = y - graph.startY.getFloat(piece) - along * graph.north.getFloat(piece);
        return dx * dx + dy * dy;
    }

    private double alongPiece(int piece, double x, double y) {
        return (x - graph.startX.getFloat(piece)) * graph.east.getFloat(piece)
                + (y - graph.startY.getFloat(piece)) * graph.north.getFloat(piece);
    }

    /** Only that part of the noise counts which falls between the segment's ends. Segments that meet so share a fix, and none counts it twice. */
    private void addBothWays(int piece, double squared, Fix fix, double x, double y, RoutePrior prior) {
        int forward = 2 * graph.segmentOf.getInt(piece);
        double metres = graph.metres[forward];
        double onPiece = alongPiece(piece, x, y);
        double offset = Math.min(
                metres, graph.along.getFloat(piece) + Math.max(0, Math.min(graph.length.getFloat(piece), onPiece)));
        double beyond = offset == 0
                ? Math.min(0, onPiece)
                : offset > metres - 1 ? Math.max(0, onPiece - graph.length.getFloat(piece)) : 0;
        double across = Math.max(0, squared - beyond * beyond);
        double density = (1 - WIDE_SHARE) * density(across, offset + beyond, metres, NOISE_METRES)
                + WIDE_SHARE * density(across, offset + beyond, metres, WIDE_NOISE_METRES);
        Double heading = fix.kmh() != null && fix.kmh() < MOVING_KMH ? null : fix.heading();
        double turned = heading == null
                ? 0
                : Math.abs(Math.IEEEremainder(
                        heading - Math.toDegrees(Math.atan2(graph.east.getFloat(piece), graph.north.getFloat(piece))),
                        360));
        int backward = MatchingGraph.reverseOf(forward);
        add(forward, offset, density * legality(forward, prior) * (heading == null ? 1 : headingFit(turned)));
        add(
                backward,
                metres - offset,
                density * legality(backward, prior) * (heading == null ? 1 : headingFit(180 - turned)));
    }

    private double legality(int arc, RoutePrior prior) {
        return graph.allowed[arc] || prior.drives(arc) ? 1 : WRONG_WAY_ODDS;
    }

    private static double headingFit(double degrees) {
        return WRONG_HEADINGS + NormalCurve.height(degrees / HEADING_NOISE_DEGREES) / NormalCurve.height(0);
    }

    private static double density(double acrossSquared, double along, double metres, double noise) {
        return NormalCurve.height(Math.sqrt(acrossSquared) / noise)
                / noise
                * (NormalCurve.below((metres - along) / noise) - NormalCurve.below(-along / noise));
    }

    private void add(int arc, double offset, double density) {
        arcs.add(arc);
        offsets.add(offset);
        densities.add(density);
    }

    private void dropUnlikely() {
        double best = 0;
        for (int index = 1; index < arcs.size(); index++) {
            best = Math.max(best, densities.getDouble(index));
        }
        int kept = 1;
        for (int index = 1; index < arcs.size(); index++) {
            if (densities.getDouble(index) * MOST_ODDS > best) {
                arcs.set(kept, arcs.getInt(index));
                offsets.set(kept, offsets.getDouble(index));
                densities.set(kept++, densities.getDouble(index));
            }
        }
        arcs.size(kept);
        offsets.size(kept);
        densities.size(kept);
    }
}
