package org.arcfleet.solver.search.moves;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The best visit for every stop of a route whose order stays as it is: which way each street is served, and at which site
 * each reload is made. It is a shortest path through the stops' alternatives, and leaves windows aside.
 */
public final class VisitChoice {
    private VisitChoice() {}

    public static int[] best(SearchProblem problem, int vehicle, int[] route) {
        InstanceArrays tables = problem.tables;
        int[] offset = new int[route.length + 1];
        for (int index = 0; index < route.length; index++) {
            offset[index + 1] =
                    offset[index] + tables.alternativesEnd(route[index]) - tables.firstAlternative(route[index]);
        }
        if (offset[route.length] == route.length) {
            return route;
        }
        long[] time = new long[offset[route.length]];
        int[] cameFrom = new int[time.length];
        for (int index = 1; index < route.length; index++) {
            int firstBefore = tables.firstAlternative(route[index - 1]) - offset[index - 1];
            int first = tables.firstAlternative(route[index]) - offset[index];
            for (int slot = offset[index]; slot < offset[index + 1]; slot++) {
                time[slot] = Long.MAX_VALUE;
                for (int before = offset[index - 1]; before < offset[index]; before++) {
                    long total = time[before]
                            + problem.deadheads.between(vehicle, firstBefore + before, first + slot)
                            + tables.time(first + slot);
                    if (total < time[slot]) {
                        time[slot] = total;
                        cameFrom[slot] = before;
                    }
                }
            }
        }
        int slot = offset[route.length - 1];
        for (int other = slot; other < time.length; other++) {
            slot = time[other] < time[slot] ? other : slot;
        }
        int[] chosen = new int[route.length];
        for (int index = route.length - 1; index >= 0; index--) {
            chosen[index] = tables.firstAlternative(route[index]) + slot - offset[index];
            slot = cameFrom[slot];
        }
        return chosen;
    }
}
