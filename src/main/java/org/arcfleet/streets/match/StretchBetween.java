package org.arcfleet.streets.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;

/**
 * The part of a street between two cross streets.
 *
 * <p>It is the shortest way along the street from each junction with the one to the nearest with the other, and back. So both carriageways
 * of a divided road are found, and a street that jogs at a crossing is followed.
 */
final class StretchBetween {
    /** A street may be interrupted for so long by others, such as a roundabout. */
    private static final double MOST_METRES_OFF = 200;

    private static final double OTHER_STREET_FACTOR = 5;

    private final Network network;
    private final Set<Integer> own;
    private final List<String> problems = new ArrayList<>();

    /** Each points from the first cross street to the second. */
    private final Set<Arc> along = new HashSet<>();

    private double bearing;

    private record WayEnd(
            int junction,
            double cost,
            double metresOff,
            @Nullable Arc by,
            @Nullable WayEnd before) {}

    StretchBetween(Network network, StreetNames names, StreetReference.Between where) {
        this.network = network;
        own = Set.copyOf(names.segments(where.street()));
        Stream.of(where.street(), where.from(), where.to())
                .filter(name -> names.segments(name).isEmpty())
                .map(names::whyUnknown)
                .forEach(problems::add);
        Set<Integer> from = corners(names, where.street(), where.from());
        Set<Integer> to = corners(names, where.street(), where.to());
        if (problems.isEmpty()) {
            // A crescent leaves one street and comes back to it.
            boolean crescent = from.equals(to);
            from.forEach(start -> follow(start, to, crescent ? Set.of() : from, true));
            to.stream().filter(start -> !crescent).forEach(start -> follow(start, from, to, false));
            if (along.isEmpty()) {
                problems.add(where.street() + " does not run from " + where.from() + " to " + where.to() + ".");
            }
        }
    }

    List<String> problems() {
        return problems;
    }

    List<Arc> arcs(TravelDirection direction) {
        return along.stream()
                .flatMap(arc -> Stream.of(arc, arc.reversed())
                        .filter(each -> network.allows(each) && direction.includes(each.equals(arc), bearing)))
                .toList();
    }

    private Set<Integer> corners(StreetNames names, String street, String cross) {
        Set<Integer> corners = new TreeSet<>();
        for (int segment : names.segments(cross)) {
            Segment other = network.segments().get(segment);
            IntStream.of(other.from(), other.to())
                    .filter(junction -> !own.contains(segment) && isOnStreet(junction))
                    .forEach(corners::add);
        }
        if (corners.isEmpty() && problems.isEmpty()) {
            problems.add(cross + " does not meet " + street + ".");
        }
        return corners;
    }

    /** On the street, or on a roundabout that it leads into. */
    private boolean isOnStreet(int junction) {
        Set<Integer> ring = new HashSet<>(Set.of(junction));
        for (var pending = new ArrayDeque<>(ring); !pending.isEmpty(); ) {
            for (Arc arm : network.arms(pending.remove())) {
                if (own.contains(arm.segment())) {
                    return true;
                }
                if (network.segment(arm).form() == Segment.Form.ROUNDABOUT && ring.add(network.head(arm))) {
                    pending.add(network.head(arm));
                }
            }
        }
        return false;
    }

    /** A way that passes another junction with the street that it began at is no part of the stretch. */
    private void follow(int start, Set<Integer> goals, Set<Integer> barred, boolean forward) {
        var queue = new PriorityQueue<WayEnd>(Comparator.comparingDouble(WayEnd::cost));
        Set<Integer> settled = new HashSet<>();
        for (queue.add(new WayEnd(start, 0, 0, null, null)); !queue.isEmpty(); ) {
            WayEnd end = queue.remove();
            if (end.junction != start && goals.contains(end.junction)) {
                keep(end, start, forward);
                return;
            }
            if (settled.add(end.junction) && (end.junction == start || !barred.contains(end.junction))) {
                for (Arc arm : network.arms(end.junction)) {
                    double metres = network.segment(arm).metres();
                    double off = own.contains(arm.segment()) ? 0 : metres;
                    if (end.metresOff + off <= MOST_METRES_OFF
                            && !network.segment(arm).isFootway()) {
                        queue.add(new WayEnd(
                                network.head(arm),
                                end.cost + metres + off * OTHER_STREET_FACTOR,
                                end.metresOff + off,
                                arm,
                                end));
                    }
                }
            }
        }
    }

    private void keep(WayEnd end, int start, boolean forward) {
        if (along.isEmpty()) {
            bearing = network.junction(forward ? start : end.junction)
                    .bearingTo(network.junction(forward ? end.junction : start));
        }
        for (WayEnd step = end; step != null && step.by != null; step = step.before) {
            if (own.contains(step.by.segment())) {
                along.add(forward ? step.by : step.by.reversed());
            }
        }
    }
}
