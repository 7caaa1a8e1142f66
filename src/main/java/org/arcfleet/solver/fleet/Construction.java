package org.arcfleet.solver.fleet;

import java.util.List;

/**
 * The classic ways to build routes in one pass. All but the last plan trips for the first vehicle's depot and capacity, and each trip
 * then goes to a vehicle of its own. A task that breaks any other rule there is left out.
 */
public enum Construction {
    PATH_SCANNING,
    AUGMENT_MERGE,
    TOUR_SPLITTING,
    TRIP_SCANNING;

    /**
     * Builds the routes.
     *
     * @param visits for each task, the visit that a postman tour should take
     */
    public Candidate build(Problem problem, int[] visits) {
        return switch (this) {
            case PATH_SCANNING ->
                PathScanning.byEachRule(problem)
                        .map(trips -> deal(problem, trips))
                        .reduce(Candidate::orBetter)
                        .orElseThrow();
            case TRIP_SCANNING -> TripScanning.best(problem);
            case AUGMENT_MERGE -> deal(problem, AugmentMerge.trips(problem));
            case TOUR_SPLITTING ->
                deal(problem, TourSplit.intoTrips(problem, problem.postman().through(visits)));
        };
    }

    private static Candidate deal(Problem problem, List<int[]> trips) {
        var draft = new FleetDraft(problem);
        for (int vehicle = 0; vehicle < Math.min(trips.size(), problem.tables.vehicleCount()); vehicle++) {
            for (int visit : trips.get(vehicle)) {
                draft.add(vehicle, visit);
            }
        }
        return draft.finish();
    }
}
