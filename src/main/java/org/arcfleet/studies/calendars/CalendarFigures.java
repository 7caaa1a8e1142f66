package org.arcfleet.studies.calendars;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.export.ValueFormats;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code calendar.json}.
 *
 * @param seconds the working time of the whole period
 * @param longestOverMean the longest day's working time over the mean of the days with work; of the first run, if there are several
 * @param movedHouseholds how many have other days than before; null if none had any
 * @param changes what each number of moved households buys, by estimate
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CalendarFigures(
        int version,
        List<DayFigures> days,
        long seconds,
        double longestOverMean,
        @Nullable Integer movedHouseholds,
        List<ChangePoint> changes,
        List<String> warnings) {
    /**
     * One day's plan.
     *
     * @param name that of its folder, such as "1-mon"
     * @param load what all its trips collect or spread
     */
    public record DayFigures(
            String name,
            String title,
            long seconds,
            int vehicles,
            double serviceKm,
            double deadheadKm,
            double unservedKm,
            double load,
            int households) {}

    /** With so many households moved, the longest day is so many times the mean. */
    public record ChangePoint(int households, double longestOverMean) {}

    /** The answer in a sentence or two. */
    public List<String> conclusions() {
        List<String> sentences = new ArrayList<>(List.of(String.format(
                Locale.ROOT,
                "The period takes %s with up to %s a day. Its longest day is %s above the mean.",
                ReportPage.hours(seconds),
                ValueFormats.count(
                        days.stream().mapToInt(DayFigures::vehicles).max().orElse(0), "vehicle"),
                ReportPage.percent(longestOverMean - 1))));
        if (movedHouseholds != null) {
            sentences.add(String.format(Locale.ROOT, "%,d households get other days.", movedHouseholds));
        }
        return sentences;
    }
}
