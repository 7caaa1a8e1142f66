package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.CutTree;

/**
 * Closed routes cross any border an even number of times. So where an odd number of tasks cross it, some deadhead begins
 * on one side and ends on the other. If a flow breaks such a cut, it breaks one in its cut tree (Padberg and Rao).
 */
final class OddCuts {
    private static final double LEAST_SHORTFALL = 0.02;

    private OddCuts() {}

    /** The cuts around single places, which nearly every instance needs. */
    static List<MasterRow> aroundPlaces(NodeRouting routing) {
        return routing.oddPlaces().stream()
                .mapToObj(place -> {
                    var side = new BitSet();
                    side.set(place);
                    return MasterRow.cut(routing.across(side), 1);
                })
                .toList();
    }

    static List<MasterRow> brokenBy(ArcFlow flow, NodeRouting routing, Budget budget) {
        var deadheads = new CutTree(routing.placeCount());
        for (ArcFlow.FlowArc arc : flow.arcs()) {
            if (routing.exit(arc.from()) != routing.entry(arc.to())) {
                deadheads.link(routing.exit(arc.from()), routing.entry(arc.to()), arc.amount());
            }
        }
        BitSet odd = routing.oddPlaces();
        List<MasterRow> cuts = new ArrayList<>();
        for (var places : deadheads.sidesLighterThan(1 - LEAST_SHORTFALL, budget::isOverdue)) {
            if (places.intStream().filter(odd::get).count() % 2 == 1) {
                var side = new BitSet();
                places.forEach(side::set);
                cuts.add(MasterRow.cut(routing.across(side), 1));
            }
        }
        return cuts;
    }
}
