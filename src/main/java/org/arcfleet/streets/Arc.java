package org.arcfleet.streets;

/** A segment in one direction. {@code segment} is its index in the network. */
public record Arc(int segment, boolean forward) {
    public static Arc ofIndex(int index) {
        return new Arc(index / 2, index % 2 == 0);
    }

    /** A number below twice the network's segment count, for arrays that hold a value for each arc. */
    public int index() {
        return 2 * segment + (forward ? 0 : 1);
    }

    public Arc reversed() {
        return new Arc(segment, !forward);
    }
}
