package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.arcfleet.program.CrewShift;
import org.arcfleet.program.Vehicle;

/** What is left of a vehicle's shifts and breaks, once its lead is driven. */
record ShiftsAhead(Vehicle vehicle, RouteRemainder remainder, Instant start) {

    /** A break that is overdue must begin within this time. */
    private static final Duration BREAK_GRACE = Duration.ofMinutes(20);

    /** What a vehicle may take beyond its last shift, only to get home. */
    private static final Duration OVERTIME = Duration.ofHours(6);

    /** A truck that is late for its changeover has this long to get there, and as long again for each 2 km as the crow flies. */
    private static final Duration LATE_STEP = Duration.ofMinutes(10);

    private static final double LATE_STEP_METRES = 2000;

    /** Where its crew has been relieved, or has gone home, the shift of the present crew comes first. */
    Vehicle onTime() {
        return vehicle.with(shifts());
    }

    boolean hasChangeover() {
        return shifts().size() > 1;
    }

    /** With the next changeover put off until it can be at its depot. */
    Vehicle lateForChangeover() {
        List<CrewShift> shifts = shifts();
        Duration back = elapsed()
                .plus(LATE_STEP.multipliedBy(1
                        + Math.round(remainder
                                        .place(vehicle.depot())
                                        .metresTo(vehicle.depot().at())
                                / LATE_STEP_METRES)));
        CrewShift next = shifts.get(1);
        Duration due = Collections.max(List.of(next.from(), back));
        Duration free = due.plus(vehicle.changeover());
        if (free.compareTo(next.until()) < 0) {
            shifts.set(0, shifts.get(0).between(shifts.get(0).from(), due).with(null));
            shifts.set(1, withBreakFrom(free, next.between(due, next.until())));
        }
        return vehicle.with(shifts);
    }

    /** With time to get home, and no break or changeover on the way. */
    Vehicle onOvertime() {
        CrewShift present = shifts().get(0);
        return vehicle.with(List.of(
                present.between(present.from(), elapsed().plus(OVERTIME)).with(null)));
    }

    private List<CrewShift> shifts() {
        List<CrewShift> shifts = new ArrayList<>(vehicle.shifts());
        while (shifts.size() > 1
                && (shifts.get(0).number() < remainder.shift()
                        || (remainder.isInYard() && shifts.get(0).until().compareTo(elapsed()) <= 0))) {
            shifts.remove(0);
        }
        CrewShift present = shifts.get(0);
        boolean rested = remainder.isRested() && present.number() == remainder.shift();
        CrewShift ahead = rested ? present.with(null) : withBreakFrom(elapsed(), present);
        CrewShift.Break rest = ahead.rest();
        // A crew that is about to be relieved goes without the break that it has missed.
        boolean tooLate = shifts.size() > 1 && rest != null && rest.until().compareTo(ahead.until()) > 0;
        shifts.set(0, tooLate ? ahead.with(null) : ahead);
        return shifts;
    }

    private static CrewShift withBreakFrom(Duration free, CrewShift shift) {
        CrewShift.Break rest = shift.rest();
        return rest == null
                ? shift
                : shift.with(new CrewShift.Break(
                        rest.length(),
                        Collections.max(List.of(free, rest.from())),
                        Collections.max(List.of(free.plus(BREAK_GRACE).plus(rest.length()), rest.until()))));
    }

    private Duration elapsed() {
        return Duration.between(start, remainder.free());
    }
}
