package org.arcfleet.program.rows;

import java.time.LocalDate;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table of demand. It holds in every plan, or in those for its date.
 *
 * @param byName the street's name, for the case that the table's ids are not those of the network
 * @param quantity extra load, shared among the segments by length
 */
public record ListedDemand(
        ListedStreets streets,
        @Nullable StreetReference byName,
        double quantity,
        @Nullable Integer priority,
        @Nullable LocalDate date) {}
