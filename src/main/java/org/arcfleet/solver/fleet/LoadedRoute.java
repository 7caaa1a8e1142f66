package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import org.arcfleet.solver.graph.Distances;
import org.arcfleet.solver.model.Tables;
import org.jspecify.annotations.Nullable;

/** A route whose stops each have a load of their own, so that a task can be on several trips. It keeps every rule, and never changes. */
final class LoadedRoute {
    final int vehicle;
    final int[] visits;
    final long[] loads;
    final long price;

    private final Problem problem;
    private final Tables tables;
    private final int[] gaps;
    private final long[] done;

    /** For each stop, how much later the vehicle could arrive without missing a window or the end of its shift. */
    private final long[] tolerance;

    /**
     * Where a task could go.
     *
     * @param index of the stop that would follow it
     * @param reload for a trip of its own, the reload that parts it from the trip beside it; otherwise {@link Tables#NONE}
     */
    record Place(int vehicle, int index, int visit, int reload, long time, long room) {}

    private LoadedRoute(Problem problem, Draft route, long[] loads, Schedule schedule, Figures figures, long price) {
        this.problem = problem;
        this.loads = loads;
        this.price = price;
        tables = problem.tables;
        vehicle = route.vehicle();
        visits = route.toRoute();
        gaps = new int[visits.length];
        done = new long[visits.length];
        tolerance = new long[visits.length];
        boolean clocked = problem.needsSchedule && figures.tasks > 0;
        long tolerated = problem.shift(vehicle) - figures.end;
        for (int index = visits.length - 1; index > 0; index--) {
            gaps[index] = route.gap(index);
            done[index] = clocked ? schedule.done(index) : 0;
            tolerated = clocked ? schedule.waited(index) + Math.min(tolerated, schedule.spare(index)) : tolerated;
            tolerance[index] = tolerated;
        }
        done[0] = schedule.done(0);
    }

    /** Null if the route breaks a rule. The loads are taken to fit. */
    static @Nullable LoadedRoute of(
            Problem problem, Schedule schedule, Prices prices, int vehicle, int[] visits, long[] loads) {
        Draft route = new Draft(problem).set(vehicle, visits);
        var figures = new Figures(problem.tables.stageCount());
        if (!schedule.evaluate(route, null, figures)) {
            return null;
        }
        figures.overload = 0;
        for (int visit : visits) {
            int task = problem.tables.taskOf(visit);
            figures.affinity += task < 0 ? 0 : prices.affinity(task, vehicle);
        }
        return new LoadedRoute(problem, route, loads, schedule, figures, prices.of(vehicle, figures));
    }

    boolean serves(BitSet tasks) {
        for (int visit : visits) {
            if (tables.taskOf(visit) >= 0 && tasks.get(tables.taskOf(visit))) {
                return true;
            }
        }
        return false;
    }

    /** Without any part of these tasks, and without the trips that are then empty. */
    @Nullable
    LoadedRoute without(BitSet tasks, Schedule schedule, Prices prices) {
        var kept = new IntArrayList();
        var keptLoads = new LongArrayList();
        for (int index = 0; index < visits.length; index++) {
            int task = tables.taskOf(visits[index]);
            if (index == visits.length - 1 && tables.isReload(kept.topInt())) {
                kept.popInt();
                keptLoads.popLong();
            }
            if (task >= 0 ? !tasks.get(task) : !tables.isReload(visits[index]) || tables.taskOf(kept.topInt()) >= 0) {
                kept.add(visits[index]);
                keptLoads.add(loads[index]);
            }
        }
        return of(problem, schedule, prices, vehicle, kept.toIntArray(), keptLoads.toLongArray());
    }

    @Nullable
    LoadedRoute with(Place place, long load, Schedule schedule, Prices prices) {
        var more = new IntArrayList(visits);
        var moreLoads = new LongArrayList(loads);
        more.add(place.index, place.visit);
        moreLoads.add(place.index, load);
        if (place.reload != Tables.NONE) {
            int at = place.index == 1 ? 2 : place.index;
            more.add(at, place.reload);
            moreLoads.add(at, 0);
        }
        return of(problem, schedule, prices, vehicle, more.toIntArray(), moreLoads.toLongArray());
    }

    /** Adds the best place for the task on each trip that has room and does not serve it yet, and the best on a new trip. */
    void addPlaces(int task, Clock clock, List<Place> places) {
        long capacity = problem.capacityFor(vehicle, task);
        Place alone = visits.length == 2 ? null : onNewTrip(task, 1, capacity, clock, null);
        for (int from = 1, to; from < visits.length; from = to + 1) {
            long room = capacity;
            for (to = from; tables.taskOf(visits[to]) >= 0; to++) {
                int other = tables.taskOf(visits[to]);
                room -= other == task || tables.product(other) != tables.product(task)
                        ? room
                        : Math.min(room, loads[to]);
            }
            Place best = null;
            for (int index = from; room > 0 && index <= to; index++) {
                best = cheaper(task, index, Tables.NONE, room, clock, best);
            }
            if (best != null) {
                places.add(best);
            }
            alone = to == from ? alone : onNewTrip(task, to, capacity, clock, alone);
        }
        if (alone != null) {
            places.add(alone);
        }
    }

    private @Nullable Place onNewTrip(int task, int index, long capacity, Clock clock, @Nullable Place toBeat) {
        Place best = toBeat;
        for (int reload = tables.firstReload(); reload < tables.reloadsEnd(); reload++) {
            best = cheaper(task, index, reload, capacity, clock, best);
        }
        return best;
    }

    /** A reload comes before the task, except at the start of the route. */
    private @Nullable Place cheaper(int task, int index, int reload, long room, Clock clock, @Nullable Place toBeat) {
        if (stage(index - 1, 0) > tables.stage(task) || stage(index, tables.stageCount()) < tables.stage(task)) {
            return toBeat;
        }
        Place best = toBeat;
        for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
            long approach = way(visits[index - 1], index == 1 ? Tables.NONE : reload, visit);
            long onward = way(visit, index == 1 ? reload : Tables.NONE, visits[index]) - gaps[index];
            long time = approach + tables.time(visit) + onward;
            long fixed = visits.length == 2 ? tables.vehicle(vehicle).fixedCost() + done[0] : 0;
            if (time < Distances.NO_PATH / 2 && (best == null || time + fixed < best.time)) {
                long served = clock.completion(vehicle, visit, clock.drive(vehicle, done[index - 1], approach));
                if (served + onward - done[index - 1] <= tolerance[index]) {
                    best = new Place(vehicle, index, visit, reload, time + fixed, room);
                }
            }
        }
        return best;
    }

    private int stage(int index, int otherwise) {
        int task = tables.taskOf(visits[index]);
        return task < 0 ? otherwise : tables.stage(task);
    }

    private long way(int from, int reload, int to) {
        return reload == Tables.NONE
                ? problem.deadheads.between(vehicle, from, to)
                : way(from, Tables.NONE, reload) + tables.time(reload) + way(reload, Tables.NONE, to);
    }
}
