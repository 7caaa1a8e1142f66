package org.arcfleet.planning;

import java.math.BigDecimal;
import java.util.Locale;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.plan.UnservedEntry.Cause;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Side;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/** Why a task is left out, in words that tell an operator what would get it served. */
public final class UnservedReasons {
    public record Reason(Cause cause, String text) {
        public UnservedEntry of(StreetTask task, Network network) {
            Arc arc = task.arcs().get(0);
            return new UnservedEntry(
                    network.segment(arc).id(),
                    task.pass(),
                    arc.forward(),
                    network.segment(arc).street(),
                    task.priority(),
                    cause,
                    text,
                    network.line(arc));
        }
    }

    static final Reason CUT_OFF = new Reason(
            Cause.CUT_OFF_BY_CLOSURE, "A closure cuts it off: no vehicle can get there and back until that reopens.");

    static final Reason UNREACHABLE = new Reason(
            Cause.UNREACHABLE,
            "It is unreachable: no legal drive leads there from a depot and back. It lies on an island, behind a barrier"
                    + " or on a one-way street that leaves the map; the map's findings show which.");

    static final Reason NO_WALK = new Reason(
            Cause.UNREACHABLE,
            "No walk leads there from a junction at which a vehicle can stop. The map's findings show its islands.");
    static final Reason NOT_ALLOWED = new Reason(
            Cause.NO_SUITABLE_VEHICLE, "No vehicle is allowed to serve it. Widen a vehicle's 'serves', or add one.");

    static final Reason NO_ACCESS = new Reason(
            Cause.NO_SUITABLE_VEHICLE,
            "No vehicle that may serve it can get there: a weight, height or width limit or a street that it avoids is"
                    + " in the way, or its depot is on another island. Add a vehicle that fits.");

    static final Reason NO_HOURS = new Reason(
            Cause.OUT_OF_HOURS,
            "Its window, deadline, bans and closures leave no time to serve it during the shift. Move the window or the start.");

    public static final Reason NO_VEHICLE =
            new Reason(Cause.FLEET_TOO_SMALL, "Every vehicle is unavailable. Put one back, or add one.");

    public static final Reason CLOSED_ON_ROUTE =
            new Reason(Cause.CLOSED, "It is closed, and still on a route. A repair takes the route round it.");

    private UnservedReasons() {}

    public static Reason stillWith(String absent) {
        return new Reason(
                Cause.FLEET_TOO_SMALL,
                absent + " is out of service, and still has it. A repair hands it to another vehicle.");
    }

    /** With {@code presumed}, the vehicle has never reported, and is taken to keep to its timetable. */
    public static Reason missed(String vehicle, boolean presumed) {
        return new Reason(
                Cause.MISSED,
                (presumed
                                ? "By its timetable " + vehicle + " has served it, but no report says so."
                                : vehicle + " has gone past it, and no report shows it served.")
                        + " Report it served, or ask for a repair to send a vehicle.");
    }

    public static Reason skipped(String vehicle) {
        return new Reason(
                Cause.MISSED, "The driver of " + vehicle + " has skipped it. Ask for a repair to send a vehicle.");
    }

    /** For work that an edit has left with a vehicle. */
    public static Reason full(String vehicle) {
        return new Reason(
                Cause.FLEET_TOO_SMALL,
                vehicle + " has no time or capacity left for it. Move some of its streets to another vehicle.");
    }

    static Reason closed(String subject) {
        return new Reason(Cause.CLOSED, "It is closed (" + subject + ") for the whole of the plan.");
    }

    static Reason wrongSide(Side side) {
        String word = side.name().toLowerCase(Locale.ROOT);
        return new Reason(
                Cause.WRONG_SIDE,
                "The curb is on the " + word + " side in the direction of travel, and no vehicle that may serve it has"
                        + " its arm there. Add a vehicle with 'arm: " + word + "'.");
    }

    static Reason pinned(String vehicle, Reason obstacle) {
        return new Reason(obstacle.cause(), "It is pinned to " + vehicle + ". " + obstacle.text());
    }

    static Reason notCarried(String product) {
        return new Reason(
                Cause.NO_SUITABLE_VEHICLE,
                "No vehicle that may serve it carries " + product + ". Add that to a vehicle's capacity.");
    }

    static Reason overCapacity(double largest) {
        return new Reason(
                Cause.OVER_CAPACITY,
                "Its load is above the capacity of every vehicle that may serve it (at most "
                        + BigDecimal.valueOf(largest).stripTrailingZeros().toPlainString()
                        + "). Use a larger vehicle, or set 'split: true'.");
    }

    static Reason of(Solution.Why why, boolean hasWindow) {
        return switch (why) {
            case NO_ROOM ->
                new Reason(
                        Cause.FLEET_TOO_SMALL,
                        hasWindow
                                ? "The fleet is too small: no vehicle has time left within its window or deadline. Add"
                                        + " a vehicle, or allow more time."
                                : "The fleet is too small: no vehicle has time or capacity left. Add a vehicle, or"
                                        + " lengthen the shifts.");
            case TOO_FAR ->
                new Reason(
                        Cause.BEYOND_SHIFT,
                        "No vehicle can get there, serve it and finish within its shift. Lengthen a shift, or add a"
                                + " nearer depot.");
            case OUT_OF_HOURS ->
                new Reason(
                        Cause.OUT_OF_HOURS,
                        hasWindow
                                ? "No vehicle can get there within its window or deadline and still finish in time."
                                        + " Widen the window, or change the start."
                                : "No vehicle can serve it and reach a site while that is open. Check the sites' hours.");
        };
    }
}
