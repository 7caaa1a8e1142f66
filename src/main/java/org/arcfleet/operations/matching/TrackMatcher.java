package org.arcfleet.operations.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/**
 * Matches one vehicle's fixes to the streets, as they come: a hidden Markov model after Newson and Krumm (2009). The fixes must come in
 * the order of time.
 *
 * <p>A traversal is settled once several later fixes have had their say. What follows the settled ones is the {@link #tail}, which the
 * next fix may change. The two together depend only on the fixes, and not on how they were cut into batches.
 */
public final class TrackMatcher {
    /**
     * A matcher that begins so many moving fixes before another's settled traversal goes on from there in the same way. It is several
     * times what the pace remembers, since that takes no note of the slowest moves.
     */
    public static final int WARM_UP_FIXES = 4 * VehiclePace.REMEMBERED;

    /** Over a longer silence the way is a guess. Over the longest, none is made. */
    private static final double MAX_SIGHTED_SECONDS = 120;

    private static final double MAX_SILENT_SECONDS = 300;

    /** A fix this near the last one adds nothing, if it follows closely or the vehicle was standing already. */
    private static final double NEAR_METRES = 20;

    private static final double CLOSE_SECONDS = 4;

    /** A vehicle that is this near after a silence has stood, as with its engine off. */
    private static final double PARKED_METRES = 50;

    private static final double MAX_METRES_PER_SECOND = 50;
    private static final double LEAST_JUMP_METRES = 60;

    /** A receiver that leaps to its true place, as after a tunnel, has been guessing for about so long. */
    private static final double MISLED_SECONDS = 15;

    /** So many legs stay open to later fixes. The others are settled whenever the fixes' clock passes a multiple of the period. */
    private static final int OPEN_LEGS = 5;

    private static final int KEPT_LEGS = 16;

    private static final long SETTLING_SECONDS = 120;

    private final MatchingGraph graph;
    private final VehiclePace pace = new VehiclePace();
    private final TraversalWriter writer;

    /** The open legs, after a few of the settled ones. */
    private final List<TrackLeg> legs = new ArrayList<>();

    private int firstOpen;
    private boolean standing;

    /** The last fix, if it was too far from the one before. The next tells which of the two was wrong. */
    private @Nullable Fix leap;

    private int repeated;
    private int jumps;

    /**
     * The traversals that are not settled yet, and what has become of all fixes so far.
     *
     * @param repeatedFixes those with the time of the one before
     * @param jumpingFixes those that lie farther from the one before than any vehicle could drive
     */
    public record TrackTail(List<Traversal> traversals, int matchedFixes, int repeatedFixes, int jumpingFixes) {}

    public TrackMatcher(MatchingGraph graph) {
        this.graph = graph;
        writer = new TraversalWriter(graph);
    }

    /** Takes the next fix, and gives the traversals that it settles. */
    public List<Traversal> add(Fix fix, RoutePrior prior) {
        if (legs.isEmpty()) {
            extend(null, fix, 0, null, prior);
            return List.of();
        }
        if (!fix.time().isAfter(latest().lastFix.time())) {
            repeated++;
            return List.of();
        }
        Fix leapt = leap;
        leap = null;
        if (leapt != null && leapt.at().metresTo(fix.at()) < metresBetween(latest(), fix)) {
            dropMisleadingLegs(fix);
        } else if (leapt == null && isOutOfReach(latest(), fix)) {
            leap = fix;
            jumps++;
            return List.of();
        }
        TrackLeg last = latest();
        double seconds = secondsBetween(last.lastFix, fix);
        double metres = metresBetween(last, fix);
        boolean close = secondsBetween(last.fix, fix) < CLOSE_SECONDS;
        if (metres < NEAR_METRES && (standing || close) && Objects.equals(fix.serving(), last.lastFix.serving())) {
            last.lastFix = fix;
            last.fixCount++;
            return List.of();
        }
        standing = metres < NEAR_METRES;
        boolean parked = seconds > MAX_SIGHTED_SECONDS && metres < PARKED_METRES;
        boolean lost = (seconds > MAX_SILENT_SECONDS && !parked) || isOutOfReach(last, fix);
        if (!lost) {
            pace.expect(
                    metres,
                    parked ? CLOSE_SECONDS : Math.min(secondsBetween(last.fix, fix), seconds + CLOSE_SECONDS),
                    last.lastFix,
                    fix);
        }
        extend(last, fix, lost ? 0 : metres, lost ? null : pace, prior);
        if (fix.time().getEpochSecond() / SETTLING_SECONDS != last.fix.time().getEpochSecond() / SETTLING_SECONDS) {
            settle();
        }
        return writer.take();
    }

