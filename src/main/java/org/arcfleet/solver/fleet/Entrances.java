package org.arcfleet.solver.fleet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Tables;

/** The tasks' visits that begin at each node. */
final class Entrances {
    private final int[] first;
    private final int[] next;

    Entrances(Tables tables) {
        first = new int[tables.instance().roads().graph().nodeCount()];
        next = new int[tables.firstReload()];
        Arrays.fill(first, Tables.NONE);
        for (int visit = next.length - 1; visit >= 0; visit--) {
            next[visit] = first[tables.entry(visit)];
            first[tables.entry(visit)] = visit;
        }
    }

    IntStream at(int node) {
        return IntStream.iterate(first[node], visit -> visit != Tables.NONE, visit -> next[visit]);
    }
}
