package org.arcfleet.solver.search.construction;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;

/** A route builder for each vehicle, which together serve no task twice and split no group. */
final class FleetBuilder {
    private final SearchProblem problem;
    private final RouteEvaluator schedule;
    private final RouteBuilder[] builders;
    private final int[] vehicleOf;

    FleetBuilder(SearchProblem problem) {
        this.problem = problem;
        schedule = new RouteEvaluator(problem);
        builders = new RouteBuilder[problem.tables.vehicleCount()];
        Arrays.setAll(builders, vehicle -> new RouteBuilder(problem, schedule, vehicle));
        vehicleOf = new int[problem.tables.taskCount()];
        Arrays.fill(vehicleOf, InstanceArrays.NONE);
    }

    RouteBuilder route(int vehicle) {
        return builders[vehicle];
    }

    RouteBuilder.AddResult add(int vehicle, int visit) {
        return isFree(vehicle, visit)
                ? note(vehicle, visit, builders[vehicle].add(visit))
                : RouteBuilder.AddResult.UNSUITED;
    }

    /** Adds a task as an earlier route had it: after this reload, if any, and however long the wait. */
    RouteBuilder.AddResult repeat(int vehicle, int reload, int visit) {
        return add(vehicle, visit, reload, problem.shift(vehicle));
    }

    RouteBuilder.AddResult add(int vehicle, int visit, int reload, long patience) {
        return isFree(vehicle, visit)
                ? note(vehicle, visit, builders[vehicle].add(visit, reload, patience))
                : RouteBuilder.AddResult.UNSUITED;
    }

    /** The index at which the vehicle best joins a closed tour. */
    int bestEntry(int vehicle, int[] tour) {
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int index = 0; index < tour.length; index++) {
            int before = tour[(index == 0 ? tour.length : index) - 1];
            long detour = (long) problem.deadheads.between(vehicle, builders[vehicle].lastVisit(), tour[index])
                    + problem.deadheads.between(vehicle, before, problem.tables.firstEnd(vehicle))
                    - problem.deadheads.between(before, tour[index]);
            if (detour < least) {
                least = detour;
                best = index;
            }
        }
        return best;
    }

    FleetSolution finish() {
        int[][] routes = new int[builders.length][];
        Arrays.setAll(routes, vehicle -> builders[vehicle].toRoute());
        return new FleetSolution(problem, schedule, routes, OverloadPrice.FORBIDDEN);
    }

    private boolean isFree(int vehicle, int visit) {
        InstanceArrays tables = problem.tables;
        int task = tables.taskOf(visit);
        for (int other = tables.nextInGroup(task); other != task; other = tables.nextInGroup(other)) {
            if (vehicleOf[other] != InstanceArrays.NONE && vehicleOf[other] != vehicle) {
                return false;
            }
        }
        return vehicleOf[task] == InstanceArrays.NONE;
    }

    private RouteBuilder.AddResult note(int vehicle, int visit, RouteBuilder.AddResult result) {
        if (result == RouteBuilder.AddResult.ADDED) {
            vehicleOf[problem.tables.taskOf(visit)] = vehicle;
        }
        return result;
    }
}
