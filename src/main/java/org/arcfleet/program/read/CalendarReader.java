package org.arcfleet.program.read;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.DayWords;
import org.arcfleet.program.calendar.HolidayRules;
import org.arcfleet.program.calendar.StreetDays;
import org.arcfleet.program.calendar.StreetSide;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.rows.ListedStreets;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.DateColumn;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.StreetNameFields;
import org.jspecify.annotations.Nullable;

/** Reads a program's calendar, and the days that its rules give. */
final class CalendarReader {
    /** Without {@code from}, a first week begins on this Monday. */
    private static final LocalDate USUAL_FIRST_MONDAY = LocalDate.of(2024, 1, 1);

    private static final int MOST_WEEKS = 4;
    private static final int MOST_RUNS = 6;

    private CalendarReader() {}

    static WorkCalendar read(ProgramValue value, LocalTime start, Duration horizon, ProgramTables tables) {
        ProgramMapping keys = value.fields("days", "weeks", "from", "months", "holidays", "onHoliday", "runs");
        boolean monthly = keys.or("weeks", false, weeks -> weeks.is("month"));
        var period = new CalendarPeriod(
                keys.or("days", EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY), CalendarReader::weekdays),
                monthly ? MOST_WEEKS : keys.or("weeks", 1, weeks -> weeks.wholeNumber(1, MOST_WEEKS)),
                monthly,
                keys.or("from", USUAL_FIRST_MONDAY, CalendarReader::date).with(DayOfWeek.MONDAY),
                keys.or("months", EnumSet.allOf(Month.class), CalendarReader::months));
        Set<LocalDate> holidays = new TreeSet<>();
        for (ProgramValue item : keys.or("holidays", List.<ProgramValue>of(), ProgramValue::items)) {
            holidays.addAll(
                    !item.isMapping() && item.text().matches("[\\d/. -]+")
                            ? List.of(date(item))
                            : holidaysIn(tables.named(item, List.of())));
        }
        return new WorkCalendar(
                period,
                new HolidayRules(
                        holidays,
                        keys.or(
                                "onHoliday",
                                HolidayRules.OnHoliday.SLIDE,
                                rule -> rule.choice(HolidayRules.OnHoliday.class))),
                keys.or("runs", List.of(new WorkCalendar.DailyRun("day", start)), runs -> runs(runs, horizon)),
                ChosenDays.NONE,
                Set.of());
    }

    /** A list's items are read as one text. */
    private static ProgramValue joined(ProgramValue value) {
        return ProgramValue.of(value.place(), String.join(", ", value.list(ProgramValue::text)));
    }

    private static Set<DayOfWeek> weekdays(ProgramValue value) {
        var week = new CalendarPeriod(EnumSet.allOf(DayOfWeek.class), 1, false, USUAL_FIRST_MONDAY, Set.of());
        List<DayPattern> patterns = joined(value).parsed(text -> DayWords.patterns(text, week));
        if (patterns.size() > 1 || patterns.get(0).size() == 0) {
            throw value.refusal("expected the working days, such as Mon-Fri");
        }
        return patterns.get(0).days().stream().map(CalendarDay::weekday).collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<Month> months(ProgramValue value) {
        Set<Month> months = EnumSet.noneOf(Month.class);
        for (String range : joined(value).text().split(",", -1)) {
            List<Month> ends = Stream.of(range.split("-", 2))
                    .map(word -> DateColumn.month(Layer.key(word))
                            .filter(unused -> word.strip().length() > 2)
                            .orElseThrow(
                                    () -> value.refusal("\"" + range.strip() + "\" is not months such as Apr-Nov")))
                    .toList();
            for (Month month = ends.get(0); months.add(month) && month != ends.get(ends.size() - 1); ) {
                month = month.plus(1);
            }
        }
        return months;
    }

    private static LocalDate date(ProgramValue value) {
        try {
            return LocalDate.parse(value.text());
        } catch (DateTimeParseException problem) {
            throw value.refusal("\"" + value.text() + "\" is not a date such as 2027-12-24");
        }
    }

    private static List<LocalDate> holidaysIn(NamedTable sheet) {
        Function<LayerRow, @Nullable LocalDate> date =
                sheet.dates(sheet.requiredColumn("date", "observed holidaydate datum day"));
        sheet.checkRoles();
        return sheet.rows.stream()
                .flatMap(row -> Stream.ofNullable(date.apply(row)))
                .toList();
    }

    private static List<WorkCalendar.DailyRun> runs(ProgramValue value, Duration horizon) {
        List<WorkCalendar.DailyRun> runs = value.entries().entrySet().stream()
                .map(run ->
                        new WorkCalendar.DailyRun(run.getKey(), run.getValue().parsed(DailyHours::time)))
                .sorted(Comparator.comparing(WorkCalendar.DailyRun::start))
                .toList();
        if (runs.isEmpty()
                || runs.size() > MOST_RUNS
                || !runs.stream().allMatch(run -> run.name().matches("[a-z][a-z0-9]{0,19}"))) {
            throw value.refusal("expected up to " + MOST_RUNS
                    + " names in lower case with their times, such as {day: \"06:30\", night: \"21:00\"}");
        }
        for (int index = 0; index < runs.size() && runs.size() > 1; index++) {
            WorkCalendar.DailyRun next = runs.get((index + 1) % runs.size());
            if (Math.floorMod(
                            Duration.between(runs.get(index).start(), next.start())
                                    .toSeconds(),
                            Duration.ofDays(1).toSeconds())
                    < Math.max(horizon.toSeconds(), Duration.ofHours(3).toSeconds())) {
                throw value.refusal("the run " + next.name() + " begins before the shifts of "
                        + runs.get(index).name() + " are over, or within 3 hours of it");
            }
        }
        return runs;
    }

    /** Days in words, a field of the map, or a layer or table. */
    static StreetDays days(ProgramValue value, CalendarPeriod period, ProgramTables tables) {
        if (!value.isMapping()) {
            return new StreetDays.StatedDays(joined(value).parsed(text -> DayWords.patterns(text, period)));
        }
        if (value.entries().containsKey("file")) {
            return daysIn(tables.named(value, List.of("after")), period, tables);
        }
        ProgramMapping keys = value.fields("attribute", "file", "after");
        return new StreetDays.AttributeDays(
                value.place(), keys.required("attribute").text(), after(keys));
    }

    private static int after(ProgramMapping keys) {
        return keys.or("after", 0, days -> days.wholeNumber(-7, 7));
    }

    /** The days of another calendar come with its number of weeks, and repeat if that is shorter. */
    private static StreetDays daysIn(NamedTable sheet, CalendarPeriod period, ProgramTables tables) {
        String days = sheet.requiredColumn(
                "days",
                "day dayofweek weekday collectionday pickupday trashday garbageday refuseday recyclingday serviceday sweepday schedule wochentag jour dia");
        String side = sheet.column("side", "blockside streetside curb");
        String week = sheet.column("week", "");
        String segment = sheet.column("segment", "");
        String sourceId = sheet.column("sourceId", "wayid osmid segmentid segid");
        StreetNameFields street = sheet.street("streetname road roadname", false);
        String weeks = segment == null ? null : sheet.column("weeks", "");
        sheet.checkRoles();
        Map<String, List<DayPattern>> known = new HashMap<>();
        List<StreetDays.DaysRow> rows = new ArrayList<>();
        for (LayerRow row : sheet.rows) {
            StreetReference where = Optional.ofNullable(ProgramTables.exactPlace(row, segment, sourceId))
                    .orElse(street.of(row).isEmpty() ? null : new StreetReference.Street(street.of(row)));
            if (where == null || row.value(days).isEmpty()) {
                tables.note(RowOrigin.of(sheet.layer, row), "Left out, for want of a street or a day.");
                continue;
            }
            String text = (row.value(week).isEmpty() ? "" : "week " + row.value(week) + " ") + row.value(days);
            try {
                rows.add(new StreetDays.DaysRow(
                        new ListedStreets(RowOrigin.of(sheet.layer, row), where),
                        StreetSide.inCell(row.value(side)),
                        known.computeIfAbsent(
                                text,
                                unused -> period.later(
                                        repeated(text, row.value(weeks), period), after(sheet.keys), text))));
            } catch (BadInputException problem) {
                throw sheet.layer.refusal(row, String.valueOf(problem.getMessage()));
            }
        }
        tables.report(sheet);
        return new StreetDays.TableDays(
                List.copyOf(rows), rows.stream().anyMatch(row -> !row.sides().isEmpty()));
    }

    private static List<DayPattern> repeated(String text, String ownWeeks, CalendarPeriod period) {
        List<DayPattern> patterns = DayWords.anyDays(text, period);
        int weeks = ownWeeks.matches("[1-4]") ? Integer.parseInt(ownWeeks) : period.weeks();
        if (period.weeks() % weeks != 0) {
            throw new BadInputException(
                    "its period of " + weeks + " weeks does not go into the calendar's " + period.weeks());
        }
        return patterns.stream()
                .map(pattern -> DayPattern.of(pattern.days().stream()
                        .flatMap(day -> IntStream.range(0, period.weeks() / weeks)
                                .mapToObj(turn -> new CalendarDay(day.week() + turn * weeks, day.weekday())))))
                .toList();
    }
}
