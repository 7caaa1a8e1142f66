package org.arcfleet.planning.directions;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.planning.plan.Direction.Manoeuvre;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Turn;

/** A move from one arc to the next, as the driver sees it among the junction's other streets. */
record JunctionMove(Network network, Arc from, Arc to) {
    /** An unnamed stretch shorter than this is part of a junction, and no street of its own. */
    static final double SCRAP_METRES = 25;

    /** Two exits that both lead this nearly ahead make a fork. */
    private static final double FORK_DEGREES = 50;

    /** An exit is the obvious way on when every other is this much further from straight ahead. */
    private static final double OBVIOUS_DEGREES = 25;

    private static final double AHEAD_METRES = 500;
    private static final double AHEAD_DEGREES = 20;

    /** A little more than those metres, to rule most junctions out with no trigonometry. */
    private static final double AHEAD_LATITUDE = AHEAD_METRES / 110_000;

    Manoeuvre manoeuvre() {
        if (to.equals(from.reversed())) {
            return Manoeuvre.U_TURN;
        }
        List<Arc> others = otherArms();
        if (others.isEmpty() && carriesOn(to) && network.armsSeenFrom(from).contains(to)) {
            return Manoeuvre.STRAIGHT;
        }
        double degrees = Turn.degrees(network, from, to);
        if (Math.abs(degrees) <= FORK_DEGREES) {
            List<Arc> rivals = new ArrayList<>(others);
            rivals.removeIf(arm -> !network.allows(arm) || !isRival(arm, degrees));
            if (!rivals.isEmpty()) {
                boolean leftmost = rivals.stream().allMatch(arm -> Turn.degrees(network, from, arm) > degrees);
                boolean rightmost = rivals.stream().allMatch(arm -> Turn.degrees(network, from, arm) < degrees);
                return leftmost ? Manoeuvre.KEEP_LEFT : rightmost ? Manoeuvre.KEEP_RIGHT : Manoeuvre.STRAIGHT;
            }
            if (carriesOn(to)) {
                return Manoeuvre.STRAIGHT;
            }
        }
        return switch (Turn.ofDegrees(degrees)) {
            case STRAIGHT -> Manoeuvre.STRAIGHT;
            case SLIGHT_LEFT -> Manoeuvre.SLIGHT_LEFT;
            case LEFT -> Manoeuvre.LEFT;
            case SHARP_LEFT -> Manoeuvre.SHARP_LEFT;
            case SLIGHT_RIGHT -> Manoeuvre.SLIGHT_RIGHT;
            case RIGHT -> Manoeuvre.RIGHT;
            case SHARP_RIGHT -> Manoeuvre.SHARP_RIGHT;
            case U_TURN -> Manoeuvre.U_TURN;
        };
    }

    /** Whether a driver who is told nothing might take this arm instead. */
    private boolean isRival(Arc arm, double degrees) {
        double its = Math.abs(Turn.degrees(network, from, arm));
        if (its > FORK_DEGREES) {
            return false;
        }
        if (carriesOn(to) && !carriesOn(arm)) {
            return its + OBVIOUS_DEGREES < Math.abs(degrees);
        }
        return (carriesOn(arm) && !carriesOn(to)) || its < Math.abs(degrees) + OBVIOUS_DEGREES;
    }

    /** Whether the arm is the street that the vehicle is on. */
    private boolean carriesOn(Arc arm) {
        Segment before = network.segment(from);
        Segment after = network.segment(arm);
        return before.street().equals(after.street())
                && before.form() == after.form()
                && (!before.street().isEmpty() || before.roadClass() == after.roadClass());
    }

    /** Whether the street just ends here. */
    boolean isDeadEnd() {
        return otherArms().isEmpty();
    }

    /** Whether a main road ends here only because the map does. A highway has no dead end, and a collector none with nothing of the map ahead. */
    boolean isEdgeOfMap() {
        Segment road = network.segment(from);
        LonLat end = network.junction(network.head(from));
        return isDeadEnd()
                && road.roadClass().compareTo(RoadClass.TERTIARY) <= 0
                && !road.attributes().containsKey("noexit")
                && (road.roadClass() != RoadClass.TERTIARY
                        || IntStream.range(0, network.junctionCount())
                                .mapToObj(network::junction)
                                .noneMatch(other -> Math.abs(other.lat() - end.lat()) < AHEAD_LATITUDE
                                        && !other.equals(end)
                                        && other.metresTo(end) < AHEAD_METRES
                                        && Math.abs(Math.IEEEremainder(
                                                        end.bearingTo(other) - network.endBearing(from), 360))
                                                < AHEAD_DEGREES));
    }

    /** The name of another street that meets here; empty when there is none. */
    String crossStreet() {
        return otherArms().stream()
                .map(arm -> network.segment(arm).street())
                .filter(name ->
                        !name.isEmpty() && !name.equals(network.segment(from).street()))
                .findFirst()
                .orElse("");
    }

    private List<Arc> otherArms() {
        List<Arc> others = new ArrayList<>(network.armsSeenFrom(from));
        others.remove(to);
        others.remove(from.reversed());
        return others;
    }
}
