package org.arcfleet.program.calendar;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a program's work is due.
 *
 * @param runs at least one, in the order of the day
 * @param chosen from the master, for the streets whose days the rules leave open
 * @param owed what the working day before has left undone
 */
public record WorkCalendar(
        CalendarPeriod period, HolidayRules holidays, List<DailyRun> runs, ChosenDays chosen, Set<OwedPass> owed) {
    /** A plan that begins so long before a run is for that run. */
    private static final Duration EARLY_START = Duration.ofHours(2);

    private static final int LONGEST_PAUSE_DAYS = 800;

    /** One of the times at which the fleet leaves on each working day. */
    public record DailyRun(String name, LocalTime start) {}

    /** A task, by its segment's id and its number. */
    public record OwedPass(String segment, int pass) {}

    public WorkCalendar with(ChosenDays others, Set<OwedPass> undone) {
        return new WorkCalendar(period, holidays, runs, others, undone);
    }

    /** As it is in a period with no holiday, in any month. */
    public WorkCalendar asUsual() {
        return new WorkCalendar(
                new CalendarPeriod(
                        period.weekdays(),
                        period.weeks(),
                        period.monthly(),
                        period.firstMonday(),
                        EnumSet.allOf(Month.class)),
                HolidayRules.NONE,
                runs,
                chosen,
                Set.of());
    }

    /** The dates whose usual work is done on this one: itself, none, or after a holiday others. */
    public List<LocalDate> usualDates(LocalDate date) {
        return holidays.madeUpOn(date, period);
    }

    /** The run that a plan with this start is for. */
    public DailyRun runAt(LocalTime start) {
        return runs.stream()
                .filter(run -> Duration.between(start, run.start).compareTo(EARLY_START) <= 0)
                .reduce((earlier, later) -> later)
                .orElse(runs.get(0));
    }

    /** The run of this name, or else the first. */
    public DailyRun runNamed(@Nullable String name) {
        return runs.stream().filter(run -> run.name.equals(name)).findFirst().orElse(runs.get(0));
    }

    /** What a run's folder and its master routes are called, such as "1-mon" or "1-mon-night". */
    public String keyOf(CalendarDay day, DailyRun run) {
        return run.equals(runs.get(0)) ? day.name() : day.name() + "-" + run.name;
    }

    /** The same for each day whose work a plan with this start does. */
    public List<String> keysAt(ZonedDateTime start) {
        return usualDates(start.toLocalDate()).stream()
                .map(date -> keyOf(Objects.requireNonNull(period.dayOf(date)), runAt(start.toLocalTime())))
                .toList();
    }

    /** When the fleet leaves, in order, on the days with work from this time on. */
    public Stream<Instant> startsAfter(Instant time, ZoneId zone) {
        LocalDate first = LocalDate.ofInstant(time, zone);
        return first.datesUntil(first.plusDays(LONGEST_PAUSE_DAYS))
                .filter(date -> !usualDates(date).isEmpty())
                .flatMap(date -> runs.stream()
                        .map(run -> ZonedDateTime.of(date, run.start, zone).toInstant()))
                .filter(time::isBefore);
    }
}
