package org.arcfleet.operations.matching;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds every likely way from one fix's candidates to the next one's, in one search. One thread uses it at a time.
 *
 * <p>The vehicle is taken to choose its turns at random. Ways that enter the same arc after about the same distance go on as one, with
 * their chances added. So the search knows not only the likeliest way, but how likely it is beside all others.
 */
final class WaySearch {
    private static final int NONE = -1;

    /** Ways are told apart by their length in so many steps, each of at least so many metres. */
    private static final int BANDS = 12;

    private static final double LEAST_BAND_METRES = 12;

    /** The chance, between two fixes, of turning round in mid-street, and of leaving the map or coming back to it. */
    private static final double TURNING_ROUND = 0.006;

    private static final double LEAVING = 0.002;
    private static final double STAYING_OFF = 0.2;
    private static final double OFF_MAP_METRES = 60;

    /** A way is given up when another of its length is this many times as likely, and a candidate when its chance is below the next. */
    private static final double MOST_ODDS = 1000;

    private static final double LEAST_CHANCE = 1e-5;

    /** A way that is longer than suits the pace is given up when those that have arrived are this many times as likely as it can become. */
    private static final double LONG_WAY_ODDS = 100;

    /** An edge is kept if it brings at least this share of some candidate's chance. */
    private static final double LEAST_SHARE = 1e-3;

    final FixCandidates candidates;
    private final MatchingGraph graph;

    /** By arc: its candidate's node, and the latest node that enters it. Both are cleared after each search. */
    private final int[] candidateOn;

    private final int[] latestOn;

    /** By node. The distance is that at which a way passes the arc's beginning. */
    private int[] arc = new int[256];

    private int[] earlierOnArc = new int[256];
    private int[] band = new int[256];
    private double[] distance = new double[256];
    private double[] offset = new double[256];
    private double[] mass = new double[256];
    private int nodes;

    private final IntArrayList edgeFrom = new IntArrayList();
    private final IntArrayList edgeTo = new IntArrayList();
    private final DoubleArrayList edgeWeight = new DoubleArrayList();
    private final IntArrayList[] waiting = new IntArrayList[BANDS + 1];
    private final double[] heaviest = new double[BANDS + 1];

    private int sources;
    private double bandMetres;

    /** The density of the candidate that suits the fix best, and the chance of the ways that have reached a candidate so far. */
    private double bestDensity;

    private double arrived;

    /** The later fix, and what is expected of the way there. With no pace, nothing is known of that way. */
    record WayTarget(
            double x,
            double y,
            double directMetres,
            @Nullable VehiclePace pace,
            RoutePrior prior) {}

    WaySearch(MatchingGraph graph) {
        this.graph = graph;
        candidates = new FixCandidates(graph);
        candidateOn = new int[graph.metres.length];
        latestOn = new int[graph.metres.length];
        Arrays.fill(candidateOn, NONE);
        Arrays.fill(latestOn, NONE);
        Arrays.setAll(waiting, unused -> new IntArrayList());
    }

    /** The ways from the end of a lattice to the {@link #candidates}. A track's first fix has no lattice before it. */
    WayLattice after(@Nullable WayLattice before, WayTarget target) {
        nodes = 0;
        edgeFrom.clear();
        edgeTo.clear();
        edgeWeight.clear();
        sources = before == null ? 1 : before.candidates;
        for (int source = 0; source < sources; source++) {
            int node = before == null
                    ? addNode(FixCandidates.OFF_MAP, 0)
                    : addNode(before.arc[before.sources + source], before.offset[before.sources + source]);
            mass[node] = before == null ? 1 : before.forward[before.sources + source];
            distance[node] = -offset[node];
        }
        for (int index = 0; index < candidates.arcs.size(); index++) {
            int node = addNode(candidates.arcs.getInt(index), candidates.offsets.getDouble(index));
            if (index > 0) {
                candidateOn[arc[node]] = node;
            }
        }
        linkOffMap(target);
        VehiclePace pace = target.pace;
        if (pace != null && candidates.arcs.size() > 1) {
            spread(target, pace);
        }
        for (int node = sources + 1; node < nodes; node++) {
            candidateOn[arc[node]] = NONE;
            latestOn[arc[node]] = NONE;
        }
        return likelyPart();
    }

    /** Off the map, a fix may be anywhere within about the distance driven. Leaving and coming back also bridges what no way explains. */
    private void linkOffMap(WayTarget target) {
        double radius = OFF_MAP_METRES + target.directMetres;
        double anywhere = 1 / (Math.PI * radius * radius);
        for (int source = 0; source < sources; source++) {
            link(source, sources, anywhere * (source == 0 || target.pace == null ? STAYING_OFF : LEAVING));
            for (int index = 1; (source == 0 || target.pace == null) && index < candidates.arcs.size(); index++) {
                link(
                        source,
                        sources + index,
                        anywhere
                                * candidates.densities.getDouble(index)
                                * FixCandidates.NOISE_METRES
                                * (target.pace == null ? 1 : STAYING_OFF));
            }
        }
    }

