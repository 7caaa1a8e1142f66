package org.arcfleet.streets.match;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;

/** Which traffic a closure or slowdown is for. */
public enum TravelDirection {
    BOTH,
    /** Along the line that was given, or else along each segment's own line. */
    FORWARD,
    BACKWARD,
    NORTHBOUND,
    EASTBOUND,
    SOUTHBOUND,
    WESTBOUND;

    /** Short of 90, so that a street that runs due east and west has no northbound side. */
    private static final double COMPASS_DEGREES = 80;

    /** Reads a name such as {@code northbound}, in any case. */
    public static TravelDirection parse(String text) {
        for (TravelDirection direction : values()) {
            if (direction.name().equalsIgnoreCase(text.strip())) {
                return direction;
            }
        }
        throw new BadInputException("the direction \"" + text + "\" is not one of "
                + Arrays.stream(values()).map(TravelDirection::word).collect(Collectors.joining(", ")) + ".");
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The segment's legal arcs that go this way, judged from end to end. */
    List<Arc> arcsOf(Network network, int segment) {
        Polyline line = network.segments().get(segment).line();
        double bearing = line.first().bearingTo(line.last());
        return Stream.of(new Arc(segment, true), new Arc(segment, false))
                .filter(arc -> network.allows(arc) && includes(arc.forward(), bearing))
                .toList();
    }

    /** Whether this includes traffic that goes {@code forward} or backward along a line with this overall bearing. */
    public boolean includes(boolean forward, double lineBearing) {
        double bearing = forward ? lineBearing : lineBearing + 180;
        return switch (this) {
            case BOTH -> true;
            case FORWARD -> forward;
            case BACKWARD -> !forward;
            case NORTHBOUND -> near(bearing, 0);
            case EASTBOUND -> near(bearing, 90);
            case SOUTHBOUND -> near(bearing, 180);
            case WESTBOUND -> near(bearing, 270);
        };
    }

    private static boolean near(double bearing, double compass) {
        return Math.abs(Math.IEEEremainder(bearing - compass, 360)) < COMPASS_DEGREES;
    }
}
