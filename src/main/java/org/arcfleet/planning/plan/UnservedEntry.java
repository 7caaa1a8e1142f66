package org.arcfleet.planning.plan;

import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/**
 * A task that a plan leaves out.
 *
 * @param segment the segment's id; empty for a service point that is near no street
 * @param pass which of the segment's tasks it is, from 1
 * @param reason one sentence that tells an operator why, and what would get it served
 * @param message what {@code reason} says, as a code with values; null in a plan that was stored with the text alone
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
        @Nullable CodedMessage message,
        Polyline line) {

    public TaskId task() {
        return new TaskId(segment, pass);
    }

    UnservedEntry in(DistanceUnits units) {
        String converted = message == null ? units.inText(reason) : message.in(units);
        return new UnservedEntry(segment, pass, forward, street, priority, cause, converted, message, line);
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
