package org.arcfleet.program;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * A bin, an address or a pen, which adds its load and its time to the curb that it stands at.
 *
 * @param at null for one that has only an address
 * @param households how many it stands for. The load and the time are for all of them.
 * @param reachMetres one that is farther from every street is not served
 * @param product what it takes; null for that of its street
 * @param windows the hours within which it is served; empty for those of its street
 * @param date the only one on which it is served; null for every day
 * @param origin null for one that the program itself lists
 */
public record ServicePoint(
        String name,
        @Nullable LonLat at,
        String address,
        double load,
        Duration time,
        int households,
        double reachMetres,
        @Nullable String product,
        List<DailyHours> windows,
        @Nullable LocalDate date,
        @Nullable RowOrigin origin) {}
