package org.arcfleet.solver.rounds;

import java.util.List;
import org.arcfleet.solver.model.Visit;

/**
 * Where a vehicle's rounds begin and end, and how it stands at first.
 *
 * @param yard the node at its depot. The vehicle keeps its heading there.
 * @param reloadingEnds the ways to end a trip at the yard after a reload, numbered as the instance's reloads are
 * @param alwaysReloads whether every trip must end so, and not only one that has used some of the load
 * @param past the task that stands for its day so far, or {@link #NO_PAST}
 * @param underWay whether it is away from its depot
 * @param joins when its first shift begins
 */
public record VehicleBase(
        int yard, List<Visit> reloadingEnds, boolean alwaysReloads, int past, boolean underWay, long joins) {
    public static final int NO_PAST = -1;

    boolean reloadsAfter(boolean loaded) {
        return (loaded || alwaysReloads) && !reloadingEnds.isEmpty();
    }

    List<Visit> ends(boolean loaded) {
        return reloadsAfter(loaded) ? reloadingEnds : List.of(Visit.at(yard));
    }
}
