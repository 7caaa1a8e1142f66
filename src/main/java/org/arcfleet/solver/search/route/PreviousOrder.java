package org.arcfleet.solver.search.route;

import java.util.Arrays;
import java.util.List;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteStop;

/** Where each task was in the previous routes: on which vehicle, after which stop, and when. */
public final class PreviousOrder {
    private final InstanceArrays tables;
    private final int[] vehicleOf;
    private final int[] visitOf;
    private final int[] visitBefore;
    private final long[] doneAt;
    private final int[] taskCount;

    PreviousOrder(InstanceArrays tables, DeadheadTimes deadheads) {
        this.tables = tables;
        vehicleOf = new int[tables.taskCount()];
        Arrays.fill(vehicleOf, InstanceArrays.NONE);
        visitOf = vehicleOf.clone();
        visitBefore = vehicleOf.clone();
        doneAt = new long[vehicleOf.length];
        taskCount = new int[tables.vehicleCount()];
        List<List<RouteStop>> routes = tables.instance().previous();
        for (int vehicle = 0; vehicle < routes.size(); vehicle++) {
            int before = tables.startVisit(vehicle);
            long now = 0;
            for (RouteStop stop : routes.get(vehicle)) {
                int visit = tables.visitOf(stop);
                // Distances on demand serve only to mend routes, which compares no times.
                now += deadheads.areOnDemand()
                        ? 0
                        : (long) deadheads.between(vehicle, before, visit) + tables.time(visit);
                if (stop.task() >= 0) {
                    vehicleOf[stop.task()] = vehicle;
                    visitOf[stop.task()] = visit;
                    visitBefore[stop.task()] = before;
                    doneAt[stop.task()] = now;
                    taskCount[vehicle]++;
                }
                before = visit;
            }
        }
    }

    /** {@link InstanceArrays#NONE} for a task that is new. */
    public int vehicleOf(int task) {
        return vehicleOf[task];
    }

    /** The time of driving and working up to the task's end. */
    public long doneAt(int task) {
        return doneAt[task];
    }

    /** Whether the vehicle had a route, and this is still it. */
    public boolean isRouteOf(int vehicle, int[] route) {
        int tasks = 0;
        for (int index = 1; index < route.length; index++) {
            if (isNew(route[index]) || isOutOfOrder(route[index - 1], route[index])) {
                return false;
            }
            tasks += tables.taskOf(route[index]) >= 0 ? 1 : 0;
        }
        return tasks > 0 && tasks == taskCount[vehicle];
    }

    private boolean isNew(int visit) {
        return tables.taskOf(visit) >= 0 && vehicleOf[tables.taskOf(visit)] == InstanceArrays.NONE;
    }

    /** Whether the visit serves a task in another way than before, or after another stop that is not a new task. */
    public boolean isOutOfOrder(int before, int visit) {
        int task = tables.taskOf(visit);
        return task >= 0
                && visitOf[task] != InstanceArrays.NONE
                && (visitOf[task] != visit || (!isSameStop(visitBefore[task], before) && !isNew(before)));
    }

    private boolean isSameStop(int one, int other) {
        return one == other || (tables.taskOf(one) >= 0 && tables.taskOf(one) == tables.taskOf(other));
    }

    /** Whether these routes leave this share of all tasks with the vehicle that had them. */
    boolean isKeptBy(int[][] routes, double share) {
        long kept = 0;
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            for (int visit : routes[vehicle]) {
                kept += tables.taskOf(visit) >= 0 && vehicleOf[tables.taskOf(visit)] == vehicle ? 1 : 0;
            }
        }
        return kept >= share * tables.taskCount();
    }
}
