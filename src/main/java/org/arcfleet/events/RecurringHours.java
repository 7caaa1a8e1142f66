package org.arcfleet.events;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.jspecify.annotations.Nullable;

/**
 * The times, between its start and its end, at which a closure or slowdown holds.
 *
 * @param periods it holds during any of these; none for all the time
 * @param zone of the local times; null for that of the program
 */
public record RecurringHours(
        List<HeldPeriod> periods, @Nullable ZoneId zone) {
    public static final RecurringHours ALWAYS = new RecurringHours(List.of(), null);

    private static final int MOST_PERIODS = 1000;

    /** A time that may lack its offset. */
    public record LooseTime(LocalDateTime local, @Nullable ZoneOffset offset) {
        static LooseTime read(JsonField field) {
            try {
                return new LooseTime(LocalDateTime.parse(field.text()), null);
            } catch (DateTimeParseException hasOffset) {
                return new LooseTime(LocalDateTime.ofInstant(field.instant(), ZoneOffset.UTC), ZoneOffset.UTC);
            }
        }

        Instant in(ZoneId zone) {
            return local.atZone(offset == null ? zone : offset).toInstant();
        }
    }

    /** With no hours, it holds all day. */
    public record HeldPeriod(
            @Nullable LooseTime from, @Nullable LooseTime until, List<DailyHours> hours) {}

    /** Reads the fields {@code during} and {@code zone}. */
    public static RecurringHours read(JsonField data) {
        List<JsonField> items = listOf(data.get("during"));
        if (items.size() > MOST_PERIODS) {
            throw data.get("during").problem("has more than " + MOST_PERIODS + " items");
        }
        return items.isEmpty()
                ? ALWAYS
                : new RecurringHours(
                        items.stream().map(RecurringHours::period).toList(),
                        data.get("zone").optional(RecurringHours::zone));
    }

    private static List<JsonField> listOf(JsonField field) {
        return !field.isPresent() ? List.of() : field.node().isArray() ? field.items(1) : List.of(field);
    }

    private static HeldPeriod period(JsonField item) {
        if (!item.node().isObject()) {
            return new HeldPeriod(null, null, List.of(hours(item)));
        }
        item.withOnly(List.of("from", "until", "hours"), "a period");
        return new HeldPeriod(
                item.get("from").optional(LooseTime::read),
                item.get("until").optional(LooseTime::read),
                listOf(item.get("hours")).stream().map(RecurringHours::hours).toList());
    }

    private static DailyHours hours(JsonField field) {
        String text = field.text();
        try {
            return DailyHours.parse(text);
        } catch (BadInputException unreadable) {
            throw field.mustBe("hours such as Mon-Fri 09:00-15:00");
        }
    }

    private static ZoneId zone(JsonField field) {
        try {
            return ZoneId.of(field.text());
        } catch (DateTimeException unknown) {
            throw field.mustBe("a time zone such as America/New_York");
        }
    }

    /** The stretches in which it holds, between two times. Daily hours are given whole, unless their period begins or ends within them. */
    public List<DailyHours.Span> spans(Instant start, Instant end, ZoneId ofProgram) {
        ZoneId local = zone == null ? ofProgram : zone;
        List<DailyHours.Span> spans = new ArrayList<>();
        for (HeldPeriod period : periods) {
            var whole = new DailyHours.Span(
                    period.from == null ? Instant.EPOCH : period.from.in(local),
                    period.until == null ? Instant.MAX : period.until.in(local));
            (period.hours.isEmpty()
                            ? Stream.of(whole)
                            : period.hours.stream().flatMap(hours -> hours.during(start, end, local).stream()))
                    .flatMap(span -> span.within(whole).stream())
                    .filter(span -> span.until().isAfter(start) && span.from().isBefore(end))
                    .forEach(spans::add);
        }
        return spans;
    }
}
