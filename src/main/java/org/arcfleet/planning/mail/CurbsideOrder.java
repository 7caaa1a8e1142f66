package org.arcfleet.planning.mail;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Turn;

/**
 * Orders a loop's legs so that the walker follows the curb: round the corner where a leg leads there, and across a street or
 * back only where none does. It is Hierholzer's Euler tour, and so the loop's length stays the same.
 */
final class CurbsideOrder {
    private CurbsideOrder() {}

    static WalkingLoop follow(Network network, DrivingSide side, WalkingLoop loop) {
        Map<Integer, List<WalkingLoop.WalkedLeg>> leaving = new HashMap<>();
        loop.legs()
                .forEach(leg -> leaving.computeIfAbsent(network.tail(leg.arc()), unused -> new ArrayList<>())
                        .add(leg));
        Deque<WalkingLoop.WalkedLeg> trail = new ArrayDeque<>();
        Deque<WalkingLoop.WalkedLeg> tour = new ArrayDeque<>();
        while (tour.size() < loop.legs().size()) {
            WalkingLoop.WalkedLeg last = trail.peek();
            List<WalkingLoop.WalkedLeg> onward =
                    requireNonNull(leaving.get(last == null ? loop.place() : network.head(last.arc())));
            if (onward.isEmpty()) {
                tour.push(trail.pop());
            } else {
                WalkingLoop.WalkedLeg next = last == null
                        ? onward.get(0)
                        : Collections.max(
                                onward,
                                Comparator.comparingDouble(leg -> towardCurb(network, side, last.arc(), leg.arc())));
                onward.remove(next);
                trail.push(next);
            }
        }
        return new WalkingLoop(loop.place(), List.copyOf(tour));
    }

    private static double towardCurb(Network network, DrivingSide side, Arc from, Arc to) {
        return to.equals(from.reversed())
                ? Double.NEGATIVE_INFINITY
                : (side == DrivingSide.RIGHT ? 1 : -1) * Turn.degrees(network, from, to);
    }
}
