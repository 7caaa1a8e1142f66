package org.arcfleet.solver.search.constraints;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.LinkedRoutes;

/** A route serves no task of a later stage before one of an earlier stage. Ordered priorities and rounds are stages. */
record OrderRule(InstanceArrays tables) implements RouteRule {
    static boolean isInUse(InstanceArrays tables) {
        return tables.stageCount() > 1;
    }

    @Override
    public RouteSummary<?> newSummary() {
        return new AdjacentStops(
                visit -> tables.taskOf(visit) < 0 ? AdjacentStops.IGNORED : tables.stage(tables.taskOf(visit)),
                (before, after) -> before <= after);
    }

    @Override
    public boolean isDecidedByPlace() {
        return true;
    }

    @Override
    public boolean admitsAfter(LinkedRoutes routes, int previous, int task) {
        return routes.stageAfter(previous) <= tables.stage(task)
                && tables.stage(task) <= routes.stageAt(routes.next(previous));
    }
}
