package org.arcfleet.solver.postman;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Keeps only what holds a tour together, and finds the rest again by matching or by flow. The tour never gets dearer. */
public final class TourPolishing {
    private static final int WEIGHTS = 100;

    private TourPolishing() {}

    /** One round. Which tree and which directions are kept is left to chance, so a further round may gain more. */
    public static DriveCounts polished(TourProblem problem, DriveCounts tour, Random random) {
        int[] kept = TreeConnection.tree(
                problem, link -> tour.on(link) > 0, link -> tour.on(link) * WEIGHTS + random.nextInt(WEIGHTS));
        DriveCounts rebuilt = problem.allRoads(link -> link.cost() == link.reverseCost())
                ? EasyCases.evenThenBalanced(problem, kept)
                : reflowed(problem, tour, kept, random);
        return rebuilt != null && rebuilt.cost() <= tour.cost() ? rebuilt : tour;
    }

    /** A link that is driven both ways may be served either way. */
    private static @Nullable DriveCounts reflowed(TourProblem problem, DriveCounts tour, int[] kept, Random random) {
        DriveCounts served = MixedPostman.served(problem, tour, kept);
        for (int way = 0; way < problem.wayCount(); way++) {
            if (served.along(way) > 0 && tour.along(way ^ 1) > served.along(way ^ 1) && random.nextBoolean()) {
                served.add(way, -1);
                served.add(way ^ 1, 1);
            }
        }
        return EasyCases.ifTour(redirected(problem, served));
    }

    /** The best deadheads for these directions, and then the best directions for the parity of those deadheads. */
    static DriveCounts redirected(TourProblem problem, DriveCounts served) {
        DriveCounts flowed = FlowBalancing.ofDirected(problem, served);
        int[] times = new int[problem.linkCount()];
        Arrays.setAll(times, link -> served.on(link) + (flowed.on(link) - served.on(link)) % 2);
        return FlowBalancing.ofEven(problem, times);
    }
}
