package org.arcfleet.streets.layers.formats;

import java.io.IOException;
import java.io.StringReader;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.data.ParserException;
import net.fortuna.ical4j.model.Component;
import net.fortuna.ical4j.model.Property;
import net.fortuna.ical4j.model.Recur;
import net.fortuna.ical4j.model.component.VEvent;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.LayerRow;

/** Reads an iCalendar file (RFC 5545) as a table, with a row for each date that one of its events covers. */
final class ICalendarLayer {
    /** An event that recurs for ever is followed up to here. */
    private static final LocalDate LAST_DATE = LocalDate.of(2100, 1, 1);

    private static final int MOST_DATES = 10_000;

    private ICalendarLayer() {}

    static SourceFile.Content read(String text, SourceFile source) {
        List<LayerRow> rows = new ArrayList<>();
        try {
            List<VEvent> events = new CalendarBuilder()
                    .build(new StringReader(text.strip().replaceAll("\\R(\\R)*", "\r\n") + "\r\n"))
                    .getComponents(Component.VEVENT);
            for (VEvent event : events) {
                for (LocalDate date : value(event, Property.STATUS).equalsIgnoreCase("CANCELLED")
                        ? List.<LocalDate>of()
                        : datesOf(event, events)) {
                    if (rows.size() == MOST_DATES) {
                        throw source.refusal("has over " + MOST_DATES + " dates");
                    }
                    rows.add(new LayerRow(
                            "date",
                            rows.size() + 1,
                            Map.of("date", date.toString(), "name", value(event, Property.SUMMARY)),
                            null));
                }
            }
        } catch (ParserException | IOException | DateTimeException | IllegalArgumentException problem) {
            throw source.refusal(
                    "is not a valid iCalendar file: " + MessageWords.brief(String.valueOf(problem.getMessage())));
        }
        return new SourceFile.Content("ics", null, List.of("date", "name"), rows);
    }

    /** Without the occurrences that it excludes, and those that another event takes the place of. */
    private static List<LocalDate> datesOf(VEvent event, List<VEvent> all) {
        LocalDate first = date(value(event, Property.DTSTART));
        Set<LocalDate> starts = new TreeSet<>(List.of(first));
        String rule = value(event, Property.RRULE).replaceAll("(UNTIL=\\d{8})T\\w+", "$1");
        if (!rule.isEmpty()) {
            if (!rule.matches(".*FREQ=(YEAR|MONTH|WEEK|DAI)LY.*")) {
                throw new IllegalArgumentException("an event recurs more often than daily");
            }
            starts.addAll(new Recur<LocalDate>(rule).getDates(first, first, LAST_DATE, MOST_DATES));
        }
        starts.addAll(dates(event, Property.RDATE));
        dates(event, Property.EXDATE).forEach(starts::remove);
        all.stream()
                .filter(other -> !rule.isEmpty() && value(other, Property.UID).equals(value(event, Property.UID)))
                .forEach(other -> dates(other, Property.RECURRENCE_ID).forEach(starts::remove));
        long days = Math.min(MOST_DATES, Math.max(1, lengthInDays(event, first)));
        return starts.stream()
                .flatMap(start -> start.datesUntil(start.plusDays(days)))
                .limit(MOST_DATES + 1)
                .toList();
    }

    /** An end at midnight belongs to the day before. */
    private static long lengthInDays(VEvent event, LocalDate first) {
        String end = value(event, Property.DTEND);
        String length = value(event, Property.DURATION);
        if (end.isEmpty()) {
            return length.matches("P\\d{1,3}[DW]")
                    ? ChronoUnit.DAYS.between(first, first.plus(Period.parse(length)))
                    : 1;
        }
        return ChronoUnit.DAYS.between(first, date(end))
                + (end.length() > 8
                                && !end.startsWith("T000000", 8)
                                && !end.substring(8)
                                        .equals(value(event, Property.DTSTART).substring(8))
                        ? 1
                        : 0);
    }

    private static List<LocalDate> dates(VEvent event, String name) {
        return event.<Property>getProperties(name).stream()
                .flatMap(property -> Stream.of(property.getValue().split(",", -1)))
                .map(ICalendarLayer::date)
                .toList();
    }

    private static LocalDate date(String value) {
        return LocalDate.parse(value.substring(0, Math.min(8, value.length())), DateTimeFormatter.BASIC_ISO_DATE);
    }

    private static String value(VEvent event, String name) {
        return event.<Property>getProperty(name).map(Property::getValue).orElse("");
    }
}
