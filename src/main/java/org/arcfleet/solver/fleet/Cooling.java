package org.arcfleet.solver.fleet;

/** A temperature that falls by the same factor in each part of an annealing. */
record Cooling(double hot, double cold) {
    double at(double fraction) {
        return hot <= cold ? hot : hot * Math.pow(cold / hot, fraction);
    }
}
