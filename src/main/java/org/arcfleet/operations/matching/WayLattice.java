package org.arcfleet.operations.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The likely ways from one fix to the next, as a graph without cycles.
 *
 * <p>Its first nodes are the candidates of the earlier fix, and the next ones those of the later. Each further node is an arc that a way
 * enters. Edges are in an order in which all that lead to a node come before any that leaves it.
 */
final class WayLattice {
    /** Keeps "off the map" possible, however long the vehicle has been on it. */
    private static final double LEAST_CHANCE = 1e-30;

    /** Of two ways that are equally likely but for rounding, the first is taken, so that a track matched again comes out the same. */
    private static final double CLEAR_LEAD = 1.0001;

    final int sources;
    final int candidates;

    /** By node. */
    final int[] arc;

    /** For a candidate, how far along its arc it lies. For another node, where its arc is entered: 0 unless the vehicle turns round in the street. */
    final float[] offset;

    /** The chance of the fixes so far and of being at the node. Those of the later fix's candidates add up to 1. */
    final double[] forward;

    /** By edge. */
    final int[] from;

    final int[] to;
    final double[] weight;

    /** By node, the chance of the later fixes. {@link #lookBack} fills it in. */
    private final double[] backward;

    /** By node, the one before it on its likeliest way. */
    private final int[] likeliestBefore;

    WayLattice(int sources, int candidates, int nodes, int edges) {
        this.sources = sources;
        this.candidates = candidates;
        arc = new int[nodes];
        offset = new float[nodes];
        forward = new double[nodes];
        backward = new double[nodes];
        likeliestBefore = new int[nodes];
        from = new int[edges];
        to = new int[edges];
        weight = new double[edges];
    }

    /** Works out the chances of the nodes from those of the sources and the edges, and scales them so that the candidates' add up to 1. */
    void settle() {
        double[] most = new double[arc.length];
        for (int edge = 0; edge < from.length; edge++) {
            double brought = forward[from[edge]] * weight[edge];
            if (forward[to[edge]] == 0 || brought > CLEAR_LEAD * most[to[edge]]) {
                most[to[edge]] = brought;
                likeliestBefore[to[edge]] = from[edge];
            }
            forward[to[edge]] += brought;
        }
        double total = 0;
        for (int node = sources; node < sources + candidates; node++) {
            total += forward[node];
        }
        for (int edge = 0; edge < from.length; edge++) {
            weight[edge] /= isCandidate(to[edge]) ? total : 1;
        }
        for (int node = sources; node < sources + candidates; node++) {
            forward[node] = Math.max(LEAST_CHANCE, forward[node] / total);
        }
    }

    boolean isCandidate(int node) {
        return node >= sources && node < sources + candidates;
    }

    /** Takes in what the later fixes tell, from the lattice that follows, which has done so. Null if none does. */
    void lookBack(@Nullable WayLattice next) {
        Arrays.fill(backward, 0);
        for (int candidate = 0; candidate < candidates; candidate++) {
            backward[sources + candidate] = next == null ? 1 : next.backward[candidate];
        }
        for (int edge = from.length - 1; edge >= 0; edge--) {
            backward[from[edge]] += weight[edge] * backward[to[edge]];
        }
    }

    /** The chance, given all fixes, that the vehicle went by this edge. */
    double chanceOf(int edge) {
        return forward[from[edge]] * weight[edge] * backward[to[edge]];
    }

    /** The chance, given all fixes, that the vehicle was on the arc at the later fix, and at least so far along. */
    double chanceOn(int onArc, double fromMetres) {
        double chance = 0;
        for (int node = sources; node < sources + candidates; node++) {
            chance += arc[node] == onArc && offset[node] >= fromMetres ? forward[node] * backward[node] : 0;
        }
        return chance;
    }

    /** The number of the candidate that the fixes so far make likeliest. */
    int likeliestCandidate() {
        int best = 0;
        for (int candidate = 1; candidate < candidates; candidate++) {
            best = forward[sources + candidate] > CLEAR_LEAD * forward[sources + best] ? candidate : best;
        }
        return best;
    }

    /** The nodes of the likeliest way to a candidate, from a source on. */
    int[] wayTo(int candidate) {
        var nodes = IntArrayList.of(sources + candidate);
        for (int node = sources + candidate; node >= sources; nodes.add(0, node)) {
            node = likeliestBefore[node];
        }
        return nodes.toIntArray();
    }
}
