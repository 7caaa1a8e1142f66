package org.arcfleet.program.calendar;

import java.time.DayOfWeek;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;

/** One day of a calendar's period. Weeks count from 1. In a calendar by months, the week 2 has each weekday's second date. */
public record CalendarDay(int week, DayOfWeek weekday) {
    private static final Pattern NAME = Pattern.compile("([1-5])-(mon|tue|wed|thu|fri|sat|sun)(-.+)?");

    /** From a {@link #name}, which may be followed by that of a run. */
    public static CalendarDay named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new BadInputException(
                    "\"" + MessageWords.brief(name) + "\" is not a day of a calendar, such as 1-mon");
        }
        return new CalendarDay(
                Integer.parseInt(parts.group(1)), Objects.requireNonNull(DayWords.weekday(parts.group(2))));
    }

    static CalendarDay at(int index) {
        return new CalendarDay(index / 7 + 1, DayOfWeek.of(index % 7 + 1));
    }

    /** How many days after the period's first Monday it is. */
    public int index() {
        return 7 * (week - 1) + weekday.getValue() - 1;
    }

    /** Such as "1-mon". */
    public String name() {
        return week + "-" + weekday.name().substring(0, 3).toLowerCase(Locale.ROOT);
    }
}
