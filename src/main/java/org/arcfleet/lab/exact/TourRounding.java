package org.arcfleet.lab.exact;

import java.util.BitSet;
import java.util.Random;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.EasyCases;
import org.arcfleet.solver.postman.FlowBalancing;
import org.arcfleet.solver.postman.ParityMatching;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourPolishing;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TreeConnection;
import org.jspecify.annotations.Nullable;

/** Turns fractional deadheads into a tour: a tree along them, parity by matching, and directions by flow. */
final class TourRounding {
    /** Weights are this much finer than costs, unless paths would then overflow. */
    private static final double FINEST = 64;

    private static final double MOST_WEIGHT = 2e8;

    /** The share of its cost that even a link which the guide is sure of still weighs. */
    private static final double FLOOR = 0.02;

    private final TourProblem problem;
    private final Random random;
    private final double scale;

    TourRounding(TourProblem problem, long seed) {
        this.problem = problem;
        random = new Random(seed);
        scale = Math.min(
                FINEST,
                MOST_WEIGHT
                        / (1
                                + problem.links().stream()
                                        .mapToLong(TourLink::leastCost)
                                        .sum()));
    }

    /**
     * A tour near the guide, or null if the links' limits get in the way.
     *
     * @param noise from 0 to 1: how far the guide may be misread
     */
    @Nullable
    DriveCounts near(double[] deadheads, double noise) {
        int[] times = TreeConnection.tree(problem, link -> true, link -> weight(link, 1 - deadheads[link], noise));
        DriveCounts tour = problem.allRoads(link -> link.cost() == link.reverseCost())
                ? EasyCases.evenThenBalanced(problem, times)
                : withGuidedParity(times, deadheads, noise);
        return tour == null ? null : polished(tour);
    }

    /** With one-way links, the cheapest parity is not the best one: the guide knows which deadheads are needed anyway. */
    private @Nullable DriveCounts withGuidedParity(int[] times, double[] deadheads, double noise) {
        var guess = new BitSet();
        double[] certainty = new double[times.length];
        for (int link = 0; link < times.length; link++) {
            TourLink road = problem.link(link);
            double further = Math.max(0, road.min() + deadheads[link] - times[link]);
            guess.set(link, Math.round(further) % 2 == 1 && !road.gate() && times[link] < road.max());
            certainty[link] = 1 - 2 * Math.abs(further - Math.rint(further));
        }
        if (!ParityMatching.evenOut(problem, times, guess, link -> weight(link, certainty[link], noise))) {
            return null;
        }
        DriveCounts drives = FlowBalancing.ofEven(problem, times);
        return drives.isTour() ? drives : null;
    }

    /** Polishes until a round gains nothing. */
    DriveCounts polished(DriveCounts tour) {
        DriveCounts before = tour;
        DriveCounts after = TourPolishing.polished(problem, before, random);
        while (after.cost() < before.cost()) {
            before = after;
            after = TourPolishing.polished(problem, before, random);
        }
        return after;
    }

    private int weight(int link, double share, double noise) {
        return (int) (scale * problem.leastCost(link) * (FLOOR + Math.max(0, share) + noise * random.nextDouble()));
    }
}
