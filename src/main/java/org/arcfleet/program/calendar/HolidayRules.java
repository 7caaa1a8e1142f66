package org.arcfleet.program.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dates on which no one works, and what becomes of their work. */
public record HolidayRules(Set<LocalDate> dates, OnHoliday rule) {
    public static final HolidayRules NONE = new HolidayRules(Set.of(), OnHoliday.SLIDE);

    /** No work is put off for longer. */
    private static final int LONGEST_DELAY = 21;

    /** What becomes of a holiday's work. */
    public enum OnHoliday {
        /** It and the rest of its week are done a day later. */
        SLIDE,
        /** It is done on the next day that has no work of its own. */
        MOVE,
        /** It is left until its next turn. */
        SKIP
    }

    /** The dates whose usual work is done on this one. */
    public List<LocalDate> madeUpOn(LocalDate date, CalendarPeriod period) {
        return date.minusDays(dates.isEmpty() ? 0 : LONGEST_DELAY)
                .datesUntil(date.plusDays(1))
                .filter(usual -> period.dayOf(usual) != null && date.equals(replacement(usual, period)))
                .toList();
    }

    /** When a working day's work is done; null if it is skipped. */
    public @Nullable LocalDate replacement(LocalDate usual, CalendarPeriod period) {
        return switch (rule) {
            case SLIDE -> slid(usual, period);
            case MOVE -> dates.contains(usual) ? moved(usual, period) : usual;
            case SKIP -> dates.contains(usual) ? null : usual;
        };
    }

    private LocalDate slid(LocalDate usual, CalendarPeriod period) {
        int delay = 0;
        for (LocalDate day = usual.with(DayOfWeek.MONDAY); !day.isAfter(usual); day = day.plusDays(1)) {
            while (period.dayOf(day) != null && dates.contains(day.plusDays(delay))) {
                delay++;
            }
        }
        return usual.plusDays(delay);
    }

    /** A week's holidays take its free days in turn, and share the last of those if there are too few. */
    private LocalDate moved(LocalDate holiday, CalendarPeriod period) {
        List<LocalDate> open = holiday.plusDays(1)
                .datesUntil(holiday.plusDays(LONGEST_DELAY))
                .filter(day -> !dates.contains(day))
                .limit(7)
                .toList();
        List<LocalDate> free =
                open.stream().filter(day -> period.dayOf(day) == null).toList();
        long earlier = holiday.with(DayOfWeek.MONDAY)
                .datesUntil(holiday)
                .filter(day -> dates.contains(day) && period.dayOf(day) != null)
                .count();
        return !free.isEmpty()
                ? free.get((int) Math.min(earlier, free.size() - 1))
                : open.isEmpty() ? holiday.plusDays(LONGEST_DELAY) : open.get(0);
    }
}
