package org.arcfleet.solver.formats;

/**
 * A row of an instance file. Links may be parallel, so they are known by their position and never by their ends.
 *
 * @param reverseCost the cost from {@code to} to {@code from}, or {@link #NO_WAY}
 * @param serviceCost what serving it costs in place of driving it, or {@link #AS_DRIVEN}
 */
public record Link(int from, int to, int cost, int reverseCost, boolean required, long demand, int serviceCost) {
    public static final int NO_WAY = -1;
    public static final int AS_DRIVEN = -1;
}
