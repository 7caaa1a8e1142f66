package org.arcfleet.solver.search.constraints;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * A trip carries no more than the vehicle has room for, which may depend on the trip's product.
 *
 * <p>This is the one rule that the search may break for a while, at a price. Its violation is the overload of all trips.
 */
final class CapacityRule implements RouteRule {
    private final SearchProblem problem;
    private final InstanceArrays tables;

    CapacityRule(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
    }

    @Override
    public TripLoads newSummary() {
        return new TripLoads();
    }

    /** Only the first and the last trip of a stretch can still gain load. With no reload or end in it, they are one. */
    final class TripLoads implements RouteSummary<TripLoads> {
        private int vehicle;
        private boolean hasSeveralTrips;
        private long firstLoad;
        private long firstCapacity;
        private long overloadBetween;
        private long lastLoad;
        private long lastCapacity;

        @Override
        public void clear(int forVehicle) {
            vehicle = forVehicle;
            hasSeveralTrips = false;
            firstLoad = 0;
            firstCapacity = 0;
            overloadBetween = 0;
            lastLoad = 0;
            lastCapacity = 0;
        }

        @Override
        public void add(int visit) {
            int task = tables.taskOf(visit);
            if (task < 0) {
                endTrip();
            } else {
                load(tables.demand(task), problem.capacityFor(vehicle, task));
            }
        }

        @Override
        public void append(TripLoads next) {
            if (next.hasSeveralTrips) {
                load(next.firstLoad, next.firstCapacity);
                endTrip();
                overloadBetween += next.overloadBetween;
            }
            load(next.lastLoad, next.lastCapacity);
        }

        @Override
        public long violation() {
            return Math.max(0, firstLoad - firstCapacity) + overloadBetween + Math.max(0, lastLoad - lastCapacity);
        }

        private void load(long amount, long capacity) {
            lastLoad += amount;
            lastCapacity = Math.max(lastCapacity, capacity);
        }

        private void endTrip() {
            if (hasSeveralTrips) {
                overloadBetween += Math.max(0, lastLoad - lastCapacity);
            } else {
                hasSeveralTrips = true;
                firstLoad = lastLoad;
                firstCapacity = lastCapacity;
            }
            lastLoad = 0;
            lastCapacity = 0;
        }
    }
}
