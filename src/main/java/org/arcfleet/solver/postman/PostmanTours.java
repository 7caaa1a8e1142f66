package org.arcfleet.solver.postman;

import java.util.Arrays;
import org.arcfleet.solver.model.Deadheads;
import org.arcfleet.solver.model.Neighbours;
import org.arcfleet.solver.model.Tables;

/**
 * Short closed tours through any set of an instance's tasks, on its turns, with every other rule left aside.
 *
 * <p>A flow sees the whole city at once, so it finds in one step what small moves would take very long to find.
 */
public final class PostmanTours {
    private final Tables tables;
    private final Deadheads deadheads;
    private final Neighbours neighbours;

    public PostmanTours(Tables tables, Deadheads deadheads, Neighbours neighbours) {
        this.tables = tables;
        this.deadheads = deadheads;
        this.neighbours = neighbours;
    }

    /** The visits, one for each of some tasks, in the order of a tour. */
    public int[] through(int[] visits) {
        if (visits.length < 2) {
            return Arrays.copyOf(visits, visits.length);
        }
        return new CycleJoin(tables, deadheads, visits, Circulation.successors(tables, visits)).tour(neighbours);
    }
}
