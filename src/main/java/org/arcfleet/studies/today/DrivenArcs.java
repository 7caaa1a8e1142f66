package org.arcfleet.studies.today;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;

/**
 * Turns a route's numbered rows into the arcs that it serves, one after the other.
 *
 * <p>Rows often state no direction, and may name a street of many segments. Each row is then driven from the end that is
 * nearer to where the row before it ended, and toward the next.
 *
 * @param reloads the last arc before each reload, by how many arcs are served before it
 */
record DrivenArcs(List<Arc> served, Map<Integer, Arc> reloads) {
    /** A gap counts for more than the way onward, so that a street is entered where the last one ends. */
    private static final double ONWARD_WEIGHT = 0.5;

    static DrivenArcs of(Network network, List<RouteClaim> claims, LonLat depot) {
        List<RouteClaim> rows = claims.stream()
                .filter(claim -> claim.order() != null)
                .sorted(Comparator.comparingDouble(claim -> requireNonNull(claim.order())))
                .toList();
        List<Arc> served = new ArrayList<>();
        Map<Integer, Arc> reloads = new HashMap<>();
        LonLat at = depot;
        for (int index = 0; index < rows.size(); index++) {
            RouteClaim row = rows.get(index);
            List<Arc> next = index + 1 < rows.size() ? rows.get(index + 1).arcs() : List.of();
            List<Arc> left = new ArrayList<>(row.arcs());
            boolean entering = row.segments().size() > 1;
            while (!left.isEmpty()) {
                Arc arc = nearest(network, at, entering ? ends(network, left) : left, next);
                left.removeIf(other -> other.segment() == arc.segment());
                at = network.junction(network.head(arc));
                entering = left.stream().noneMatch(other -> network.tail(other) == network.head(arc));
                if (row.serves()) {
                    served.add(arc);
                }
                if (row.reloads() && left.isEmpty()) {
                    reloads.put(served.size(), arc);
                }
            }
        }
        return new DrivenArcs(served, reloads);
    }

    /** The arcs with which a stretch begins, as no other leads into them. A ring may be begun anywhere. */
    private static List<Arc> ends(Network network, List<Arc> arcs) {
        List<Arc> ends = arcs.stream()
                .filter(arc -> arcs.stream()
                        .noneMatch(
                                other -> other.segment() != arc.segment() && network.head(other) == network.tail(arc)))
                .toList();
        return ends.isEmpty() ? arcs : ends;
    }

    private static Arc nearest(Network network, LonLat at, List<Arc> arcs, List<Arc> next) {
        boolean last =
                arcs.stream().allMatch(arc -> arc.segment() == arcs.get(0).segment());
        return arcs.stream()
                .min(Comparator.comparingDouble(arc -> at.metresTo(network.junction(network.tail(arc)))
                        + (last ? ONWARD_WEIGHT * gap(network, arc, next) : 0)))
                .orElseThrow();
    }

    private static double gap(Network network, Arc arc, List<Arc> next) {
        LonLat end = network.junction(network.head(arc));
        return next.stream()
                .mapToDouble(other -> end.metresTo(network.junction(network.tail(other))))
                .min()
                .orElse(0);
    }
}
