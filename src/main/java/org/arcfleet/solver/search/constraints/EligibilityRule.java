package org.arcfleet.solver.search.constraints;

import org.arcfleet.solver.model.InstanceArrays;

/** A task that only some vehicles may serve is on the route of one of them. */
record EligibilityRule(InstanceArrays tables) implements RouteRule {
    static boolean isInUse(InstanceArrays tables) {
        return tables.instance().tasks().stream().anyMatch(task -> task.vehicles() != null);
    }

    @Override
    public RouteSummary<?> newSummary() {
        return new RouteTally(
                (vehicle, visit) -> tables.taskOf(visit) < 0 || admits(vehicle, tables.taskOf(visit)) ? 0 : 1,
                vehicle -> 0);
    }

    @Override
    public boolean isDecidedByPlace() {
        return true;
    }

    @Override
    public boolean admits(int vehicle, int task) {
        return tables.mayServe(vehicle, task);
    }
}
