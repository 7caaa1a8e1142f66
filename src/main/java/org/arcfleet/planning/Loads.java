package org.arcfleet.planning;

import org.arcfleet.planning.program.Vehicle;

/** Loads in the solver's whole units. They are rounded so that what fits there fits on the truck. */
final class Loads {
    private static final double UNITS = 1000;

    /** Forgives the last bits of a decimal fraction. */
    private static final double NOISE = 1e-6;

    /** Above every capacity, and far from overflow when added up. */
    private static final double MAX_UNITS = 2e12;

    private Loads() {}

    static long units(double load) {
        return (long) Math.min(MAX_UNITS, Math.ceil(load * UNITS - NOISE));
    }

    static long capacity(Vehicle vehicle) {
        Double capacity = vehicle.capacity();
        return capacity == null
                ? org.arcfleet.solver.model.Vehicle.UNLIMITED_CAPACITY
                : (long) Math.floor(capacity * UNITS + NOISE);
    }
}
