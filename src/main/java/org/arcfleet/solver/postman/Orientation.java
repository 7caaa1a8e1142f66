package org.arcfleet.solver.postman;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.arcfleet.solver.graph.Graph;
import org.arcfleet.solver.graph.MinCostFlow;
import org.arcfleet.solver.model.Junctions;
import org.arcfleet.solver.model.Roads;
import org.arcfleet.solver.model.Tables;

/**
 * Picks a direction for each task that has the choice, so that little deadhead is needed to join them up.
 *
 * <p>It makes every junction even and then balances it with a flow, as Frederickson's Mixed-2 does, with turns left out.
 * Only the directions are kept: the deadheads are found again on the turns.
 */
public final class Orientation {
    private static final int DEADHEAD = -1;
    private static final int REPEAT = -2;

    /** Reversing a street is free. Its token cost keeps the flow's searches short. */
    private static final int REVERSAL_COST = 1;

    private final Graph.Builder moves = new Graph.Builder();
    private final int[] surplus;
    private final int[] visits;
    private final long parityCost;

    public Orientation(Tables tables, Junctions junctions) {
        Roads roads = tables.instance().roads();
        surplus = new int[junctions.count()];
        visits = IntStream.range(0, tables.taskCount()).map(tables::firstVisit).toArray();
        if (Arrays.stream(visits).allMatch(visit -> tables.opposite(visit) == Tables.NONE)) {
            parityCost = 0;
            return;
        }
        var odd = new BitSet();
        for (int i = 0; i < visits.length; i++) {
            int from = roads.junction(tables.entry(visits[i]));
            int to = roads.junction(tables.exit(visits[i]));
            odd.flip(from);
            odd.flip(to);
            drive(from, to, tables.opposite(visits[i]) != Tables.NONE, i);
        }
        Graph streets = junctions.undirected();
        var repair = new ParityRepair(streets, odd);
        parityCost = repair.cost();
        for (int link : repair.links()) {
            int from = streets.tail(link);
            int to = streets.head(link);
            if (junctions.leads(from, to)) {
                drive(from, to, junctions.leads(to, from), REPEAT);
            } else {
                drive(to, from, false, REPEAT);
            }
        }
        balance(tables, junctions.directed());
    }

    /** One visit for each task. */
    public int[] visits() {
        return visits;
    }

    /** What making every junction even costs, which closed routes cannot avoid; 0 if no task has a choice. */
    public long parityCost() {
        return parityCost;
    }

    private void drive(int from, int to, boolean reversible, int label) {
        surplus[to]++;
        surplus[from]--;
        if (reversible) {
            moves.link(to, from, REVERSAL_COST, label);
        }
    }

    /** Every surplus is even now, so a unit of flow is one reversal, or two drives along a link. */
    private void balance(Tables tables, Graph streets) {
        for (int link = 0; link < streets.linkCount(); link++) {
            moves.link(streets.tail(link), streets.head(link), 2 * (streets.cost(link) + REVERSAL_COST), DEADHEAD);
        }
        for (int junction = 0; junction < surplus.length; junction++) {
            surplus[junction] /= 2;
        }
        Graph graph = moves.build(surplus.length);
        var flow = new MinCostFlow(graph, link -> graph.label(link) == DEADHEAD ? MinCostFlow.UNLIMITED : 1, surplus);
        for (int link = 0; link < graph.linkCount(); link++) {
            if (graph.label(link) >= 0 && flow.flow(link) > 0) {
                visits[graph.label(link)] = tables.opposite(visits[graph.label(link)]);
            }
        }
    }
}
