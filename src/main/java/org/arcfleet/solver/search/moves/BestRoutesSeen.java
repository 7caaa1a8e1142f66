package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;

/** The best routes that one thread has passed through with no overload, or else those it began with. Only routes that have changed since are copied. */
final class BestRoutesSeen {
    private static final long ANY_WILL_DO = Long.MIN_VALUE / 2;

    private final WorkingRoutes routes;
    private final int[][] best;
    private final IntArrayList changed = new IntArrayList();
    private final boolean[] isChanged;
    private final boolean byLongest;
    private int[] own = new int[0];
    private long leastLongest;
    private long overload;
    private long priceAboveBest;
    private boolean servesMore;

    BestRoutesSeen(SearchProblem problem, WorkingRoutes routes) {
        InstanceArrays tables = problem.tables;
        byLongest = problem.goal.longest();
        this.routes = routes;
        best = new int[tables.vehicleCount()][];
        isChanged = new boolean[tables.vehicleCount()];
    }

    void reset(int[] vehicles, int[][] allRoutes) {
        overload = 0;
        for (int vehicle : vehicles) {
            best[vehicle] = allRoutes[vehicle];
            overload += routes.figures(vehicle).overload;
        }
        Arrays.fill(isChanged, false);
        changed.clear();
        priceAboveBest = overload == 0 ? 0 : ANY_WILL_DO;
        servesMore = false;
        own = vehicles;
        leastLongest = overload == 0 ? longest() : Long.MAX_VALUE;
    }

    /** 0 unless that is the goal. */
    private long longest() {
        long longest = 0;
        for (int i = 0; byLongest && i < own.length; i++) {
            RouteTotals route = routes.figures(own[i]);
            longest = Math.max(longest, route.tasks == 0 ? 0 : route.end);
        }
        return longest;
    }

    int[] route(int vehicle) {
        return best[vehicle];
    }

    /** Takes note of the move that is about to be kept. */
    void noteMove() {
        priceAboveBest += routes.change();
        overload += routes.overloadChange();
        servesMore = routes.compareLeft() < 0;
        for (int i = 0; i < routes.touched().size(); i++) {
            int vehicle = routes.touched().getInt(i);
            if (!isChanged[vehicle]) {
                isChanged[vehicle] = true;
                changed.add(vehicle);
            }
        }
    }

    void saveIfBest() {
        long longest = longest();
        if (overload == 0 && (servesMore || (longest != leastLongest ? longest < leastLongest : priceAboveBest < 0))) {
            leastLongest = longest;
            priceAboveBest = 0;
            while (!changed.isEmpty()) {
                int vehicle = changed.popInt();
                isChanged[vehicle] = false;
                best[vehicle] = routes.route(vehicle);
            }
        }
    }
}
