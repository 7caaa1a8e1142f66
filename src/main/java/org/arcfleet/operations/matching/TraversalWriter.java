package org.arcfleet.operations.matching;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/** Turns the likeliest way along a track's legs into traversals, and says how sure each is. */
final class TraversalWriter {
    /** A traversal is certain if the chance is no greater that it was not begun, or not ended. */
    private static final double MOST_DOUBT = 0.2;

    private static final double UNLIKELY = 0.5;

    /** The longer the time between two fixes, the less the model knows of a vehicle that is not on its route. Beyond this, the
     * doubt allowed shrinks with the square of the time. */
    private static final double TRUSTED_SECONDS = 30;

    /** A fix that is this near a junction may have been made before it or after it. */
    static final double AT_JUNCTION_METRES = 45;

    /** A traversal may begin or end this far inside its arc, or this share of it, and still be complete. */
    private static final double END_METRES = 20;

    private static final double END_SHARE = 0.3;

    /** Between fixes this far apart, a blade may have moved at any of several junctions. */
    private static final long SWITCHING_MILLIS = 10_000;

    private final MatchingGraph graph;
    private final List<Traversal> written = new ArrayList<>();
    private int matchedFixes;
    private boolean lastIsUnlikely;

    /** The traversal that is under way. */
    private int arc = FixCandidates.OFF_MAP;

    private Instant start = Instant.EPOCH;
    private Instant reached = Instant.EPOCH;
    private double fromMetres;
    private double toMetres;
    private double chanceOfBeginning;
    private double chanceOfBeingOnIt;
    private boolean blind;
    private double longestSeconds;

    /** What the fixes well inside it say of serving, and the last fix before its middle. */
    private @Nullable Boolean servingInside;

    private @Nullable Fix beforeMiddle;
    private boolean switching;

    TraversalWriter(MatchingGraph graph) {
        this.graph = graph;
    }

    /** One that goes on from the same place, and has written nothing. */
    TraversalWriter copy() {
        var copy = new TraversalWriter(graph);
        copy.matchedFixes = matchedFixes;
        copy.arc = arc;
        copy.start = start;
        copy.reached = reached;
        copy.fromMetres = fromMetres;
        copy.toMetres = toMetres;
        copy.chanceOfBeginning = chanceOfBeginning;
        copy.chanceOfBeingOnIt = chanceOfBeingOnIt;
        copy.blind = blind;
        copy.longestSeconds = longestSeconds;
        copy.servingInside = servingInside;
        copy.beforeMiddle = beforeMiddle;
        copy.switching = switching;
        return copy;
    }

    /** Those that have ended since the last call. */
    List<Traversal> take() {
        List<Traversal> taken = List.copyOf(written);
        written.clear();
        return taken;
    }

    int matchedFixes() {
        return matchedFixes;
    }

    /** Goes along the nodes of one leg's way. */
    void follow(List<TrackLeg> legs, int index, int[] way) {
        TrackLeg leg = legs.get(index);
        WayLattice ways = leg.ways;
        int target = way[way.length - 1];
        if (arc != ways.arc[way[0]]) {
            // Later fixes have changed the matcher's mind about where the last leg ended.
            close(legs, index);
            open(ways.arc[way[0]], ways.offset[way[0]], leg.setOut.time(), legs, index);
        }
        if (arc == FixCandidates.OFF_MAP
                || ways.arc[target] == FixCandidates.OFF_MAP
                || (way.length == 2 && arc != ways.arc[target])) {
            close(legs, index);
            open(ways.arc[target], ways.offset[target], leg.fix.time(), legs, index);
        } else {
            drive(legs, index, way);
        }
        if (arc != FixCandidates.OFF_MAP) {
            matchedFixes += leg.fixCount;
            reached = leg.lastFix.time();
            chanceOfBeingOnIt = Math.max(chanceOfBeingOnIt, ways.chanceOn(arc, 0));
            Boolean serving = leg.lastFix.serving();
            if (serving != null
                    && ways.offset[target] > END_METRES
                    && ways.offset[target] < graph.metres[arc] - END_METRES) {
                servingInside = serving && !Boolean.FALSE.equals(servingInside);
            }
        }
    }

