package org.arcfleet.solver.model;

import java.util.List;

/**
 * All that a solver sees. Times, costs and loads are whole numbers, in units of the caller's choice.
 *
 * @param reloads the ways in which any vehicle can begin a new trip; none for one trip a route
 * @param previous each vehicle's earlier stops without its end, to start from; or no list at all
 * @param splits whether a task's demand may be shared between trips, each of which makes the whole visit
 */
public record Instance(
        RoadGraphs roads,
        List<Task> tasks,
        List<SolverVehicle> vehicles,
        List<Visit> reloads,
        SearchGoal goal,
        List<List<RouteStop>> previous,
        boolean splits) {

    /** The classic problem: one trip a vehicle, at the least total cost. */
    public static Instance of(RoadGraphs roads, List<Task> tasks, List<SolverVehicle> vehicles) {
        return new Instance(roads, tasks, vehicles, List.of(), SearchGoal.COST, List.of(), false);
    }
}
