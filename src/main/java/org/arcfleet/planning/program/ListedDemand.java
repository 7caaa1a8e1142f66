package org.arcfleet.planning.program;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table of demand. It holds in every plan, or in those for its date.
 *
 * @param quantity extra load, shared among the segments by length
 */
public record ListedDemand(
        Listed streets,
        double quantity,
        @Nullable Integer priority,
        @Nullable LocalDate date) {}
