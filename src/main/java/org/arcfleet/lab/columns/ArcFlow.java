package org.arcfleet.lab.columns;

import it.unimi.dsi.fastutil.ints.Int2DoubleAVLTreeMap;
import java.util.List;
import java.util.Map;

/**
 * How much a mix of routes takes each arc. Cuts and branches are found on this alone.
 *
 * @param arcs those that it takes at all
 */
record ArcFlow(List<FlowArc> arcs) {
    record FlowArc(int from, int to, double amount) {}

    static ArcFlow of(NodeRouting routing, Map<RouteColumn, Double> shares) {
        var amounts = new Int2DoubleAVLTreeMap();
        shares.forEach((route, share) -> {
            for (int arc : route.arcs()) {
                amounts.addTo(arc, share);
            }
        });
        return new ArcFlow(amounts.int2DoubleEntrySet().stream()
                .map(arc -> new FlowArc(
                        arc.getIntKey() / routing.size(), arc.getIntKey() % routing.size(), arc.getDoubleValue()))
                .toList());
    }

    double along(NodeRouting.ArcTest test) {
        double sum = 0;
        for (FlowArc arc : arcs) {
            sum += test.holds(arc.from(), arc.to()) ? arc.amount() : 0;
        }
        return sum;
    }
}
