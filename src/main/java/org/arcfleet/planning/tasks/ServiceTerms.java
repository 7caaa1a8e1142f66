package org.arcfleet.planning.tasks;

import org.arcfleet.solver.model.TimeWindows;
import org.jspecify.annotations.Nullable;

/**
 * How, when and by whom a task is to be served, as the program's rules and the demand have settled it.
 *
 * @param kmh the top speed while serving
 * @param vehicle the id of the vehicle that it is pinned to
 * @param together whether one vehicle makes all of the segment's passes
 * @param product what it delivers; null for work that names none
 */
public record ServiceTerms(
        boolean onFoot,
        double kmh,
        TimeWindows hours,
        @Nullable String vehicle,
        boolean together,
        @Nullable String product,
        ServiceTurn turn,
        ServiceRhythm rhythm) {

    ServiceTerms servedBy(@Nullable String otherVehicle, boolean withOtherPasses) {
        return new ServiceTerms(onFoot, kmh, hours, otherVehicle, withOtherPasses, product, turn, rhythm);
    }

    ServiceTerms with(TimeWindows otherHours, ServiceTurn otherTurn) {
        return new ServiceTerms(onFoot, kmh, otherHours, vehicle, together, product, otherTurn, rhythm);
    }

    ServiceTerms with(ServiceRhythm other) {
        return new ServiceTerms(onFoot, kmh, hours, vehicle, together, product, turn, other);
    }
}
