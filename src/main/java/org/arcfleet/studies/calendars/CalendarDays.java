package org.arcfleet.studies.calendars;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.DayPattern;
import org.jspecify.annotations.Nullable;

/**
 * Each segment's days. The service stores it as JSON, so a component may be added but not renamed.
 *
 * @param choices the lists of patterns that streets may choose from, each pattern as the names of its days
 * @param notices who gets other days than before
 */
public record CalendarDays(
        int weeks, List<SegmentWeek> segments, List<List<List<String>>> choices, List<DayNotice> notices) {
    /**
     * One segment with work. Days go by the names of their folders.
     *
     * @param days those of either side
     * @param leftDays null unless the sides differ. Left and right are as seen along the segment's line.
     * @param seconds about what a visit adds to a day
     * @param choice the index of its list of patterns
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record SegmentWeek(
            String segment,
            List<String> days,
            @Nullable List<String> leftDays,
            @Nullable List<String> rightDays,
            double loadFactor,
            int seconds,
            double households,
            int choice) {}

    /** An address, or a whole block where the program lists none, with its days in words. */
    public record DayNotice(
            String address, String street, String segment, double lon, double lat, String before, String after) {}

    public ChosenDays chosen() {
        Map<List<String>, DayPattern> patterns = new HashMap<>();
        Function<List<String>, DayPattern> read = names -> patterns.computeIfAbsent(
                names,
                unused -> DayPattern.of(names.stream().map(CalendarDay::named).filter(day -> day.week() <= 4)));
        Map<String, ChosenDays.SegmentDays> days = new HashMap<>();
        segments.forEach(own -> days.put(
                own.segment,
                new ChosenDays.SegmentDays(
                        read.apply(requireNonNullElse(own.leftDays, own.days)),
                        read.apply(requireNonNullElse(own.rightDays, own.days)),
                        own.loadFactor > 0 ? own.loadFactor : 1)));
        return new ChosenDays(days);
    }
}
