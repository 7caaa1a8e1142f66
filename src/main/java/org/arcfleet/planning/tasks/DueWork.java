package org.arcfleet.planning.tasks;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Which sides of which streets a calendar has due in one plan, and how much has gathered on them. */
final class DueWork {
    private final ProgramStreets streets;
    private final WorkCalendar calendar;
    private final CalendarPeriod period;
    private final AllowedDays allowed;
    private final List<LocalDate> dates;
    private final WorkCalendar.DailyRun run;
    private final ChosenDays.@Nullable SegmentDays[] chosen;
    private final Map<List<Object>, DayPattern> nearest = new HashMap<>();
    private final BitSet undecided = new BitSet();

    DueWork(ProgramStreets streets, StreetSelection selection, WorkCalendar calendar, Horizon horizon) {
        this.streets = streets;
        this.calendar = calendar;
        period = calendar.period();
        allowed = new AllowedDays(streets, selection, calendar);
        dates = calendar.usualDates(horizon.date());
        run = calendar.runAt(LocalTime.ofInstant(horizon.start(), horizon.zone()));
        chosen = spread(calendar.chosen().on(streets.network()), streets.network());
    }

    /** A street that is new since the days were chosen is like the nearest that has some. */
    private static ChosenDays.@Nullable SegmentDays[] spread(ChosenDays.@Nullable SegmentDays[] days, Network network) {
        Deque<Integer> next = IntStream.range(0, days.length)
                .filter(segment -> days[segment] != null)
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        ChosenDays.SegmentDays any = next.isEmpty() ? null : days[next.element()];
        while (!next.isEmpty()) {
            int segment = next.remove();
            Segment own = network.segments().get(segment);
            Stream.of(own.from(), own.to())
                    .flatMap(junction -> network.arms(junction).stream())
                    .filter(arm -> days[arm.segment()] == null)
                    .forEach(arm -> {
                        days[arm.segment()] = days[segment];
                        next.add(arm.segment());
                    });
        }
        IntStream.range(0, days.length)
                .filter(segment -> days[segment] == null)
                .forEach(segment -> days[segment] = any);
        return days;
    }

    /** How many times its program's load a side has; 0 if it is not due. That load is a week's, for work that collects. */
    double share(int segment, boolean right) {
        DayPattern pattern = patternOf(segment, right);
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
                                        / Math.max(1, patternOf(segment, right).size())
                                + 1)
                : 0;
    }

    private double shareOf(int segment, int days) {
        ChosenDays.SegmentDays own = chosen[segment];
        return streets.program().preset().collects()
                ? days / 7.0 * (own == null ? 1 : own.loadFactor())
                : Math.min(1, days);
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

    private DayPattern patternOf(int segment, boolean right) {
        List<DayPattern> choices = allowed.of(segment, right);
        if (choices.size() == 1) {
            return choices.get(0);
        }
        ChosenDays.SegmentDays own = chosen[segment];
        DayPattern wanted =
                own == null ? allowed.today(segment, right) : own.of(right).size() > 0 ? own.of(right) : own.of(!right);
        if (wanted == null) {
            undecided.set(segment);
            return DayPattern.NEVER;
        }
        return nearest.computeIfAbsent(List.of(choices, wanted), unused -> period.nearest(choices, wanted));
    }

    /** How many of the segments asked about may have several patterns, of which none has been chosen. */
    int undecided() {
        return undecided.cardinality();
    }
}
