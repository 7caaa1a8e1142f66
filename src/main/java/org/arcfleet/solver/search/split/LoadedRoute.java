package org.arcfleet.solver.search.split;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.timing.TimedStretch;
import org.arcfleet.solver.search.timing.TravelTimer;
import org.jspecify.annotations.Nullable;

/** A route whose stops each have a load of their own, so that a task can be on several trips. It keeps every rule, and never changes. */
final class LoadedRoute {
    final int vehicle;
    final int[] visits;
    final long[] loads;
    final long price;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final int[] gaps;
    private final long[] done;

    /** For each stop, how much later the vehicle could arrive without missing a window or the end of its shift. */
    private final long[] tolerance;

    /**
     * Where a task could go.
     *
     * @param index of the stop that would follow it
     * @param reload for a trip of its own, the reload that parts it from the trip beside it; otherwise {@link InstanceArrays#NONE}
     */
    record InsertionPlace(int vehicle, int index, int visit, int reload, long time, long room) {}

    private LoadedRoute(
            SearchProblem problem,
            RouteBuffer route,
            long[] loads,
            RouteEvaluator schedule,
            RouteTotals figures,
            long price) {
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
        long timeLeft = problem.shift(vehicle) - figures.end;
        TimedStretch times = schedule.times();
        for (int index = 1; index < visits.length; index++) {
            gaps[index] = route.gap(index);
            done[index] = clocked ? times.done(index) : 0;
            tolerance[index] =
                    clocked ? Math.min(times.tolerance(index), times.waitingAhead(index) + timeLeft) : timeLeft;
        }
        done[0] = tables.time(visits[0]);
    }

    /** Null if the route breaks a rule. The loads are taken to fit. */
    static @Nullable LoadedRoute of(
            SearchProblem problem,
            RouteEvaluator schedule,
            CostEvaluator prices,
            int vehicle,
            int[] visits,
            long[] loads) {
        RouteBuffer route = new RouteBuffer(problem).set(vehicle, visits);
        var figures = new RouteTotals(problem.tables);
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
    LoadedRoute without(BitSet tasks, RouteEvaluator schedule, CostEvaluator prices) {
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
    LoadedRoute with(InsertionPlace place, long load, RouteEvaluator schedule, CostEvaluator prices) {
        var more = new IntArrayList(visits);
        var moreLoads = new LongArrayList(loads);
        more.add(place.index, place.visit);
        moreLoads.add(place.index, load);
        if (place.reload != InstanceArrays.NONE) {
            int at = place.index == 1 ? 2 : place.index;
            more.add(at, place.reload);
            moreLoads.add(at, 0);
        }
        return of(problem, schedule, prices, vehicle, more.toIntArray(), moreLoads.toLongArray());
    }

    /** Adds the best place for the task on each trip that has room and does not serve it yet, and the best on a new trip. */
    void addPlaces(int task, TravelTimer clock, List<InsertionPlace> places) {
        long capacity = problem.capacityFor(vehicle, task);
        InsertionPlace alone = visits.length == 2 ? null : onNewTrip(task, 1, capacity, clock, null);
        for (int from = 1, to; from < visits.length; from = to + 1) {
            long room = capacity;
            for (to = from; tables.taskOf(visits[to]) >= 0; to++) {
                int other = tables.taskOf(visits[to]);
                room -= other == task || tables.product(other) != tables.product(task)
                        ? room
                        : Math.min(room, loads[to]);
            }
            InsertionPlace best = null;
            for (int index = from; room > 0 && index <= to; index++) {
                best = cheaper(task, index, InstanceArrays.NONE, room, clock, best);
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

    private @Nullable InsertionPlace onNewTrip(
            int task, int index, long capacity, TravelTimer clock, @Nullable InsertionPlace toBeat) {
        InsertionPlace best = toBeat;
        for (int reload = tables.firstReload(); reload < tables.reloadsEnd(); reload++) {
            best = cheaper(task, index, reload, capacity, clock, best);
        }
        return best;
    }

    /** A reload comes before the task, except at the start of the route. */
    private @Nullable InsertionPlace cheaper(
            int task, int index, int reload, long room, TravelTimer clock, @Nullable InsertionPlace toBeat) {
        if (stage(index - 1, 0) > tables.stage(task) || stage(index, tables.stageCount()) < tables.stage(task)) {
            return toBeat;
        }
        InsertionPlace best = toBeat;
        for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
            long approach = way(visits[index - 1], index == 1 ? InstanceArrays.NONE : reload, visit);
            long onward = way(visit, index == 1 ? reload : InstanceArrays.NONE, visits[index]) - gaps[index];
            long time = approach + tables.time(visit) + onward;
            long fixed = visits.length == 2 ? tables.vehicle(vehicle).fixedCost() + done[0] : 0;
            if (time < Distances.NO_PATH / 2 && (best == null || time + fixed < best.time)) {
                long served = clock.completion(vehicle, visit, clock.drive(vehicle, done[index - 1], approach));
                if (served + onward - done[index - 1] <= tolerance[index]) {
                    best = new InsertionPlace(vehicle, index, visit, reload, time + fixed, room);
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
        return reload == InstanceArrays.NONE
                ? problem.deadheads.between(vehicle, from, to)
                : way(from, InstanceArrays.NONE, reload) + tables.time(reload) + way(reload, InstanceArrays.NONE, to);
    }
}
