package org.arcfleet.program;

/** A side of a vehicle, as its driver sees it. */
public enum Side {
    LEFT,
    RIGHT,
    BOTH;

    /** The same side of the street, for someone who goes the other way. */
    public Side mirrored() {
        return this == BOTH ? BOTH : this == LEFT ? RIGHT : LEFT;
    }

    /** Whether an arm on this side can work on that one. */
    public boolean reaches(Side curb) {
        return this == BOTH || this == curb;
    }
}
