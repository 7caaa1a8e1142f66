package org.arcfleet.solver.search;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Puts previous routes back where the search has changed them for too little.
 *
 * <p>Changing a route at all has a price. A move cannot pay that, since many small gains may be worth it together. So it is
 * charged at the end, to each group of routes that have traded tasks among themselves.
 */
final class KeptRoutes {
    private KeptRoutes() {}

    /** The searched solution, but with the start's routes for each group that is not worth its changes. */
    static FleetSolution of(SearchProblem problem, FleetSolution start, FleetSolution searched) {
        var evaluator = new RouteEvaluator(problem);
        FleetSolution kept = searched;
        for (List<Integer> group : tradingGroups(problem.tables, start.routes, searched.routes)) {
            int[][] routes = kept.routes.clone();
            long restored = 0;
            for (int vehicle : group) {
                boolean differs = !Arrays.equals(routes[vehicle], start.routes[vehicle]);
                restored += differs && problem.previous.isRouteOf(vehicle, start.routes[vehicle]) ? 1 : 0;
                routes[vehicle] = start.routes[vehicle];
            }
            if (restored > 0) {
                var back = new FleetSolution(problem, evaluator, routes, OverloadPrice.FORBIDDEN);
                kept = kept.isBetterThan(back, restored * kept.prices.tariff().changedRoute()) ? kept : back;
            }
        }
        return kept;
    }

    private static Collection<List<Integer>> tradingGroups(InstanceArrays tables, int[][] before, int[][] after) {
        // A task stands for all those that must share its vehicle.
        var groups = new DisjointSets(before.length + tables.taskCount());
        for (int[][] routes : List.of(before, after)) {
            for (int vehicle = 0; vehicle < routes.length; vehicle++) {
                for (int visit : routes[vehicle]) {
                    int task = tables.taskOf(visit);
                    if (task >= 0) {
                        groups.merge(vehicle, before.length + task);
                        groups.merge(vehicle, before.length + tables.nextInGroup(task));
                    }
                }
            }
        }
        return IntStream.range(0, before.length)
                .boxed()
                .collect(Collectors.groupingBy(groups::find, TreeMap::new, Collectors.toList()))
                .values();
    }
}
