package org.arcfleet.common;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Local hours that recur on some days of the week, such as "Mon-Fri 07:30-08:30". They may run past midnight. */
public record DailyHours(Set<DayOfWeek> days, LocalTime from, LocalTime until) {
    private static final Pattern FORM = Pattern.compile("([a-z, -]*?) *([\\d:]+) *- *([\\d:]+)");
    private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d))?");
    private static final int SHORTEST_DAY_NAME = 2;

    /** One occurrence. */
    public record Span(Instant from, Instant until) {
        /** The part of it that lies in another, if there is any. */
        public Optional<Span> within(Span other) {
            return Optional.of(new Span(
                            from.isAfter(other.from) ? from : other.from,
                            until.isBefore(other.until) ? until : other.until))
                    .filter(part -> part.from.isBefore(part.until));
        }
    }

    public static DailyHours parse(String text) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT).replace('–', '-'));
        if (!form.matches()) {
            throw new BadInputException("\"" + text + "\" is not hours such as 07:30-08:30 or Mon-Fri 07:30-08:30");
        }
        boolean toMidnight = form.group(3).matches("24:00(:00)?");
        LocalTime from = time(form.group(2));
        LocalTime until = toMidnight ? LocalTime.MIDNIGHT : time(form.group(3));
        if (from.equals(until) && !toMidnight) {
            throw new BadInputException("\"" + text + "\" ends when it begins. A whole day is 00:00-24:00");
        }
        return new DailyHours(days(form.group(1)), from, until);
    }

    public static LocalTime time(String text) {
        Matcher time = TIME.matcher(text.strip());
        if (!time.matches()) {
            throw new BadInputException("\"" + text + "\" is not a time of day such as 05:00 or 17:30");
        }
        return LocalTime.of(
                Integer.parseInt(time.group(1)),
                Integer.parseInt(time.group(2)),
                time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
    }

    private static Set<DayOfWeek> days(String text) {
        if (text.isBlank()) {
            return EnumSet.allOf(DayOfWeek.class);
        }
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range : text.split(",", -1)) {
            String[] ends = range.split("-", 2);
            DayOfWeek last = day(ends[ends.length - 1]);
            for (DayOfWeek day = day(ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek day(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT);
        return EnumSet.allOf(DayOfWeek.class).stream()
                .filter(day -> name.length() >= SHORTEST_DAY_NAME && day.name().startsWith(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("\"" + text.strip() + "\" is not a day such as Mon or Sat"));
    }

    /** The occurrences that touch a stretch of time, in order. */
    public List<Span> during(Instant start, Instant end, ZoneId zone) {
        List<Span> spans = new ArrayList<>();
        LocalDate last = end.atZone(zone).toLocalDate();
        for (LocalDate date = start.atZone(zone).toLocalDate().minusDays(1);
                !date.isAfter(last);
                date = date.plusDays(1)) {
            Instant opens = ZonedDateTime.of(date, from, zone).toInstant();
            Instant closes = ZonedDateTime.of(until.isAfter(from) ? date : date.plusDays(1), until, zone)
                    .toInstant();
            if (days.contains(date.getDayOfWeek()) && closes.isAfter(start) && opens.isBefore(end)) {
                spans.add(new Span(opens, closes));
            }
        }
        return spans;
    }
}
