package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;

/** The best routes that one thread has passed through with no overload, or else those it began with. Only routes that have changed since are copied. */
final class BestRoutesSeen {
    private static final long ANY_WILL_DO = Long.MIN_VALUE / 2;

    private final WorkingRoutes routes;
    private final int[][] best;
    private final IntArrayList changed = new IntArrayList();
    private final boolean[] isChanged;
    private long overload;
    private long priceAboveBest;
    private boolean servesMore;

    BestRoutesSeen(InstanceArrays tables, WorkingRoutes routes) {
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
        if (overload == 0 && (servesMore || priceAboveBest < 0)) {
            priceAboveBest = 0;
            while (!changed.isEmpty()) {
                int vehicle = changed.popInt();
                isChanged[vehicle] = false;
                best[vehicle] = routes.route(vehicle);
            }
        }
    }
}
