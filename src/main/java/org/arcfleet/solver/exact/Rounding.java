package org.arcfleet.solver.exact;

import java.util.BitSet;
import java.util.Random;
import org.arcfleet.solver.postman.Balancing;
import org.arcfleet.solver.postman.Connection;
import org.arcfleet.solver.postman.Drives;
import org.arcfleet.solver.postman.EasyCases;
import org.arcfleet.solver.postman.Parity;
import org.arcfleet.solver.postman.Polishing;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.jspecify.annotations.Nullable;

/** Turns fractional deadheads into a tour: a tree along them, parity by matching, and directions by flow. */
final class Rounding {
    /** Weights are this much finer than costs, unless paths would then overflow. */
    private static final double FINEST = 64;

    private static final double MOST_WEIGHT = 2e8;

    /** The share of its cost that even a link which the guide is sure of still weighs. */
    private static final double FLOOR = 0.02;

    private final TourProblem problem;
    private final Random random;
    private final double scale;

    Rounding(TourProblem problem, long seed) {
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
    Drives near(double[] deadheads, double noise) {
        int[] times = Connection.tree(problem, link -> true, link -> weight(link, 1 - deadheads[link], noise));
        Drives tour = problem.allRoads(link -> link.cost() == link.reverseCost())
                ? EasyCases.evenThenBalanced(problem, times)
                : withGuidedParity(times, deadheads, noise);
        return tour == null ? null : polished(tour);
    }

    /** With one-way links, the cheapest parity is not the best one: the guide knows which deadheads are needed anyway. */
    private @Nullable Drives withGuidedParity(int[] times, double[] deadheads, double noise) {
        var guess = new BitSet();
        double[] certainty = new double[times.length];
        for (int link = 0; link < times.length; link++) {
            TourLink road = problem.link(link);
            double further = Math.max(0, road.min() + deadheads[link] - times[link]);
            guess.set(link, Math.round(further) % 2 == 1 && !road.gate() && times[link] < road.max());
            certainty[link] = 1 - 2 * Math.abs(further - Math.rint(further));
        }
        if (!Parity.evenOut(problem, times, guess, link -> weight(link, certainty[link], noise))) {
            return null;
        }
        Drives drives = Balancing.ofEven(problem, times);
        return drives.isTour() ? drives : null;
    }

    /** Polishes until a round gains nothing. */
    Drives polished(Drives tour) {
        Drives before = tour;
        Drives after = Polishing.polished(problem, before, random);
        while (after.cost() < before.cost()) {
            before = after;
            after = Polishing.polished(problem, before, random);
        }
        return after;
    }

    private int weight(int link, double share, double noise) {
        return (int) (scale * problem.leastCost(link) * (FLOOR + Math.max(0, share) + noise * random.nextDouble()));
    }
}
