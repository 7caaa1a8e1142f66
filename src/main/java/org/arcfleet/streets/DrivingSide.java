package org.arcfleet.streets;

import java.util.Locale;

/** The side of the road that traffic keeps to. */
public enum DrivingSide {
    RIGHT,
    LEFT;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
