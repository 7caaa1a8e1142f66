package org.arcfleet.solver.search.construction;

import java.util.List;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.search.route.SearchProblem;

/** How vehicles that leave at different times share some work, if it is to be done as soon as it can be. */
final class WorkShares {
    /** About how many times as long as the work itself a route takes. */
    private static final double WITH_DEADHEAD = 1.25;

    /** No share is nothing, since a vehicle may be the only one that can serve a task. */
    private static final double LEAST_SHARE = 1e-6;

    private final SearchProblem problem;
    private final List<Integer> vehicles;
    private final boolean leaveTogether;
    private double given;
    private long from;
    private long until;

    WorkShares(SearchProblem problem, List<Integer> vehicles) {
        this.problem = problem;
        this.vehicles = List.copyOf(vehicles);
        leaveTogether = vehicles.stream().map(this::leaves).distinct().count() <= 1;
    }

    /** Goes on to the next work, whose tasks take this long. */
    WorkShares next(long work) {
        given += WITH_DEADHEAD * work;
        from = until;
        long enough = vehicles.stream().mapToLong(problem::shift).max().orElse(0);
        while (!leaveTogether && until < enough) {
            long time = (until + enough) / 2;
            if (vehicles.stream().mapToLong(vehicle -> timeUntil(vehicle, time)).sum() < given) {
                until = time + 1;
            } else {
                enough = time;
            }
        }
        return this;
    }

    /** The vehicle's part of that work, where 1 is that of a vehicle that is out all the while. */
    double of(int vehicle) {
        return leaveTogether || until == from
                ? 1
                : Math.max(
                        LEAST_SHARE, (double) (timeUntil(vehicle, until) - timeUntil(vehicle, from)) / (until - from));
    }

    /** Whether the work is done before the vehicle leaves. */
    boolean comesTooLate(int vehicle) {
        return !leaveTogether && leaves(vehicle) >= until;
    }

    private long timeUntil(int vehicle, long time) {
        return Math.max(0, Math.min(time, problem.shift(vehicle)) - leaves(vehicle));
    }

    private int leaves(int vehicle) {
        SolverVehicle own = problem.tables.vehicle(vehicle);
        return own.duty().preparation();
    }
}
