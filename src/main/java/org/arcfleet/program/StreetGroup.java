package org.arcfleet.program;

import java.util.Set;

/**
 * Named streets that take their turn before or after others, across the whole fleet.
 *
 * @param after the indices among the program's groups of all that must be done first, directly or through others
 */
public record StreetGroup(String name, StreetSelector where, Set<Integer> after) {}
