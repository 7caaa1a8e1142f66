package org.arcfleet.planning;

import java.util.List;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.CrewPreferences;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.streets.Network;

/** A program's preferences for the shape of routes, as prices for the solver. */
final class ShapeFormulation {
    private ShapeFormulation() {}

    /** The tasks are numbered as the instance's are. */
    static ShapePrices of(Network network, List<StreetTask> tasks, CrewPreferences wanted) {
        return ShapePrices.NONE;
    }
}
