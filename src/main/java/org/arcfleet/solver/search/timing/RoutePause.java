package org.arcfleet.solver.search.timing;

/** A break where the vehicle stands, or a changeover, for which it first drives to its depot. */
public record RoutePause(long begin, long end, boolean isChangeover) {}
