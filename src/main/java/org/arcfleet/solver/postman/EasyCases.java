package org.arcfleet.solver.postman;

import org.jspecify.annotations.Nullable;

/** The problems that a matching, a flow or both solve exactly. In each, what is required must be connected. */
public final class EasyCases {
    private EasyCases() {}

    /**
     * Makes every node even at the least cost, then balances. Null if that gives no tour.
     *
     * <p>It is exact whenever one of the two steps has no choice to make. Undirected links balance for nothing. An even
     * mixed or windy graph needs no repair. And where only a forest of arcs may be repeated, there is one repair.
     */
    public static @Nullable DriveCounts evenThenBalanced(TourProblem problem, int[] times) {
        return ParityMatching.evenOut(problem, times) ? ifTour(FlowBalancing.ofEven(problem, times)) : null;
    }

    /** Whether {@link #matchingOrFlow} solves the problem. */
    public static boolean isEasy(TourProblem problem) {
        return (isDirected(problem) || problem.allRoads(link -> link.cost() == link.reverseCost()))
                && problem.isRequiredConnected();
    }

    /** A flow if every required link is an arc, and otherwise a matching. Null if there is no tour. */
    public static @Nullable DriveCounts matchingOrFlow(TourProblem problem) {
        return isDirected(problem)
                ? ifTour(FlowBalancing.ofDirected(problem, FlowBalancing.directed(problem, problem.minimums())))
                : evenThenBalanced(problem, problem.minimums());
    }

    private static boolean isDirected(TourProblem problem) {
        return problem.allRoads(link -> link.min() == 0 || !link.isEdge());
    }

    static @Nullable DriveCounts ifTour(DriveCounts drives) {
        return drives.isTour() ? drives : null;
    }
}
