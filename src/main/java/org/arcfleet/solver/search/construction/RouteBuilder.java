package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.route.BreakReadiness;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TravelTimer;
import org.jspecify.annotations.Nullable;

/** A route that grows at its end, reloads when it must, and can always still finish within every rule. */
public final class RouteBuilder {
    /** Stands for no break: it is never due. */
    private static final SolverVehicle.BreakWindow NO_BREAK =
            new SolverVehicle.BreakWindow(TimeWindows.NEVER, TimeWindows.NEVER, 0);

    /** A task is put off rather than waited for, if the wait is more than this share of the shift. */
    private static final int PATIENCE_DIVISOR = 100;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final TravelTimer clock;
    private final int vehicle;
    private final SolverVehicle.BreakWindow rest;
    private final IntArrayList visits = new IntArrayList();
    private BreakReadiness ready;
    private long load;
    private int stage;
    private int end;

    /** How an attempt to add a task went. */
    public enum AddResult {
        ADDED,
        /** Not this task, or not now; others may still fit. */
        UNSUITED,
        /** The vehicle has no time or no room left. */
        FULL
    }

    private record Extension(int visit, BreakReadiness ready) {}

    public RouteBuilder(SearchProblem problem, TravelTimer clock, int vehicle) {
        this.problem = problem;
        this.clock = clock;
        this.vehicle = vehicle;
        tables = problem.tables;
        SolverVehicle.BreakWindow own = tables.vehicle(vehicle).rest();
        rest = own == null ? NO_BREAK : own;
        visits.add(tables.startVisit(vehicle));
        ready = BreakReadiness.at(tables.time(lastVisit()));
        end = tables.firstEnd(vehicle);
    }

    int lastVisit() {
        return visits.topInt();
    }

    long time() {
        return ready.earliest();
    }

    int[] toRoute() {
        int[] route = visits.toArray(new int[visits.size() + 1]);
        route[visits.size()] = end;
        return route;
    }

    /** Whether the task can join the trip that is under way. */
    boolean hasRoomFor(int task) {
        return load + tables.demand(task) <= problem.capacityFor(vehicle, task)
                && (visits.size() == 1 || tables.product(tables.taskOf(lastVisit())) == tables.product(task));
    }

    /** Adds a task, reloading first if it does not fit on the trip. */
    AddResult add(int visit) {
        return add(visit, InstanceArrays.NONE, problem.shift(vehicle) / PATIENCE_DIVISOR);
    }

    /**
     * Adds a task.
     *
     * @param reload the visit by which to reload first, or {@link InstanceArrays#NONE} to do so only if need be
     * @param patience the longest that the vehicle will wait for it
     */
    public AddResult add(int visit, int reload, long patience) {
        int task = tables.taskOf(visit);
        long capacity = problem.capacityFor(vehicle, task);
        if (!tables.mayServe(vehicle, task) || tables.stage(task) < stage || tables.demand(task) > capacity) {
            return AddResult.UNSUITED;
        }
        Extension before = new Extension(lastVisit(), ready);
        boolean reloads = visits.size() > 1 && (reload != InstanceArrays.NONE || !hasRoomFor(task));
        if (reloads) {
            before = reload != InstanceArrays.NONE ? extend(before, reload) : bestReload(before, visit);
            if (before == null || before.ready().earliest() == TimeWindows.NEVER) {
                return AddResult.FULL;
            }
        }
        Extension served = extend(before, visit);
        if (waitBetween(before, served) > patience) {
            return AddResult.UNSUITED;
        }
        Extension finished = bestEnd(served);
        if (finished.ready().earliest() > problem.shift(vehicle)) {
            return AddResult.FULL;
        }
        if (reloads) {
            visits.add(before.visit());
            load = 0;
        }
        visits.add(visit);
        ready = served.ready();
        load += tables.demand(task);
        stage = tables.stage(task);
        end = finished.visit();
        return AddResult.ADDED;
    }

    private long waitBetween(Extension before, Extension after) {
        if (after.ready().earliest() == TimeWindows.NEVER) {
            return TimeWindows.NEVER;
        }
        long gap = problem.deadheads.between(vehicle, before.visit(), after.visit());
        long direct = clock.drive(vehicle, before.ready().earliest(), gap + tables.time(after.visit()));
        return tables.isTimed(after.visit()) ? after.ready().earliest() - direct - rest.length() : 0;
    }

    private @Nullable Extension bestReload(Extension from, int next) {
        Extension best = null;
        long soonest = TimeWindows.NEVER;
        for (int reload = tables.firstReload(); reload < tables.reloadsEnd(); reload++) {
            Extension reloaded = extend(from, reload);
            long onward = reloaded.ready().earliest() + problem.deadheads.between(vehicle, reload, next);
            if (onward < soonest) {
                soonest = onward;
                best = reloaded;
            }
        }
        return best;
    }

    private Extension bestEnd(Extension from) {
        int first = tables.firstEnd(vehicle);
        Extension best = extend(from, first);
        for (int other = first + 1; other < tables.alternativesEnd(first); other++) {
            Extension finished = extend(from, other);
            best = finished.ready().earliest() < best.ready().earliest() ? finished : best;
        }
        return best;
    }

    private Extension extend(Extension from, int visit) {
        int gap = problem.deadheads.between(vehicle, from.visit(), visit);
        return new Extension(visit, from.ready().after(clock, rest, vehicle, from.visit(), visit, gap, 0, false));
    }
}
