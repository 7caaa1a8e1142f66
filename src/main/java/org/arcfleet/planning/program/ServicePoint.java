package org.arcfleet.planning.program;

import java.time.Duration;
import java.time.LocalDate;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * A bin or an address, which adds its load and its time to the curb that it stands at.
 *
 * @param reachMetres one that is farther from every street is not served
 * @param date the only one on which it is served; null for every day
 * @param origin null for one that the program itself lists
 */
public record ServicePoint(
        String name,
        LonLat at,
        double load,
        Duration time,
        double reachMetres,
        @Nullable LocalDate date,
        @Nullable Origin origin) {}
