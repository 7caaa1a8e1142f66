package org.arcfleet.solver.search.construction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;

/** The tasks' visits that begin at each node. */
final class VisitEntrances {
    private final int[] first;
    private final int[] next;

    VisitEntrances(InstanceArrays tables) {
        first = new int[tables.instance().roads().graph().nodeCount()];
        next = new int[tables.firstReload()];
        Arrays.fill(first, InstanceArrays.NONE);
        for (int visit = next.length - 1; visit >= 0; visit--) {
            next[visit] = first[tables.entry(visit)];
            first[tables.entry(visit)] = visit;
        }
    }

    IntStream at(int node) {
        return IntStream.iterate(first[node], visit -> visit != InstanceArrays.NONE, visit -> next[visit]);
    }
}
