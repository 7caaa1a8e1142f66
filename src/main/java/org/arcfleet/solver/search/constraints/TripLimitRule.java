package org.arcfleet.solver.search.constraints;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteStop;

/** A route has no more trips than its vehicle may make. Each reload begins one. */
record TripLimitRule(InstanceArrays tables) implements RouteRule {

    static boolean isInUse(InstanceArrays tables) {
        return tables.instance().vehicles().stream()
                .anyMatch(vehicle -> vehicle.duty().trips() < Integer.MAX_VALUE);
    }

    @Override
    public RouteSummary<?> newSummary() {
        return new RouteTally(
                (vehicle, visit) -> tables.taskOf(visit) == RouteStop.RELOAD ? 1 : 0,
                vehicle -> tables.vehicle(vehicle).duty().trips() - 1);
    }
}
