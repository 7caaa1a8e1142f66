package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** A route that grows at its end, reloads when it must, and can always still finish within every rule. */
final class RouteBuilder {
    /** Stands for no break: it is never due. */
    private static final Vehicle.Break NO_BREAK = new Vehicle.Break(Hours.NEVER, Hours.NEVER, 0);

    /** A task is put off rather than waited for, if the wait is more than this share of the shift. */
    private static final int PATIENCE_DIVISOR = 100;

    private final Problem problem;
    private final Tables tables;
    private final Clock clock;
    private final int vehicle;
    private final Vehicle.Break rest;
    private final IntArrayList visits = new IntArrayList();
    private Readiness ready;
    private long load;
    private int stage;
    private int end;

    /** How an attempt to add a task went. */
    enum Result {
        ADDED,
        /** Not this task, or not now; others may still fit. */
        UNSUITED,
        /** The vehicle has no time or no room left. */
        FULL
    }

    private record Extension(int visit, Readiness ready) {}

    RouteBuilder(Problem problem, Clock clock, int vehicle) {
        this.problem = problem;
        this.clock = clock;
        this.vehicle = vehicle;
        tables = problem.tables;
        Vehicle.Break own = tables.vehicle(vehicle).rest();
        rest = own == null ? NO_BREAK : own;
        visits.add(tables.startVisit(vehicle));
        ready = Readiness.at(tables.time(lastVisit()));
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
    Result add(int visit) {
        return add(visit, Tables.NONE, problem.shift(vehicle) / PATIENCE_DIVISOR);
    }

    /**
     * Adds a task.
     *
     * @param reload the visit by which to reload first, or {@link Tables#NONE} to do so only if need be
     * @param patience the longest that the vehicle will wait for it
     */
    Result add(int visit, int reload, long patience) {
        int task = tables.taskOf(visit);
        long capacity = problem.capacityFor(vehicle, task);
        if (!tables.mayServe(vehicle, task) || tables.stage(task) < stage || tables.demand(task) > capacity) {
            return Result.UNSUITED;
        }
        Extension before = new Extension(lastVisit(), ready);
        boolean reloads = visits.size() > 1 && (reload != Tables.NONE || !hasRoomFor(task));
        if (reloads) {
            before = reload != Tables.NONE ? extend(before, reload) : bestReload(before, visit);
            if (before == null || before.ready().earliest() == Hours.NEVER) {
                return Result.FULL;
            }
        }
        Extension served = extend(before, visit);
        if (waitBetween(before, served) > patience) {
            return Result.UNSUITED;
        }
        Extension finished = bestEnd(served);
        if (finished.ready().earliest() > problem.shift(vehicle)) {
            return Result.FULL;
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
        return Result.ADDED;
    }

    private long waitBetween(Extension before, Extension after) {
        if (after.ready().earliest() == Hours.NEVER) {
            return Hours.NEVER;
        }
        long gap = problem.deadheads.between(vehicle, before.visit(), after.visit());
        long direct = clock.drive(vehicle, before.ready().earliest(), gap + tables.time(after.visit()));
        return tables.isTimed(after.visit()) ? after.ready().earliest() - direct - rest.length() : 0;
    }

    private @Nullable Extension bestReload(Extension from, int next) {
        Extension best = null;
        long soonest = Hours.NEVER;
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
