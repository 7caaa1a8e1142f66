package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteBuffer;

/**
 * For each stop, when it is done and how much delay it can take, so that an insertion is tested against windows at once.
 *
 * <p>Keeping this exact through every change would take a walk along the route each time. So it is measured now and then,
 * and in between each route only keeps count of the time gained or lost since.
 */
final class TimeSlack {
    private final LinkedRoutes chains;
    private final long[] done;
    private final long[] tolerance;
    private final long[] waitingAhead;
    private final long[] drift;
    private final LongArrayList overwritten = new LongArrayList();

    TimeSlack(LinkedRoutes chains, int vehicleCount) {
        this.chains = chains;
        done = new long[chains.nodeCount()];
        tolerance = new long[chains.nodeCount()];
        waitingAhead = new long[chains.nodeCount()];
        drift = new long[vehicleCount];
    }

    /** Takes the times of the route that the schedule has just walked. */
    void measure(RouteBuffer route, RouteEvaluator schedule) {
        int vehicle = route.vehicle();
        long tolerated = TimeWindows.NEVER;
        long waiting = 0;
        int node = chains.end(vehicle);
        for (int index = route.length() - 1; index > 0; index--) {
            tolerated = schedule.waited(index) + Math.min(tolerated, schedule.spare(index));
            waiting += schedule.waited(index);
            done[node] = schedule.done(index);
            tolerance[node] = tolerated;
            waitingAhead[node] = waiting;
            node = chains.previous(node);
        }
        done[node] = schedule.done(0);
        clearDrift(vehicle);
    }

    void clearDrift(int vehicle) {
        drift[vehicle] = 0;
    }

    void lengthen(int vehicle, long time) {
        drift[vehicle] += time;
    }

    /** Guesses the values of a stop that was inserted since the last measure. */
    void guess(int node, long time) {
        int next = chains.next(node);
        overwritten.add(node);
        overwritten.add(done[node]);
        overwritten.add(tolerance[node]);
        overwritten.add(waitingAhead[node]);
        done[node] = done[chains.previous(node)] + time;
        tolerance[node] = tolerance[next];
        waitingAhead[node] = waitingAhead[next];
    }

    void keepGuesses() {
        overwritten.clear();
    }

    void takeBackGuesses() {
        while (!overwritten.isEmpty()) {
            int node = (int) overwritten.getLong(overwritten.size() - 4);
            waitingAhead[node] = overwritten.popLong();
            tolerance[node] = overwritten.popLong();
            done[node] = overwritten.popLong();
            overwritten.popLong();
        }
    }

    long done(int node) {
        return done[node];
    }

    boolean tolerates(int vehicle, int node, long delay) {
        return drift[vehicle] + delay <= tolerance[node];
    }

    /** The waiting at this stop and after it, which a delay uses up first. */
    long waitingAhead(int node) {
        return waitingAhead[node];
    }
}
