package org.arcfleet.service.residents;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.StreetPatterns;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.WorkCalendar;
import org.jspecify.annotations.Nullable;

/** The coming dates of each side of each street, with the holidays' changes. A program with no calendar has none. */
final class CollectionDates {
    private static final int DAYS_AHEAD = 183;

    /** Of a line of iCalendar, in characters that may take four bytes each. */
    private static final int FOLD_AFTER = 18;

    final LocalDate today;

    /** For the left and then the right side of each segment. */
    private final List<List<LocalDate>> bySide = new ArrayList<>();

    CollectionDates(ProgramStreets streets, LocalDate today) {
        this.today = today;
        WorkCalendar calendar = streets.program().work().calendar();
        if (calendar == null) {
            return;
        }
        CalendarPeriod period = calendar.period();
        Map<LocalDate, List<CalendarDay>> work = new TreeMap<>();
        today.datesUntil(today.plusDays(DAYS_AHEAD))
                .forEach(date -> work.put(
                        date,
                        calendar.usualDates(date).stream()
                                .map(usual -> Objects.requireNonNull(period.dayOf(usual)))
                                .toList()));
        var patterns = new StreetPatterns(streets, new StreetSelection(streets.network()), calendar);
        Map<DayPattern, List<LocalDate>> known = new HashMap<>();
        for (int side = 0; side < 2 * streets.network().segments().size(); side++) {
            bySide.add(known.computeIfAbsent(
                    streets.isServed(side / 2, side % 2 == 1) ? patterns.of(side / 2, side % 2 == 1) : DayPattern.NEVER,
                    pattern -> work.entrySet().stream()
                            .filter(date -> date.getValue().stream().anyMatch(day -> period.isDue(pattern, day)))
                            .map(Map.Entry::getKey)
                            .toList()));
        }
    }

    /** Of one side, as seen going forward, or with none of both. */
    List<LocalDate> of(int segment, @Nullable Boolean right) {
        if (bySide.isEmpty()) {
            return List.of();
        }
        List<LocalDate> left = bySide.get(2 * segment);
        List<LocalDate> other = bySide.get(2 * segment + 1);
        if (right != null) {
            return right ? other : left;
        }
        return left.equals(other)
                ? left
                : Stream.concat(left.stream(), other.stream())
                        .distinct()
                        .sorted()
                        .toList();
    }

    /** A file of RFC 5545, with an event for the whole of each day. The key tells its events from those of other files. */
    static String iCalendar(List<LocalDate> dates, String title, String key, Instant now) {
        String summary = title.replaceAll("\\p{Cc}", " ").replaceAll("[\\\\,;]", "\\\\$0");
        String stamp = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(now);
        List<String> lines = new ArrayList<>(List.of(
                "BEGIN:VCALENDAR",
                "VERSION:2.0",
                "PRODID:-//Arcfleet//Collection days//EN",
                "X-WR-CALNAME:" + summary,
                "REFRESH-INTERVAL;VALUE=DURATION:P1D"));
        for (LocalDate date : dates) {
            String day = DateTimeFormatter.BASIC_ISO_DATE.format(date);
            lines.addAll(List.of(
                    "BEGIN:VEVENT",
                    "UID:" + day + "-" + DigestUtils.sha256Hex(key).substring(0, 32),
                    "DTSTAMP:" + stamp,
                    "DTSTART;VALUE=DATE:" + day,
                    "SUMMARY:" + summary,
                    "TRANSP:TRANSPARENT",
                    "END:VEVENT"));
        }
        lines.add("END:VCALENDAR");
        return lines.stream()
                .map(line -> line.getBytes(StandardCharsets.UTF_8).length <= 75
                        ? line
                        : line.replaceAll(".{" + FOLD_AFTER + "}(?=.)", "$0\r\n "))
                .collect(Collectors.joining("\r\n", "", "\r\n"));
    }
}
