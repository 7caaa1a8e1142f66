package org.arcfleet.solver.model;

/** A place on a plane, in any unit. It shapes routes and never measures a cost. */
public record PlanePoint(int x, int y) {
    public static final PlanePoint ORIGIN = new PlanePoint(0, 0);
}
