package org.arcfleet.planning.conditions;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.TimeWindows;
import org.jspecify.annotations.Nullable;

/** The time that one plan covers, up to the end of its last shift. The solver counts it in ticks from the start. */
public record Horizon(Instant start, Instant end, ZoneId zone) {
    /** Fine enough that rounding hardly shows on a 20 m segment. */
    public static final int TICKS_PER_SECOND = 10;

    private static final long MILLIS_PER_TICK = 1000 / TICKS_PER_SECOND;

    public static Horizon of(Program program, Instant start) {
        return new Horizon(start, start.plus(program.horizon()), program.zone());
    }

    public static long ticks(Duration duration) {
        return duration.toMillis() / MILLIS_PER_TICK;
    }

    /** Its length. */
    public long ticks() {
        return ticks(Duration.between(start, end));
    }

    public static Duration duration(long ticks) {
        return Duration.ofMillis(ticks * MILLIS_PER_TICK);
    }

    /** The local date on which it begins. */
    public LocalDate date() {
        return LocalDate.ofInstant(start, zone);
    }

    public Instant instant(long tick) {
        return start.plus(duration(tick));
    }

    public boolean overlaps(Instant from, @Nullable Instant until) {
        return from.isBefore(end) && (until == null || until.isAfter(start));
    }

    /** The part of an interval that falls in the horizon. What reaches its end goes on for ever. */
    public TimeWindows hours(Instant from, @Nullable Instant until) {
        if (!overlaps(from, until)) {
            return TimeWindows.NONE;
        }
        return TimeWindows.between(
                from.isAfter(start) ? ticks(Duration.between(start, from)) : 0,
                until == null || !until.isBefore(end) ? TimeWindows.NEVER : ticks(Duration.between(start, until)));
    }

    /** The times that fall in any of these hours. */
    public TimeWindows hours(List<DailyHours> daily) {
        return daily.stream()
                .flatMap(hours -> hours.during(start, end, zone).stream())
                .map(span -> hours(span.from(), span.until()))
                .reduce(TimeWindows.NONE, TimeWindows::or);
    }

    /** As {@link #hours(List)}, where no hours at all mean no limit. */
    public TimeWindows openHours(List<DailyHours> daily) {
        return daily.isEmpty() ? TimeWindows.ALWAYS : hours(daily);
    }
}
