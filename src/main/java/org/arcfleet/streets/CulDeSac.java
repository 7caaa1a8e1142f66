package org.arcfleet.streets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A street with one way in, from the last junction at which a truck can turn to its end.
 *
 * @param inward its arcs, in order
 */
public record CulDeSac(List<Arc> inward, double metres) {
    /** Those that have no marked place to turn at their end. A main road that ends has room enough, unless the map says otherwise. */
    public static List<CulDeSac> allOf(Network network) {
        List<CulDeSac> all = new ArrayList<>();
        for (int junction = 0; junction < network.junctionCount(); junction++) {
            List<Arc> ways = network.arms(junction).stream()
                    .filter(arm -> !network.segment(arm).isFootway())
                    .toList();
            if (ways.size() == 1
                    && !network.marksTurning(junction, true)
                    && (network.marksTurning(junction, false)
                            || network.segment(ways.get(0)).roadClass().compareTo(RoadClass.TERTIARY) > 0)) {
                all.add(behind(ways.get(0), network));
            }
        }
        return all;
    }

    private static CulDeSac behind(Arc firstOut, Network network) {
        Deque<Arc> inward = new ArrayDeque<>(List.of(firstOut.reversed()));
        Arc out = firstOut;
        while (network.armsSeenFrom(out).size() == 2 && !network.marksTurning(network.head(out), true)) {
            List<Arc> arms = network.armsSeenFrom(out);
            out = arms.get(arms.get(0).equals(out.reversed()) ? 1 : 0);
            inward.addFirst(out.reversed());
        }
        return new CulDeSac(
                List.copyOf(inward),
                inward.stream()
                        .mapToDouble(arc -> network.segment(arc).metres())
                        .sum());
    }

    public Arc last() {
        return inward.get(inward.size() - 1);
    }
}
