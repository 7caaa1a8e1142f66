package org.arcfleet.solver.model;

/** A place on a plane, in any unit. It shapes routes and never measures a cost. */
public record Spot(int x, int y) {
    public static final Spot ORIGIN = new Spot(0, 0);
}
