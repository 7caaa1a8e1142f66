package org.arcfleet.solver.model;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One piece of required work.
 *
 * @param visits the ways to do it, of which a route takes one
 * @param priority from 0; when not everything fits, the highest numbers are left out first
 * @param stage from 0; no route serves a later stage before an earlier one
 * @param vehicles the vehicles that may serve it; null for all
 * @param group tasks with the same group are served by one vehicle; {@link #ALONE} for none
 * @param spot where it lies, for keeping routes compact
 * @param product from 0; a trip carries only one
 * @param hasTarget whether it counts toward its priority's target, which a later pass along a street does not
 */
public record Task(
        List<Visit> visits,
        long demand,
        int priority,
        int stage,
        @Nullable BitSet vehicles,
        int group,
        PlanePoint spot,
        int product,
        boolean hasTarget) {
    /** A task that counts toward its priority's target. */
    public Task(
            List<Visit> visits,
            long demand,
            int priority,
            int stage,
            @Nullable BitSet vehicles,
            int group,
            PlanePoint spot,
            int product) {
        this(visits, demand, priority, stage, vehicles, group, spot, product, true);
    }

    public static final int ALONE = -1;

    /** A task with no rule but its demand. */
    public static Task of(List<Visit> visits, long demand) {
        return new Task(visits, demand, 0, 0, null, ALONE, PlanePoint.ORIGIN, 0);
    }

    public boolean allows(int vehicle) {
        return vehicles == null || vehicles.get(vehicle);
    }

    public Task with(List<Visit> others) {
        return new Task(others, demand, priority, stage, vehicles, group, spot, product, hasTarget);
    }

    public Task withDemand(long other) {
        return new Task(visits, other, priority, stage, vehicles, group, spot, product, hasTarget);
    }

    public Task ranked(int otherPriority, int otherStage) {
        return new Task(visits, demand, otherPriority, otherStage, vehicles, group, spot, product, hasTarget);
    }

    public Task servedBy(@Nullable BitSet others) {
        return new Task(visits, demand, priority, stage, others, group, spot, product, hasTarget);
    }
}
