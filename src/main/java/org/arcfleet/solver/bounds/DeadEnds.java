package org.arcfleet.solver.bounds;

import java.util.Arrays;
import java.util.BitSet;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Visit;

/**
 * What turning round at dead ends costs, which a bound on junctions alone does not see.
 *
 * <p>A route that serves a street up to a dead end must leave that junction again: by a turn into a task, or by a link that
 * costs more than the junction graph charges for it. The cheaper of the two can be added to such a bound.
 */
final class DeadEnds {
    private DeadEnds() {}

    /** For routes that serve every task, where each task joins the same two junctions however it is served. */
    static long turningTime(InstanceArrays tables, JunctionGraph junctions) {
        RoadGraphs roads = tables.instance().roads();
        Graph streets = junctions.undirected();
        var entries = new BitSet();
        var worked = new BitSet();
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            entries.set(tables.entry(visit));
            worked.set(roads.junction(tables.entry(visit)));
            worked.set(roads.junction(tables.exit(visit)));
        }
        for (int visit = 0; visit < tables.visitCount(); visit++) {
            int exit = tables.exit(visit);
            if (exit != Visit.ANYWHERE && (visit >= tables.firstReload() || entries.get(exit))) {
                worked.clear(roads.junction(exit));
            }
        }
        int[] leaving = new int[junctions.count()];
        Arrays.fill(leaving, Integer.MAX_VALUE);
        Graph graph = roads.graph();
        for (int link = 0; link < graph.linkCount(); link++) {
            int from = roads.junction(graph.tail(link));
            boolean within = from == roads.junction(graph.head(link));
            if (streets.firstLink(from + 1) - streets.firstLink(from) == 1
                    && (!within || entries.get(graph.head(link)))) {
                int charged = within ? 0 : streets.cost(streets.firstLink(from));
                leaving[from] = Math.min(leaving[from], graph.cost(link) - charged);
            }
        }
        return worked.stream()
                .filter(junction -> leaving[junction] != Integer.MAX_VALUE)
                .mapToLong(junction -> leaving[junction])
                .sum();
    }
}
