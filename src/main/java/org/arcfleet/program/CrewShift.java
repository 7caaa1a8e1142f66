package org.arcfleet.program;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One crew's part of a vehicle's route. Its times count from the plan's start.
 *
 * @param number 1 for the first crew
 * @param from when the crew takes the vehicle over. For any but the first, the changeover begins then.
 * @param until when the vehicle must be back
 */
public record CrewShift(
        int number, Duration from, Duration until, @Nullable Break rest) {

    /** A pause that lies within a window. */
    public record Break(Duration length, Duration from, Duration until) {}

    /**
     * Shifts of one length, one after another, up to the horizon's end. Each crew has its break as far into its shift as
     * the first has. A last shift that the changeover would fill is left out.
     */
    public static List<CrewShift> covering(
            Duration horizon, Duration length, Duration changeover, @Nullable Break rest) {
        List<CrewShift> shifts = new ArrayList<>();
        for (Duration from = Duration.ZERO;
                from.isZero() || from.plus(changeover).compareTo(horizon) < 0;
                from = from.plus(length)) {
            Duration until = Collections.min(List.of(from.plus(length), horizon));
            Duration free = from.isZero() ? from : from.plus(changeover);
            shifts.add(new CrewShift(
                    shifts.size() + 1,
                    from,
                    until,
                    rest == null || horizon.compareTo(length) <= 0 ? rest : within(rest, from, free, until)));
        }
        return List.copyOf(shifts);
    }

    /** A crew whose shift has no room for the break takes none. */
    private static @Nullable Break within(Break rest, Duration shiftBegins, Duration free, Duration shiftEnds) {
        Duration from = Collections.max(List.of(shiftBegins.plus(rest.from), free));
        Duration until = Collections.min(List.of(shiftBegins.plus(rest.until), shiftEnds));
        return from.plus(rest.length).compareTo(until) > 0 ? null : new Break(rest.length, from, until);
    }

    /** The same shift and break, so much later. */
    public CrewShift later(Duration time) {
        return new CrewShift(
                number,
                from.plus(time),
                until.plus(time),
                rest == null ? null : new Break(rest.length, rest.from.plus(time), rest.until.plus(time)));
    }

    public CrewShift between(Duration otherFrom, Duration otherUntil) {
        return new CrewShift(number, otherFrom, otherUntil, rest);
    }

    public CrewShift with(@Nullable Break other) {
        return new CrewShift(number, from, until, other);
    }
}
