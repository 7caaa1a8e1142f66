package org.arcfleet.lab.exact;

import java.util.List;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;

/**
 * What cutting leaves for branching.
 *
 * @param value the linear program's
 * @param reducedCosts for each link, the least that a deadhead on it adds to that value
 */
record RootRelaxation(TourProblem problem, double value, List<Double> reducedCosts, List<CutInequality> cuts) {
    private static final double TOLERANCE = 0.01;

    /** The problem without the deadheads that no tour of this cost or less can have. */
    TourProblem narrowedTo(long cost) {
        return problem.with(link -> {
            TourLink road = problem.link(link);
            return value + reducedCosts.get(link) > cost + TOLERANCE ? road.within(road.min(), road.min()) : road;
        });
    }
}
