package org.arcfleet.streets;

/** A street's importance, from the highest down. A ramp has the class of the road that it belongs to. */
public enum RoadClass {
    MOTORWAY,
    TRUNK,
    PRIMARY,
    SECONDARY,
    TERTIARY,
    UNCLASSIFIED,
    RESIDENTIAL,
    LIVING_STREET
}
