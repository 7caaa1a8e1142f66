package org.arcfleet.planning;

import static org.arcfleet.common.MessageValue.text;

import java.math.BigDecimal;
import java.util.Locale;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.MessageValue;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.plan.UnservedEntry.Cause;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Side;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/** Why a task is left out, and what would get it served. The English is in {@code messages.properties}. */
public final class UnservedReasons {
    public record Reason(Cause cause, CodedMessage message) {
        public UnservedEntry of(StreetTask task, Network network) {
            Arc arc = task.arcs().get(0);
            return new UnservedEntry(
                    network.segment(arc).id(),
                    task.pass(),
                    arc.forward(),
                    network.segment(arc).street(),
                    task.priority(),
                    cause,
                    message.english(),
                    message,
                    network.line(arc));
        }
    }

    static final Reason CUT_OFF = reason(Cause.CUT_OFF_BY_CLOSURE, "unserved.cutOff");
    static final Reason UNREACHABLE = reason(Cause.UNREACHABLE, "unserved.unreachable");
    static final Reason NO_WALK = reason(Cause.UNREACHABLE, "unserved.noWalk");
    static final Reason NOT_ALLOWED = reason(Cause.NO_SUITABLE_VEHICLE, "unserved.notAllowed");
    static final Reason NO_ACCESS = reason(Cause.NO_SUITABLE_VEHICLE, "unserved.noAccess");
    static final Reason NO_HOURS = reason(Cause.OUT_OF_HOURS, "unserved.noHours");
    public static final Reason NO_VEHICLE = reason(Cause.FLEET_TOO_SMALL, "unserved.noVehicle");
    public static final Reason CLOSED_ON_ROUTE = reason(Cause.CLOSED, "unserved.closedOnRoute");

    private UnservedReasons() {}

    public static Reason stillWith(String absent) {
        return reason(Cause.FLEET_TOO_SMALL, "unserved.vehicleAway", text(absent));
    }

    /** With {@code presumed}, the vehicle has never reported, and is taken to keep to its timetable. */
    public static Reason missed(String vehicle, boolean presumed) {
        return reason(Cause.MISSED, presumed ? "unserved.unreported" : "unserved.missed", text(vehicle));
    }

    public static Reason skipped(String vehicle) {
        return reason(Cause.MISSED, "unserved.skipped", text(vehicle));
    }

    /** For work that an edit has left with a vehicle. */
    public static Reason full(String vehicle) {
        return reason(Cause.FLEET_TOO_SMALL, "unserved.vehicleFull", text(vehicle));
    }

    static Reason closed(String subject) {
        return reason(Cause.CLOSED, "unserved.closed", text(subject));
    }

    static Reason wrongSide(Side side) {
        return reason(Cause.WRONG_SIDE, "unserved.wrongSide", text(side.name().toLowerCase(Locale.ROOT)));
    }

    static Reason pinned(String vehicle, Reason obstacle) {
        return reason(obstacle.cause(), "unserved.pinned", text(vehicle), obstacle.message());
    }

    static Reason notCarried(String product) {
        return reason(Cause.NO_SUITABLE_VEHICLE, "unserved.notCarried", text(product));
    }

    static Reason overCapacity(double largest) {
        String asWritten = BigDecimal.valueOf(largest).stripTrailingZeros().toPlainString();
        return reason(Cause.OVER_CAPACITY, "unserved.overCapacity", text(asWritten));
    }

    static Reason of(Solution.Why why, StreetTask task) {
        if (why == Solution.Why.OUT_OF_HOURS && task.turn().isInGroup()) {
            return reason(Cause.OUT_OF_HOURS, "unserved.outOfTurn");
        }
        boolean hasWindow = !task.terms().hours().isAlways();
        return switch (why) {
            case NO_ROOM -> reason(Cause.FLEET_TOO_SMALL, hasWindow ? "unserved.noRoomInWindow" : "unserved.noRoom");
            case TOO_FAR -> reason(Cause.BEYOND_SHIFT, "unserved.tooFar");
            case OUT_OF_HOURS ->
                reason(Cause.OUT_OF_HOURS, hasWindow ? "unserved.tooFarForWindow" : "unserved.sitesClosed");
        };
    }

    private static Reason reason(Cause cause, String code, MessageValue... values) {
        return new Reason(cause, CodedMessage.of(code, values));
    }
}
