package org.arcfleet.planning.plan;

/**
 * One line of turn-by-turn directions: a manoeuvre, and the stretch that follows it.
 *
 * @param step the index of the stretch's first step in the route
 */
public record Direction(int step, String text) {}
