package org.arcfleet.solver.model;

/**
 * What a route does next.
 *
 * @param task the task's index, or {@link #RELOAD} or {@link #END}
 * @param visit an index into the task's visits, the instance's reloads or the vehicle's ends
 */
public record RouteStop(int task, int visit) {
    public static final int RELOAD = -1;
    public static final int END = -2;
}
