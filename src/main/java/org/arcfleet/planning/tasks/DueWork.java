package org.arcfleet.planning.tasks;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.WorkCalendar;

/** Which sides of which streets a calendar has due in one plan, and how much has gathered on them. */
final class DueWork {
    private final ProgramStreets streets;
    private final WorkCalendar calendar;
    private final CalendarPeriod period;
    private final StreetPatterns patterns;
    private final List<LocalDate> dates;
    private final WorkCalendar.DailyRun run;

    DueWork(ProgramStreets streets, StreetSelection selection, WorkCalendar calendar, Horizon horizon) {
        this.streets = streets;
        this.calendar = calendar;
        period = calendar.period();
        patterns = new StreetPatterns(streets, selection, calendar);
        dates = calendar.usualDates(horizon.date());
        run = calendar.runAt(LocalTime.ofInstant(horizon.start(), horizon.zone()));
    }

    /** How many times its program's load a side has; 0 if it is not due. That load is a week's, for work that collects. */
    double share(int segment, boolean right) {
        DayPattern pattern = patterns.of(segment, right);
        if (!calendar.runNamed(streets.rule(segment).get(RuleKey.RUN)).equals(run)) {
            return 0;
        }
        return shareOf(
                segment,
                dates.stream()
                        .filter(date -> period.isDue(pattern, dayOf(date)))
                        .mapToInt(date -> daysGathered(pattern, date))
                        .sum());
    }

    /** The same for a pass that the working day before has left undone; 0 for any other. */
    double owedShare(int segment, boolean right, int pass) {
        boolean owed = calendar.owed()
                .contains(new WorkCalendar.OwedPass(
                        streets.network().segments().get(segment).id(), pass));
        return owed
                ? shareOf(
                        segment,
                        7
                                        * period.weeks()
                                        / Math.max(
                                                1, patterns.of(segment, right).size())
                                + 1)
                : 0;
    }

    private double shareOf(int segment, int days) {

        return streets.program().preset().collects() ? days / 7.0 * patterns.loadFactor(segment) : Math.min(1, days);
    }

    /** A visit that slides or moves keeps its load, so that its routes hold. One that is skipped adds to the next. */
    private int daysGathered(DayPattern pattern, LocalDate date) {
        int days = period.daysSince(pattern, dayOf(date));
        LocalDate before = date.minusDays(days);
        return period.dayOf(before) != null && calendar.holidays().replacement(before, period) == null
                ? days + daysGathered(pattern, before)
                : days;
    }

    private CalendarDay dayOf(LocalDate date) {
        return Objects.requireNonNull(period.dayOf(date));
    }

    /** How many of the segments asked about may have several patterns, of which none has been chosen. */
    int undecided() {
        return patterns.undecided();
    }
}
