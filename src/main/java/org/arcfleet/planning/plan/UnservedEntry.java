package org.arcfleet.planning.plan;

import org.arcfleet.streets.Polyline;

/**
 * A task that a plan leaves out.
 *
 * @param segment the segment's id; empty for a service point that is near no street
 * @param pass which of the segment's tasks it is, from 1
 * @param reason one sentence that tells an operator why, and what would get it served
 * @param line in the direction that was to be served; a single point for such a service point
 */
public record UnservedEntry(
        String segment,
        int pass,
        boolean forward,
        String street,
        int priority,
        Cause cause,
        String reason,
        Polyline line) {

    public TaskId task() {
        return new TaskId(segment, pass);
    }

    UnservedEntry withReason(String other) {
        return new UnservedEntry(segment, pass, forward, street, priority, cause, other, line);
    }

    /** The kinds of reason, for counting and filtering. */
    public enum Cause {
        CLOSED,
        CUT_OFF_BY_CLOSURE,
        UNREACHABLE,
        OVER_CAPACITY,
        BEYOND_SHIFT,
        FLEET_TOO_SMALL,
        NO_SUITABLE_VEHICLE,
        WRONG_SIDE,
        OUT_OF_HOURS,
        NO_STREET,
        MISSED
    }
}
