package org.arcfleet.streets;

/** The side of the road that traffic keeps to. */
public enum DrivingSide {
    RIGHT,
    LEFT
}
