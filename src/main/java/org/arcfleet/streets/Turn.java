package org.arcfleet.streets;

import java.util.List;

/** The kinds of move from one arc to the next. */
public enum Turn {
    STRAIGHT,
    SLIGHT_LEFT,
    LEFT,
    SHARP_LEFT,
    SLIGHT_RIGHT,
    RIGHT,
    SHARP_RIGHT,
    U_TURN;

    private static final double STRAIGHT_DEGREES = 25;
    private static final double SLIGHT_DEGREES = 55;
    private static final double SHARP_DEGREES = 130;

    /** Only going back along the same segment is a U-turn. A bend with no other way to go is straight. */
    public static Turn between(Network network, Arc from, Arc to) {
        Arc back = from.reversed();
        if (to.equals(back)) {
            return U_TURN;
        }
        List<Arc> seen = network.armsSeenFrom(from);
        int waysOn = 0;
        for (Arc arm : seen) {
            waysOn += network.allows(arm) && !arm.equals(back) ? 1 : 0;
        }
        return waysOn <= 1 && seen.contains(to) ? STRAIGHT : ofDegrees(degrees(network, from, to));
    }

    /** How far the heading changes, from -180 (hard left) to 180 (hard right). */
    public static double degrees(Network network, Arc from, Arc to) {
        double change = network.startBearing(to) - network.endBearing(from);
        return change > 180 ? change - 360 : change < -180 ? change + 360 : change;
    }

    /** The kind of turn that changes the heading by this much, clockwise. Never a U-turn. */
    public static Turn ofDegrees(double degrees) {
        double size = Math.abs(degrees);
        if (size <= STRAIGHT_DEGREES) {
            return STRAIGHT;
        }
        if (size <= SLIGHT_DEGREES) {
            return degrees < 0 ? SLIGHT_LEFT : SLIGHT_RIGHT;
        }
        if (size <= SHARP_DEGREES) {
            return degrees < 0 ? LEFT : RIGHT;
        }
        return degrees < 0 ? SHARP_LEFT : SHARP_RIGHT;
    }
}
