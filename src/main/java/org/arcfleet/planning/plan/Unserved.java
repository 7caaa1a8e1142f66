package org.arcfleet.planning.plan;

import org.arcfleet.streets.Polyline;

/**
 * A task that a plan leaves out.
 *
 * @param reason one sentence that tells an operator why, and what would get it served
 * @param line in the direction that was to be served
 */
public record Unserved(
        String segment, boolean forward, String street, int priority, Cause cause, String reason, Polyline line) {

    /** The kinds of reason, for counting and filtering. */
    public enum Cause {
        CLOSED,
        CUT_OFF_BY_CLOSURE,
        UNREACHABLE,
        OVER_CAPACITY,
        BEYOND_SHIFT,
        FLEET_TOO_SMALL
    }
}
