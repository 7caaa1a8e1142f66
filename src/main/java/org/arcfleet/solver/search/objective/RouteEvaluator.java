package org.arcfleet.solver.search.objective;

import java.util.Arrays;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.route.BreakReadiness;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TravelTimer;
import org.jspecify.annotations.Nullable;

/**
 * Walks a route from start to end, and is the judge of whether it keeps every rule and what it amounts to.
 *
 * <p>Moves are chosen on quick estimates. Where those are not exact, a move is kept only after this walk. The times of the
 * last route walked stay readable. It belongs to one thread.
 */
public final class RouteEvaluator {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final TravelTimer clock;
    private long[] done = new long[0];
    private long[] waited = new long[0];
    private long[] spare = new long[0];
    private int breakBefore;

    public RouteEvaluator(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        clock = new TravelTimer(problem);
    }

    public TravelTimer clock() {
        return clock;
    }

    /**
     * Fills in the route's figures.
     *
     * @param prices null to leave affinity out, and to only measure an overload
     * @return whether the route keeps every rule that concerns it alone
     */
    public boolean evaluate(RouteBuffer route, @Nullable CostEvaluator prices, RouteTotals figures) {
        boolean allowed = checkTasks(route, prices, figures);
        if (done.length < route.length()) {
            done = new long[2 * route.length()];
            waited = new long[done.length];
            spare = new long[done.length];
        }
        done[0] = tables.time(route.visit(0));
        breakBefore = InstanceArrays.NONE;
        if (problem.needsSchedule && figures.tasks > 0) {
            return allowed && runClock(route, figures);
        }
        return addUp(route, figures) && allowed;
    }

    /** When the stop at this index is done. */
    public long done(int index) {
        return done[index];
    }

    /** How long the vehicle stands before the stop at this index. */
    public long waited(int index) {
        return waited[index];
    }

    /** How much later the stop at this index could be done within its window. */
    public long spare(int index) {
        return spare[index];
    }

    /** The index of the stop on the way to which the break is taken, or {@link InstanceArrays#NONE}. */
    public int breakBefore() {
        return breakBefore;
    }

    private boolean checkTasks(RouteBuffer route, @Nullable CostEvaluator prices, RouteTotals figures) {
        int vehicle = route.vehicle();
        long capacity = problem.capacity(vehicle);
        long load = 0;
        int stage = 0;
        int product = InstanceArrays.NONE;
        figures.tasks = 0;
        figures.affinity = 0;
        figures.overload = 0;
        for (int index = 1; index < route.length(); index++) {
            int task = tables.taskOf(route.visit(index));
            if (task < 0) {
                figures.overload += Math.max(0, load - capacity);
                load = 0;
                product = InstanceArrays.NONE;
                continue;
            }
            if (problem.hasProducts) {
                if (product != InstanceArrays.NONE && product != tables.product(task)) {
                    return false;
                }
                product = tables.product(task);
                capacity = problem.capacityFor(vehicle, task);
            }
            load += tables.demand(task);
            if (tables.stage(task) < stage || (problem.hasTies && !tables.mayServe(vehicle, task))) {
                return false;
            }
            stage = tables.stage(task);
            figures.tasks++;
            figures.affinity += prices == null ? 0 : prices.affinity(task, vehicle);
        }
        return figures.overload == 0 || prices == null || prices.allowsOverload();
    }

    /** Without a clock, only an idle route can have a finish worth setting, and that is 0. */
    private boolean addUp(RouteBuffer route, RouteTotals figures) {
        long time = tables.time(route.visit(0));
        boolean connected = true;
        for (int index = 1; index < route.length(); index++) {
            connected &= route.gap(index) != Distances.NO_PATH;
            time += route.gap(index) + tables.time(route.visit(index));
        }
        if (problem.needsSchedule) {
            Arrays.fill(figures.finish, 0);
            done[1] = time;
            waited[1] = 0;
            spare[1] = TimeWindows.NEVER;
        }
        figures.busy = time;
        figures.end = time;
        figures.waiting = 0;
        return figures.tasks == 0 || (connected && time <= problem.shift(route.vehicle()));
    }

    private boolean runClock(RouteBuffer route, RouteTotals figures) {
        int vehicle = route.vehicle();
        SolverVehicle.BreakWindow rest = tables.vehicle(vehicle).rest();
        long breakUndecidedUntil = rest == null ? Long.MAX_VALUE : rest.earliest();
        long shift = problem.shift(vehicle);
        long now = tables.time(route.visit(0));
        long resting = 0;
        figures.waiting = 0;
        Arrays.fill(figures.finish, 0);
        for (int index = 1; index < route.length(); index++) {
            int visit = route.visit(index);
            long wait = 0;
            if (index == breakBefore && rest != null) {
                wait = Math.max(0, rest.earliest() - now);
                resting = rest.length();
                now += wait + resting;
            }
            long arrival = clock.arrival(vehicle, route.visit(index - 1), visit, route.gap(index), now);
            long completion = clock.completion(vehicle, visit, arrival);
            if (rest != null && completion > breakUndecidedUntil) {
                breakUndecidedUntil = Long.MAX_VALUE;
                if (!placeBreak(route, rest, index--, now)) {
                    return false;
                }
                continue;
            }
            now = completion;
            if (now > shift) {
                return false;
            }
            done[index] = now;
            waited[index] = wait + clock.began() - arrival;
            spare[index] = clock.windowCloses() - now;
            figures.waiting += waited[index];
            if (tables.taskOf(visit) >= 0) {
                figures.finish[tables.stage(tables.taskOf(visit))] = now;
            }
        }
        for (int stage = 1; stage < figures.finish.length; stage++) {
            figures.finish[stage] = Math.max(figures.finish[stage], figures.finish[stage - 1]);
        }
        figures.end = now;
        figures.busy = now - resting - figures.waiting;
        return true;
    }

    /**
     * Only the stops within the break's window have a say in where it goes. Before the window opens, a later place is never
     * worse, so the choice begins at the first stop that would end after that.
     */
    private boolean placeBreak(RouteBuffer route, SolverVehicle.BreakWindow rest, int first, long departure) {
        BreakReadiness ready = BreakReadiness.at(departure);
        for (int index = first; index < route.length() && ready.unrested() < TimeWindows.NEVER; index++) {
            ready = ready.after(
                    clock,
                    rest,
                    route.vehicle(),
                    route.visit(index - 1),
                    route.visit(index),
                    route.gap(index),
                    index,
                    problem.goal.finish());
        }
        breakBefore = ready.bestBreak();
        return ready.earliest() < TimeWindows.NEVER;
    }
}
