package org.arcfleet.solver.search.annealing;

/** A temperature that falls by the same factor in each part of an annealing. */
public record CoolingSchedule(double hot, double cold) {
    public double at(double fraction) {
        return hot <= cold ? hot : hot * Math.pow(cold / hot, fraction);
    }
}
