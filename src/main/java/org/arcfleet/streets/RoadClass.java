package org.arcfleet.streets;

import java.util.OptionalInt;

/** A street's importance, from the highest down. A ramp has the class of the road that it belongs to. */
public enum RoadClass {
    MOTORWAY(80, 80),
    TRUNK(70, 80),
    PRIMARY(55, 70),
    SECONDARY(50, 70),
    TERTIARY(40, 60),
    UNCLASSIFIED(35, 50),
    RESIDENTIAL(30, 40),
    LIVING_STREET(10, 20),
    ALLEY(15, 20),
    SERVICE(10, 15),
    PATH(12, 15),
    SIDEWALK(8, 10);

    private final int usualKmh;
    private final int topKmh;

    RoadClass(int usualKmh, int topKmh) {
        this.usualKmh = usualKmh;
        this.topKmh = topKmh;
    }

    /** How fast a truck drives when it is not working: the limit, but no more than such a road allows. */
    public int kmh(OptionalInt limit) {
        return limit.isPresent() ? Math.min(limit.getAsInt(), topKmh) : usualKmh;
    }

    /** Whether it is for walkers and cyclists, so that no truck drives on it. */
    public boolean isFootway() {
        return this == PATH || this == SIDEWALK;
    }

    /** Whether a driver takes it for a street of its own, where it meets another. A driveway or a crosswalk makes no junction. */
    public boolean isStreet() {
        return compareTo(ALLEY) <= 0;
    }
}
