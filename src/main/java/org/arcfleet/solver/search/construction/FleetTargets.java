package org.arcfleet.solver.search.construction;

import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/** Turns the targets that are {@link PriorityTargets#FROM_FLEET left to the fleet} into times. */
final class FleetTargets {
    /** How many times as late as in a strict solution a priority may be done. */
    private static final double LATER = 1.5;

    /** A first solution varies by some percent with any change to the work. That should not make previous routes late. */
    private static final double PREVIOUS_LEEWAY = 1.15;

    private FleetTargets() {}

    /**
     * The problem's targets, as times.
     *
     * @param strict a solution in which all vehicles serve the priorities in turn
     * @param resumed the previous routes, which may be none
     */
    static PriorityTargets of(SearchProblem problem, FleetSolution strict, FleetSolution resumed) {
        PriorityTargets asked = problem.goal.targets();
        List<Long> times = IntStream.range(0, asked.times().size())
                .mapToObj(priority -> asked.of(priority) == PriorityTargets.FROM_FLEET
                        ? target(strict.doneBy(priority), resumed.doneBy(priority))
                        : asked.of(priority))
                .toList();
        return new PriorityTargets(times);
    }

    private static long target(long strictlyDone, long previouslyDone) {
        long target = (long) (LATER * strictlyDone);
        return strictlyDone == 0
                ? PriorityTargets.NO_TARGET
                : previouslyDone <= PREVIOUS_LEEWAY * target ? Math.max(target, previouslyDone) : target;
    }
}
