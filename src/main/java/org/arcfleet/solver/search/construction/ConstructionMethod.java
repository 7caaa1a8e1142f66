package org.arcfleet.solver.search.construction;

import java.util.List;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The classic ways to build routes in one pass. All but the last plan trips for the first vehicle's depot and capacity, and each trip
 * then goes to a vehicle of its own. A task that breaks any other rule there is left out.
 */
public enum ConstructionMethod {
    PATH_SCANNING,
    AUGMENT_MERGE,
    TOUR_SPLITTING,
    TRIP_SCANNING;

    /**
     * Builds the routes.
     *
     * @param visits for each task, the visit that a postman tour should take
     */
    public FleetSolution build(SearchProblem problem, int[] visits) {
        return switch (this) {
            case PATH_SCANNING ->
                PathScanning.byEachRule(problem)
                        .map(trips -> deal(problem, trips))
                        .reduce(FleetSolution::orBetter)
                        .orElseThrow();
            case TRIP_SCANNING -> TripScanning.best(problem);
            case AUGMENT_MERGE -> deal(problem, AugmentMerge.trips(problem));
            case TOUR_SPLITTING ->
                deal(problem, TourSplit.intoTrips(problem, problem.postman().through(visits)));
        };
    }

    private static FleetSolution deal(SearchProblem problem, List<int[]> trips) {
        var draft = new FleetBuilder(problem);
        for (int vehicle = 0; vehicle < Math.min(trips.size(), problem.tables.vehicleCount()); vehicle++) {
            for (int visit : trips.get(vehicle)) {
                draft.add(vehicle, visit);
            }
        }
        return draft.finish();
    }
}
