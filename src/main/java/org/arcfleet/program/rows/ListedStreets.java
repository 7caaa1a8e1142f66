package org.arcfleet.program.rows;

import org.arcfleet.streets.StreetReference;

/** The streets that one row of a table or layer means. */
public record ListedStreets(RowOrigin origin, StreetReference where) {}
