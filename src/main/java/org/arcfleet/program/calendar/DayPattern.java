package org.arcfleet.program.calendar;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The days of a period on which one street is served, with a bit for each {@link CalendarDay#index}. */
public record DayPattern(long bits) {
    public static final DayPattern NEVER = new DayPattern(0);

    public static DayPattern of(Stream<CalendarDay> days) {
        return new DayPattern(days.mapToLong(day -> 1L << day.index()).reduce(0, (one, other) -> one | other));
    }

    public List<CalendarDay> days() {
        return IntStream.range(0, Long.SIZE)
                .filter(index -> (bits >> index & 1) == 1)
                .mapToObj(CalendarDay::at)
                .toList();
    }

    public int size() {
        return Long.bitCount(bits);
    }

    public DayPattern and(DayPattern other) {
        return new DayPattern(bits & other.bits);
    }

    public DayPattern or(DayPattern other) {
        return new DayPattern(bits | other.bits);
    }
}