    /** The time between the two fixes is spread evenly over the way. */
    private void drive(List<TrackLeg> legs, int index, int[] way) {
        TrackLeg leg = legs.get(index);
        WayLattice ways = leg.ways;
        double[] leftAt = new double[way.length - 1];
        double total = 0;
        for (int place = 0; place < leftAt.length; place++) {
            int next = way[place + 1];
            leftAt[place] =
                    ways.isCandidate(next) ? ways.offset[next] : graph.metres[ways.arc[way[place]]] - ways.offset[next];
            total += Math.max(0, leftAt[place] - ways.offset[way[place]]);
        }
        long millis = Duration.between(leg.setOut.time(), leg.fix.time()).toMillis();
        double driven = 0;
        for (int place = 0; place < leftAt.length; place++) {
            double entered = ways.offset[way[place]];
            if (place > 0) {
                close(legs, index);
                open(ways.arc[way[place]], entered, reached, legs, index);
            }
            driven += Math.max(0, leftAt[place] - entered);
            reached = leg.setOut
                    .time()
                    .plusMillis(Math.round(millis * (driven + 1e-3 * place) / (total + 1e-3 * leftAt.length)));
            toMetres = Math.max(toMetres, leftAt[place]);
            blind |= leg.blind;
            longestSeconds = Math.max(
                    longestSeconds, total > AT_JUNCTION_METRES && !leg.prior.drives(arc) ? millis / 1000.0 : 0);
            if (entered <= graph.metres[arc] / 2 || beforeMiddle == null) {
                beforeMiddle = leg.setOut;
                switching = millis >= SWITCHING_MILLIS && !Objects.equals(leg.setOut.serving(), leg.fix.serving());
            }
        }
    }

    private void open(int onArc, double offset, Instant time, List<TrackLeg> legs, int index) {
        arc = onArc;
        start = time;
        reached = time;
        fromMetres = offset;
        toMetres = offset;
        blind = false;
        longestSeconds = 0;
        servingInside = null;
        beforeMiddle = null;
        chanceOfBeingOnIt = 0;
        chanceOfBeginning = arc == FixCandidates.OFF_MAP ? 0 : chanceAround(legs, index, true);
    }

    /** Ends the traversal that is under way, in this leg. One past the last leg stands for the end of the track. */
    void close(List<TrackLeg> legs, int index) {
        if (arc != FixCandidates.OFF_MAP && toMetres > fromMetres && beforeMiddle != null) {
            boolean complete = fromMetres <= give() && toMetres >= graph.metres[arc] - give();
            double chance =
                    complete ? Math.min(chanceOfBeginning, chanceAround(legs, index, false)) : chanceOfBeingOnIt;
            write(
                    chance,
                    new Traversal(
                            Arc.ofIndex(arc),
                            start,
                            reached,
                            toMetres - fromMetres,
                            complete,
                            !blind
                                    && (1 - chance) * Math.pow(Math.max(1, longestSeconds / TRUSTED_SECONDS), 2)
                                            <= MOST_DOUBT,
                            servingInside != null ? servingInside : beforeMiddle.serving(),
                            switching && servingInside == null,
                            beforeMiddle.kgPerKm()));
        }
        arc = FixCandidates.OFF_MAP;
    }

    /** Leaves out what noise makes up: a few metres into a street, or an unlikely way into one and back. */
    private void write(double chance, Traversal traversal) {
        boolean unlikely = chance < UNLIKELY;
        Traversal last = written.isEmpty() ? null : written.get(written.size() - 1);
        if (unlikely
                && lastIsUnlikely
                && last != null
                && last.arc().equals(traversal.arc().reversed())) {
            written.remove(written.size() - 1);
            lastIsUnlikely = false;
        } else if (traversal.complete() || (!unlikely && traversal.metres() > END_METRES)) {
            written.add(traversal);
            lastIsUnlikely = unlikely;
        }
    }

    /** The chance that the vehicle entered the arc at its beginning, or else left it at its end, in this leg or one near it. */
    private double chanceAround(List<TrackLeg> legs, int index, boolean entering) {
        double chance = 0;
        double nearEnd = graph.metres[arc] - give();
        int junction = entering ? MatchingGraph.reverseOf(arc) : arc;
        int last = Math.min(legs.size() - 1, farthestAround(legs, index, 1, junction));
        for (int other = Math.min(last, farthestAround(legs, index, -1, junction)); other <= last; other++) {
            WayLattice ways = legs.get(other).ways;
            for (int edge = 0; edge < ways.to.length; edge++) {
                int from = ways.from[edge];
                int to = ways.to[edge];
                if (ways.arc[entering ? to : from] == arc
                        && (!ways.isCandidate(to) || ways.arc[from] != ways.arc[to])) {
                    boolean atJunction = !ways.isCandidate(to) && ways.offset[to] == 0;
                    chance += (entering ? ways.offset[to] <= give() : atJunction || ways.offset[from] >= nearEnd)
                            ? ways.chanceOf(edge)
                            : 0;
                }
            }
            chance += !entering && other == legs.size() - 1 ? ways.chanceOn(arc, nearEnd) : 0;
        }
        return chance;
    }

    /** The last leg in one direction in which the end of an arc may have been passed, if the likeliest way passes it in this one. */
    private int farthestAround(List<TrackLeg> legs, int index, int direction, int ending) {
        int other = index;
        for (int fix = direction > 0 ? index : index - 1;
                fix >= 0
                        && fix < legs.size()
                        && legs.get(fix).isNear(graph.headX[ending], graph.headY[ending], AT_JUNCTION_METRES);
                fix += direction) {
            other += direction;
        }
        return other;
    }

    private double give() {
        return Math.min(END_METRES, END_SHARE * graph.metres[arc]);
    }
}
