package org.arcfleet.solver.model;

/**
 * What is expected of a vehicle's route, beyond its capacity and its hours.
 *
 * @param preparation the time that it spends at its start before it leaves
 * @param target the time at which its route should end, if the goal has a balance: {@link #FAIR_SHARE}, {@link #THE_REST} or a time
 * @param leeway how far from the target the balance presses with its full weight; 0 for a twentieth of the target
 * @param priority that of the tasks which its route is meant for, or {@link #ANY_PRIORITY}
 * @param trips the most that it may make
 */
public record RouteDuty(int preparation, long target, long leeway, int priority, int trips) {

    /** With any number of trips. */
    public RouteDuty(int preparation, long target, long leeway, int priority) {
        this(preparation, target, leeway, priority, Integer.MAX_VALUE);
    }

    /** The work of all routes, shared in proportion to the shifts. */
    public static final long FAIR_SHARE = 0;

    /** Whatever the routes with a target leave over. */
    public static final long THE_REST = -1;

    public static final int ANY_PRIORITY = -1;
    public static final RouteDuty NONE = new RouteDuty(0, FAIR_SHARE, 0, ANY_PRIORITY);
}