    private void spread(WayTarget target, VehiclePace pace) {
        bandMetres = Math.max(LEAST_BAND_METRES, pace.mostMetres() / BANDS);
        Arrays.fill(heaviest, 0);
        arrived = 0;
        bestDensity = 0;
        for (int index = 1; index < candidates.densities.size(); index++) {
            bestDensity = Math.max(bestDensity, candidates.densities.getDouble(index));
        }
        for (int source = 1; source < sources; source++) {
            expand(source, target, pace);
            if (mass[source] * TURNING_ROUND > LEAST_CHANCE) {
                int turned = addNode(
                        MatchingGraph.reverseOf(arc[source]),
                        Math.max(Float.MIN_NORMAL, graph.metres[arc[source]] - offset[source]));
                distance[turned] = -offset[turned];
                link(source, turned, TURNING_ROUND);
                expand(turned, target, pace);
            }
        }
        for (int index = 0; index <= BANDS; index++) {
            for (int place = 0; place < waiting[index].size(); place++) {
                int node = waiting[index].getInt(place);
                band[node] = NONE;
                if (mass[node] * MOST_ODDS > heaviest[index]) {
                    expand(node, target, pace);
                }
            }
            waiting[index].clear();
        }
    }

    private void expand(int node, WayTarget target, VehiclePace pace) {
        int on = arc[node];
        int candidate = candidateOn[on];
        if (candidate != NONE) {
            double fit = pace.density(distance[node] + offset[candidate])
                    * candidates.densities.getDouble(candidate - sources);
            link(node, candidate, fit);
            arrived += mass[node] * fit;
        }
        double atEnd = distance[node] + graph.metres[on];
        double dx = graph.headX[on] - target.x;
        double dy = graph.headY[on] - target.y;
        double shortest = atEnd + Math.max(0, Math.sqrt(dx * dx + dy * dy) - 2 * FixCandidates.NOISE_METRES);
        if (shortest > pace.mostMetres()
                || (pace.isLong(shortest)
                        && mass[node] * pace.density(shortest) * bestDensity * LONG_WAY_ODDS < arrived)) {
            return;
        }
        int[] next = graph.next[on];
        int nextBand = (int) (Math.max(0, atEnd) / bandMetres);
        for (int arm = 0; arm < next.length; arm++) {
            double chance = target.prior.chance(on, next, arm, graph.chance[on][arm]);
            if (mass[node] * chance * MOST_ODDS > heaviest[nextBand] && mass[node] * chance > Double.MIN_NORMAL) {
                enter(node, next[arm], atEnd, nextBand, chance);
            }
        }
    }

    private void enter(int from, int onArc, double after, int inBand, double chance) {
        int node = latestOn[onArc];
        while (node != NONE && band[node] != inBand) {
            node = earlierOnArc[node];
        }
        if (node == NONE) {
            node = addNode(onArc, 0);
            band[node] = inBand;
            earlierOnArc[node] = latestOn[onArc];
            latestOn[onArc] = node;
            waiting[inBand].add(node);
        }
        double added = mass[from] * chance;
        distance[node] = (distance[node] * mass[node] + after * added) / (mass[node] + added);
        link(from, node, chance);
        heaviest[inBand] = Math.max(heaviest[inBand], mass[node]);
    }

    private void link(int from, int to, double weight) {
        edgeFrom.add(from);
        edgeTo.add(to);
        edgeWeight.add(weight);
        mass[to] += mass[from] * weight;
    }

    private int addNode(int onArc, double along) {
        if (nodes == arc.length) {
            arc = Arrays.copyOf(arc, 2 * nodes);
            earlierOnArc = Arrays.copyOf(earlierOnArc, 2 * nodes);
            band = Arrays.copyOf(band, 2 * nodes);
            distance = Arrays.copyOf(distance, 2 * nodes);
            offset = Arrays.copyOf(offset, 2 * nodes);
            mass = Arrays.copyOf(mass, 2 * nodes);
        }
        arc[nodes] = onArc;
        offset[nodes] = along;
        distance[nodes] = 0;
        mass[nodes] = 0;
        band[nodes] = NONE;
        return nodes++;
    }

    /** Leaves out the unlikely candidates, and all that leads only to them or nowhere. "Off the map" always stays. */
    private WayLattice likelyPart() {
        int end = sources + candidates.arcs.size();
        double total = 0;
        for (int node = sources; node < end; node++) {
            total += mass[node];
        }
        // The distances and bands have served, and their arrays now hold each node's worth and its new number.
        double[] worth = distance;
        int[] number = band;
        int kept = sources;
        for (int node = 0; node < nodes; node++) {
            boolean stays = node == sources || (node > sources && node < end && mass[node] > LEAST_CHANCE * total);
            worth[node] = stays ? 1 / mass[node] : 0;
            number[node] = node < sources ? node : stays ? kept++ : NONE;
        }
        int keptCandidates = kept - sources;
        var edges = new IntArrayList();
        for (int edge = edgeFrom.size() - 1; edge >= 0; edge--) {
            int from = edgeFrom.getInt(edge);
            double gain = edgeWeight.getDouble(edge) * worth[edgeTo.getInt(edge)];
            if (mass[from] * gain > LEAST_SHARE) {
                worth[from] += gain;
                number[from] = number[from] == NONE ? kept++ : number[from];
                edges.add(edge);
            }
        }
        var lattice = new WayLattice(sources, keptCandidates, kept, edges.size());
        for (int node = 0; node < nodes; node++) {
            if (number[node] != NONE) {
                lattice.arc[number[node]] = arc[node];
                lattice.offset[number[node]] = (float) offset[node];
                lattice.forward[number[node]] = node < sources ? mass[node] : 0;
            }
        }
        for (int index = 0; index < edges.size(); index++) {
            int edge = edges.getInt(edges.size() - 1 - index);
            lattice.from[index] = number[edgeFrom.getInt(edge)];
            lattice.to[index] = number[edgeTo.getInt(edge)];
            lattice.weight[index] = edgeWeight.getDouble(edge);
        }
        lattice.settle();
        return lattice;
    }
}
