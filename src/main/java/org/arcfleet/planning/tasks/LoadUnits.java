package org.arcfleet.planning.tasks;

import org.arcfleet.solver.model.SolverVehicle;

/** Loads in the solver's whole units. They are rounded so that what fits there fits on the truck. */
public final class LoadUnits {
    private static final double UNITS = 1000;

    /** The most that rounding adds to a load. */
    static final double ROUNDING = 1 / UNITS;

    /** Forgives the last bits of a decimal fraction. */
    private static final double NOISE = 1e-6;

    /** Above every capacity, and far from overflow when added up. */
    private static final double MAX_UNITS = 2e12;

    private LoadUnits() {}

    public static long units(double load) {
        return (long) Math.min(MAX_UNITS, Math.ceil(load * UNITS - NOISE));
    }

    public static double of(long units) {
        return units / UNITS;
    }

    public static long capacity(double capacity) {
        return Double.isInfinite(capacity)
                ? SolverVehicle.UNLIMITED_CAPACITY
                : (long) Math.floor(capacity * UNITS + NOISE);
    }
}
