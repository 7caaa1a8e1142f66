package org.arcfleet.program.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.jspecify.annotations.Nullable;

/**
 * The days that a calendar works, and how they fall on dates.
 *
 * @param weeks 4 for a calendar by months
 * @param monthly whether weeks count from the first of each month. A fifth Monday then has only the work of every Monday.
 * @param firstMonday that of some first week
 * @param months no work is due in the others
 */
public record CalendarPeriod(
        Set<DayOfWeek> weekdays, int weeks, boolean monthly, LocalDate firstMonday, Set<Month> months) {
    private static final List<String> ORDINALS = List.of("First", "Second", "Third", "Fourth", "Fifth");

    /** The day whose work is usually done on a date; null if there is none. */
    public @Nullable CalendarDay dayOf(LocalDate date) {
        if (!weekdays.contains(date.getDayOfWeek()) || !months.contains(date.getMonth())) {
            return null;
        }
        long week = monthly
                ? (date.getDayOfMonth() - 1) / 7
                : Math.floorMod(Math.floorDiv(ChronoUnit.DAYS.between(firstMonday, date), 7), weeks);
        return new CalendarDay((int) week + 1, date.getDayOfWeek());
    }

    /** All working days, without the fifth week of a month. */
    public DayPattern all() {
        return on(weekdays);
    }

    /** These weekdays in every week. */
    public DayPattern on(Set<DayOfWeek> some) {
        return DayPattern.of(
                IntStream.range(0, 7 * weeks).mapToObj(CalendarDay::at).filter(day -> some.contains(day.weekday())));
    }

    /** The days on which a pattern is due, with those of a fifth week. */
    public List<CalendarDay> daysOf(DayPattern pattern) {
        return IntStream.range(0, 7 * (monthly ? weeks + 1 : weeks))
                .mapToObj(CalendarDay::at)
                .filter(day -> isDue(pattern, day))
                .toList();
    }

    public boolean isDue(DayPattern pattern, CalendarDay day) {
        DayPattern needed = day.week() > weeks ? on(Set.of(day.weekday())) : new DayPattern(1L << day.index());
        return pattern.and(needed).equals(needed);
    }

    /** How many days before this one the pattern was last due. A month counts as four weeks. */
    public int daysSince(DayPattern pattern, CalendarDay day) {
        int since = 1;
        while (since < 7 * weeks && (pattern.bits() >> Math.floorMod(day.index() - since, 7 * weeks) & 1) == 0) {
            since++;
        }
        return since;
    }

    /** Patterns with each day so many working days later. They must then be on working days; the text is what they were read from. */
    public List<DayPattern> later(List<DayPattern> patterns, int workingDays, String text) {
        List<CalendarDay> all = all().days();
        return patterns.stream()
                .map(pattern -> DayPattern.of(pattern.days().stream().map(day -> {
                    if (workingDays == 0 && !all.contains(day)) {
                        throw new BadInputException("\"" + MessageWords.brief(text) + "\" has a "
                                + day.weekday().getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                                + ", which is not one of the calendar's days");
                    }
                    long before = all.stream()
                            .filter(other -> other.index() < day.index())
                            .count();
                    return all.get(Math.floorMod(
                            before + workingDays - (workingDays > 0 && !all.contains(day) ? 1 : 0), all.size()));
                })))
                .toList();
    }

    /** The ways to choose so many of some days at the most even intervals. If some repeat within the period, only those count. */
    public List<DayPattern> evenlySpaced(DayPattern among, int count) {
        if (count >= among.size()) {
            return List.of(among);
        }
        Comparator<DayPattern> evenness = Comparator.<DayPattern>comparingInt(pattern -> pattern.days().stream()
                        .mapToInt(day -> daysSince(pattern, day) * daysSince(pattern, day))
                        .sum())
                .thenComparingInt(this::repeatsAfter);
        List<DayPattern> tried = among.days().stream()
                .flatMap(first ->
                        DoubleStream.of(-0.4, 0, 0.4).mapToObj(lean -> spaced(among, count, first.index() + lean)))
                .distinct()
                .toList();
        DayPattern best = Collections.min(tried, evenness);
        return tried.stream()
                .filter(pattern -> evenness.compare(pattern, best) == 0)
                .sorted(Comparator.comparingLong(DayPattern::bits))
                .toList();
    }

    private DayPattern spaced(DayPattern among, int count, double first) {
        List<CalendarDay> left = new ArrayList<>(among.days());
        List<CalendarDay> chosen = new ArrayList<>();
        for (int visit = 0; visit < count; visit++) {
            double ideal = first + 7.0 * weeks * visit / count;
            chosen.add(Collections.min(left, Comparator.comparingDouble(day -> apart(day.index(), ideal))));
            left.remove(chosen.get(visit));
        }
        return DayPattern.of(chosen.stream());
    }

    private int repeatsAfter(DayPattern pattern) {
        return IntStream.rangeClosed(1, weeks)
                .filter(shift -> pattern.equals(DayPattern.of(
                        pattern.days().stream().map(day -> CalendarDay.at((day.index() + 7 * shift) % (7 * weeks))))))
                .findFirst()
                .orElseThrow();
    }

    private double apart(double one, double other) {
        return Math.abs(Math.IEEEremainder(one - other, 7.0 * weeks));
    }

    /** Of some patterns, the wanted one, or else the one whose days are nearest to its days. */
    public DayPattern nearest(List<DayPattern> allowed, DayPattern wanted) {
        List<CalendarDay> days = wanted.days();
        return allowed.contains(wanted)
                ? wanted
                : Collections.min(
                        allowed,
                        Comparator.comparingDouble(pattern -> days.stream()
                                .mapToDouble(day -> pattern.days().stream()
                                        .mapToDouble(own -> apart(own.index(), day.index()))
                                        .min()
                                        .orElse(7.0 * weeks))
                                .sum()));
    }

    /** Such as "Monday", "Monday of week 2" or "Second Monday". */
    public String titleOf(CalendarDay day) {
        String weekday = day.weekday().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
        return monthly
                ? ORDINALS.get(day.week() - 1) + " " + weekday
                : weeks == 1 ? weekday : weekday + " of week " + day.week();
    }
}
