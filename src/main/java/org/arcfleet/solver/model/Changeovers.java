package org.arcfleet.solver.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a vehicle gets a fresh crew.
 *
 * @param atDepot the way in and out of the depot, and as its dwell the time that a changeover takes
 * @param crews those after the first, in order
 */
public record Changeovers(Visit atDepot, List<NextCrew> crews) {
    /** For a vehicle with one shift. */
    public static final Changeovers NONE = new Changeovers(Visit.at(Visit.ANYWHERE), List.of());

    /** A crew that takes the vehicle over at time {@code due}, by which the vehicle must be at the depot. */
    public record NextCrew(long due, SolverVehicle.@Nullable BreakWindow rest) {}
}
