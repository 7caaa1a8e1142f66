package org.arcfleet.program.calendar;

import java.util.List;
import java.util.Set;
import org.arcfleet.program.rows.ListedStreets;

/** The days that a rule gives its streets. Each street gets patterns to choose from, usually one. */
public sealed interface StreetDays {
    /** The same for all. */
    record StatedDays(List<DayPattern> patterns) implements StreetDays {}

    /** As a field of the map has them, but so many working days later. */
    record AttributeDays(String origin, String attribute, int after) implements StreetDays {}

    /** As a layer or table has them. */
    record TableDays(List<DaysRow> rows, boolean namesSides) implements StreetDays {}

    /** One row, for those sides of its streets that are one of these; with none, for both. */
    record DaysRow(ListedStreets streets, Set<StreetSide> sides, List<DayPattern> patterns) {}
}
