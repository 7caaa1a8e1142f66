package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.formats.DeliveredStop;
import org.arcfleet.solver.model.RouteStop;

/**
 * Solves a small instance to a proof, or as near as the budget allows: the fleet search first, then branch, cut and price.
 *
 * <p>It takes like vehicles on closed routes from one depot, and tasks with a demand and at most one window. The cost is
 * that of driving and working. Waiting is free.
 */
public final class ColumnGeneration {
    /** Also the most {@link DemandParts}. Each round works on all arcs, whose number grows with the square of this. */
    public static final int MOST_TASKS = 200;

    /**
     * How it ended.
     *
     * @param routes the tasks of each route in use; none if no solution was found
     * @param lowerBound {@link #NO_SOLUTION} if it is proven that there is none
     * @param leftOut if no solution was found, the tasks for which the search had no room
     */
    public record ProvenRoutes(List<List<DeliveredStop>> routes, long lowerBound, List<Integer> leftOut) {
        public static final long NO_SOLUTION = Long.MAX_VALUE;
    }

    private ColumnGeneration() {}

    /** Progress reports name a cost in the given words. */
    public static ProvenRoutes solve(
            DemandParts parts, Budget budget, ProgressListener progress, LongFunction<String> costInWords) {
        if (parts.count() == 0) {
            return new ProvenRoutes(List.of(), 0, List.of());
        }
        var routing = new NodeRouting(parts);
        double share = StartingColumns.share(parts);
        StartingColumns start = StartingColumns.of(
                parts,
                routing,
                budget,
                (fraction, status) -> progress.report(share * fraction, "searching for first routes"));
        var incumbent = new BestColumns(routing);
        incumbent.offer(start.routes());

        progress.report(share, "generating columns");
        long began = System.nanoTime();
        long bound = new BranchAndPrice(routing, incumbent, budget)
                .solve(
                        start.routes(),
                        start.lowerBound(),
                        soFar -> progress.report(
                                fraction(budget, began, share),
                                (incumbent.routes().isEmpty()
                                                ? ""
                                                : "best " + costInWords.apply(incumbent.cost()) + ", ")
                                        + "bound " + costInWords.apply(soFar)));
        if (incumbent.routes().isEmpty()) {
            return new ProvenRoutes(
                    List.of(), bound < incumbent.cost() ? bound : ProvenRoutes.NO_SOLUTION, start.leftOut());
        }
        List<List<DeliveredStop>> routes = incumbent.routes().stream()
                .map(route -> deliveries(route, routing))
                .toList();
        return new ProvenRoutes(routes, bound, List.of());
    }

    private static double fraction(Budget budget, long began, double share) {
        double spent = (double) (System.nanoTime() - began) / (double) Math.max(1, budget.deadlineNanos() - began);
        return share + (budget.isTimed() ? (1 - share) * Math.min(1, spent) : 0);
    }

    private static List<DeliveredStop> deliveries(RouteColumn route, NodeRouting routing) {
        List<DeliveredStop> deliveries = new ArrayList<>();
        int last = NodeRouting.DEPOT;
        for (int node : route.nodes()) {
            DemandParts.DemandPart part = routing.part(routing.task(node));
            long before = routing.goesOn(last, node)
                    ? deliveries.remove(deliveries.size() - 1).amount()
                    : 0;
            deliveries.add(new DeliveredStop(new RouteStop(part.task(), routing.way(node)), before + part.demand()));
            last = node;
        }
        return deliveries;
    }
}
