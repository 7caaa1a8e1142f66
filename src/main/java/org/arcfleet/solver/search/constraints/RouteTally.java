package org.arcfleet.solver.search.constraints;

import java.util.function.IntToLongFunction;

/** The summary for a rule that limits a sum over a route's stops. Its violation is the amount above the limit. */
final class RouteTally implements RouteSummary<RouteTally> {
    /** What a stop adds to the sum. */
    @FunctionalInterface
    interface StopAmount {
        long of(int vehicle, int visit);
    }

    private final StopAmount amount;
    private final IntToLongFunction limitOfVehicle;
    private int vehicle;
    private long sum;

    RouteTally(StopAmount amount, IntToLongFunction limitOfVehicle) {
        this.amount = amount;
        this.limitOfVehicle = limitOfVehicle;
    }

    @Override
    public void clear(int forVehicle) {
        vehicle = forVehicle;
        sum = 0;
    }

    @Override
    public void add(int visit) {
        sum += amount.of(vehicle, visit);
    }

    @Override
    public void append(RouteTally next) {
        sum += next.sum;
    }

    @Override
    public long violation() {
        return Math.max(0, sum - limitOfVehicle.applyAsLong(vehicle));
    }
}
