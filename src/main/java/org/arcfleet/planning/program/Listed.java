package org.arcfleet.planning.program;

import org.arcfleet.streets.Where;

/** The streets that one row of a table or layer means. */
public record Listed(Origin origin, Where where) {}