    private TrackLeg latest() {
        return legs.get(legs.size() - 1);
    }

    private double metresBetween(TrackLeg leg, Fix fix) {
        double dx = graph.x(fix.at()) - leg.x;
        double dy = graph.y(fix.at()) - leg.y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    private boolean isOutOfReach(TrackLeg leg, Fix fix) {
        return metresBetween(leg, fix) > LEAST_JUMP_METRES + MAX_METRES_PER_SECOND * secondsBetween(leg.lastFix, fix);
    }

    /** Goes back to before a leap, as Newson and Krumm heal a break, if the fix is within reach from there. */
    private void dropMisleadingLegs(Fix fix) {
        int kept = legs.size() - 1;
        while (kept > firstOpen + 1 && secondsBetween(legs.get(kept - 1).fix, fix) < MISLED_SECONDS) {
            kept--;
        }
        if (kept > firstOpen && !isOutOfReach(legs.get(kept - 1), fix)) {
            List<TrackLeg> misleading = legs.subList(kept, legs.size());
            jumps += misleading.stream().mapToInt(leg -> leg.fixCount).sum();
            misleading.clear();
        }
    }

    /** The legs since the vehicle came near its present place stay open too, up to a limit. */
    private void settle() {
        TrackLeg latest = latest();
        int end = legs.size() - 1;
        while (end > Math.max(0, legs.size() - KEPT_LEGS)
                && legs.get(end - 1).isNear(latest.x, latest.y, 2 * TraversalWriter.AT_JUNCTION_METRES)) {
            end--;
        }
        end -= OPEN_LEGS;
        if (end > firstOpen) {
            write(writer, end);
            firstOpen = Math.min(end, KEPT_LEGS);
            legs.subList(0, end - firstOpen).clear();
        }
    }

    public TrackTail tail() {
        TraversalWriter rest = writer.copy();
        if (!legs.isEmpty()) {
            write(rest, legs.size());
            rest.close(legs, legs.size());
        }
        return new TrackTail(rest.take(), rest.matchedFixes(), repeated, jumps);
    }

    private void extend(
            @Nullable TrackLeg last, Fix fix, double metres, @Nullable VehiclePace expected, RoutePrior prior) {
        double x = graph.x(fix.at());
        double y = graph.y(fix.at());
        var target = new WaySearch.WayTarget(x, y, metres, expected, prior);
        WayLattice ways = graph.search(search -> {
            search.candidates.find(fix, x, y, prior);
            return search.after(last == null ? null : last.ways, target);
        });
        Fix setOut = last == null ? fix : last.lastFix;
        boolean blind =
                secondsBetween(setOut, fix) > MAX_SIGHTED_SECONDS && (expected == null || metres >= PARKED_METRES);
        legs.add(new TrackLeg(ways, setOut, fix, target, blind));
    }

    /** Follows the likeliest way along the open legs, up to this one. */
    private void write(TraversalWriter to, int end) {
        int[][] ways = new int[legs.size()][];
        WayLattice next = null;
        int candidate = latest().ways.likeliestCandidate();
        for (int index = legs.size() - 1; index >= 0; index--) {
            WayLattice lattice = legs.get(index).ways;
            lattice.lookBack(next);
            next = lattice;
            if (index >= firstOpen) {
                ways[index] = lattice.wayTo(candidate);
                candidate = ways[index][0];
            }
        }
        for (int index = firstOpen; index < end; index++) {
            to.follow(legs, index, ways[index]);
        }
    }

    private static double secondsBetween(Fix earlier, Fix later) {
        return (later.time().toEpochMilli() - earlier.time().toEpochMilli()) / 1000.0;
    }
}
