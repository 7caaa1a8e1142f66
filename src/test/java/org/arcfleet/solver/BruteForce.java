package org.arcfleet.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.RandomGraphs;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/** Tries every route of every vehicle of a tiny instance: each order, direction, reload, break and end. */
final class BruteForce {
    private static final int RELOAD = -1;

    private final Instance instance;
    private final List<int[][]> distances;

    /** For each vehicle and set of tasks, the least price and the least last finish. */
    private final List<Map<Integer, long[]>> bestBySet = new ArrayList<>();

    /** What is left of each priority, then the price, then the last finish: each the least that there is. */
    record Optimum(List<Long> left, long price, long finish) {}

    private record State(
            int node,
            long time,
            long waited,
            long load,
            int product,
            int stage,
            int served,
            boolean rested,
            long finish,
            RouteOrder order) {}

    /** The last stop, and the price of all departures from the previous order so far. */
    private record RouteOrder(int last, long price) {}

    BruteForce(Instance instance) {
        this.instance = instance;
        distances = instance.roads().graphs().stream().map(RandomGraphs::floyd).toList();
        for (int vehicle = 0; vehicle < instance.vehicles().size(); vehicle++) {
            bestBySet.add(new HashMap<>(Map.of(0, new long[] {0, 0})));
            SolverVehicle own = instance.vehicles().get(vehicle);
            extend(
                    vehicle,
                    new State(own.start(), own.duty().preparation(), 0, 0, 0, 0, 0, false, 0, startOf(vehicle)),
                    false);
        }
    }

    Optimum optimum() {
        Map<Integer, long[]> fleet = Map.of(0, new long[] {0, 0});
        for (Map<Integer, long[]> own : bestBySet) {
            Map<Integer, long[]> more = new HashMap<>();
            fleet.forEach((before, sofar) -> own.forEach((set, route) -> {
                if ((before & set) == 0 && !splitsGroup(before, set)) {
                    keep(more, before | set, sofar[0] + route[0], Math.max(sofar[1], route[1]));
                }
            }));
            fleet = more;
        }
        long[] least =
                fleet.keySet().stream().map(this::left).min(Arrays::compare).orElseThrow();
        List<long[]> ties = fleet.entrySet().stream()
                .filter(entry -> Arrays.equals(left(entry.getKey()), least))
                .map(Map.Entry::getValue)
                .toList();
        return new Optimum(
                Arrays.stream(least).boxed().toList(),
                ties.stream().mapToLong(tie -> tie[0]).min().orElseThrow(),
                ties.stream().mapToLong(tie -> tie[1]).min().orElseThrow());
    }

    /** The same three figures for a solver's answer. */
    Optimum of(Solution solution) {
        int served = 0;
        long price = 0;
        long finish = 0;
        for (int vehicle = 0; vehicle < solution.routes().size(); vehicle++) {
            long now = 0;
            long waited = 0;
            RouteOrder order = startOf(vehicle);
            for (Solution.RouteEvent event : solution.routes().get(vehicle)) {
                waited += event instanceof Solution.Wait ? event.end() - now : 0;
                price += event instanceof Solution.Wait || event instanceof Solution.Rest ? 0 : event.end() - now;
                now = event.end();
                if (event instanceof Solution.AtStop at) {
                    order = then(
                            order, Math.max(RELOAD, at.stop().task()), at.stop().visit());
                }
                if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                    served |= 1 << work.stop().task();
                    finish = Math.max(finish, now);
                    price += moveCost(work.stop().task(), vehicle);
                }
            }
            price += now == 0
                    ? 0
                    : waited / 2
                            + order.price
                            + instance.vehicles().get(vehicle).fixedCost();
        }
        return new Optimum(Arrays.stream(left(served)).boxed().toList(), price, finish);
    }

    /** How far above the optimum's price an answer may be, since it changes a previous route only to save 15 moves' worth. */
    long worthOfKeptRoutes(Solution solution) {
        long worth = 0;
        for (int vehicle = 0; vehicle < instance.previous().size(); vehicle++) {
            List<RouteStop> stops = solution.routes().get(vehicle).stream()
                    .flatMap(event ->
                            event instanceof Solution.AtStop at && at.stop().task() >= 0
                                    ? Stream.of(at.stop())
                                    : Stream.empty())
                    .toList();
            worth += !stops.isEmpty() && stops.equals(instance.previous().get(vehicle))
                    ? 15 * instance.goal().moveCost()
                    : 0;
        }
        return worth;
    }

    private static RouteOrder startOf(int vehicle) {
        return new RouteOrder(RELOAD - 1 - vehicle, 0);
    }

    private RouteOrder then(RouteOrder order, int task, int visit) {
        for (int vehicle = 0; vehicle < instance.previous().size(); vehicle++) {
            int before = startOf(vehicle).last;
            for (RouteStop stop : instance.previous().get(vehicle)) {
                if (stop.task() == task && (stop.visit() != visit || before != order.last)) {
                    return new RouteOrder(task, order.price + instance.goal().moveCost());
                }
                before = stop.task();
            }
        }
        return new RouteOrder(task, order.price);
    }

    private long moveCost(int task, int vehicle) {
        for (int other = 0; other < instance.previous().size(); other++) {
            if (other != vehicle
                    && instance.previous().get(other).stream()
                            .map(RouteStop::task)
                            .anyMatch(t -> t == task)) {
                return instance.goal().moveCost();
            }
        }
        return 0;
    }

    private long[] left(int served) {
        long[] left = new long[3];
        for (int task = 0; task < instance.tasks().size(); task++) {
            Task work = instance.tasks().get(task);
            int least = work.visits().stream().mapToInt(Visit::time).min().orElseThrow();
            left[work.priority()] += (served >> task & 1) == 0 ? 1L + least : 0;
        }
        return left;
    }

    private boolean splitsGroup(int one, int other) {
        List<Task> tasks = instance.tasks();
        for (int a = 0; a < tasks.size(); a++) {
            for (int b = 0; b < tasks.size(); b++) {
                boolean tied = tasks.get(a).group() != Task.ALONE
                        && tasks.get(a).group() == tasks.get(b).group();
                if (tied && (one >> a & 1) == 1 && (other >> b & 1) == 1) {
                    return true;
                }
            }
        }
        return false;
    }

    private static void keep(Map<Integer, long[]> best, int set, long price, long finish) {
        best.merge(set, new long[] {price, finish}, (a, b) -> new long[] {Math.min(a[0], b[0]), Math.min(a[1], b[1])});
    }

    private void extend(int index, State at, boolean afterTask) {
        SolverVehicle vehicle = instance.vehicles().get(index);
        SolverVehicle.BreakWindow rest = vehicle.rest();
        if (at == null || at.time > vehicle.shift()) {
            return;
        }
        if (rest != null && !at.rested && at.time <= rest.latest()) {
            long begins = Math.max(at.time, rest.earliest());
            extend(
                    index,
                    new State(
                            at.node,
                            begins + rest.length(),
                            at.waited + begins - at.time,
                            at.load,
                            at.product,
                            at.stage,
                            at.served,
                            true,
                            at.finish,
                            at.order),
                    afterTask);
        }
        for (int task = 0; task < instance.tasks().size(); task++) {
            Task work = instance.tasks().get(task);
            if ((at.served >> task & 1) == 0
                    && work.stage() >= at.stage
                    && at.load + work.demand() <= vehicle.capacity(work.product())
                    && (at.load == 0 || at.product == work.product())
                    && (work.vehicles() == null || work.vehicles().get(index))) {
                for (Visit visit : work.visits()) {
                    State done = visit(vehicle, at, visit, false, at.load + work.demand());
                    if (done != null) {
                        extend(
                                index,
                                new State(
                                        done.node,
                                        done.time,
                                        done.waited,
                                        done.load,
                                        work.product(),
                                        work.stage(),
                                        at.served | 1 << task,
                                        at.rested,
                                        done.time,
                                        then(at.order, task, work.visits().indexOf(visit))),
                                true);
                    }
                }
            }
        }
        if (afterTask) {
            instance.reloads().forEach(reload -> extend(index, visit(vehicle, at, reload, false, 0), false));
            vehicle.ends().forEach(end -> finish(index, visit(vehicle, at, end, true, 0)));
        }
    }

    private void finish(int index, State end) {
        SolverVehicle vehicle = instance.vehicles().get(index);
        SolverVehicle.BreakWindow rest = vehicle.rest();
        if (end == null || end.time > vehicle.shift() || (rest != null && !end.rested && end.time > rest.latest())) {
            return;
        }
        long price = vehicle.fixedCost()
                + end.time
                - (end.rested ? rest.length() : 0)
                - end.waited
                + end.waited / 2
                + end.order.price;
        for (int task = 0; task < instance.tasks().size(); task++) {
            price += (end.served >> task & 1) * moveCost(task, index);
        }
        keep(bestBySet.get(index), end.served, price, end.finish);
    }

    private State visit(SolverVehicle vehicle, State at, Visit visit, boolean isEnd, long load) {
        int gap = visit.from() == Visit.ANYWHERE ? 0 : distances.get(vehicle.graph())[at.node][visit.from()];
        long arrival = drive(vehicle, at.time, gap);
        TimeWindows hours = visit.hours();
        for (int window = 0; gap != Distances.NO_PATH && window < hours.windowCount(); window++) {
            long begins = Math.max(arrival, hours.opens(window));
            long done = drive(vehicle, begins, isEnd ? 0 : visit.drive()) + visit.dwell();
            if (done <= hours.closes(window)) {
                long leaves = isEnd ? drive(vehicle, done, visit.drive()) : done;
                return new State(
                        visit.to(),
                        leaves,
                        at.waited + begins - arrival,
                        load,
                        at.product,
                        at.stage,
                        at.served,
                        at.rested,
                        at.finish,
                        new RouteOrder(RELOAD, at.order.price));
            }
        }
        return null;
    }

    private long drive(SolverVehicle vehicle, long departure, long time) {
        return instance.roads().traffic().arrival(departure, time, vehicle.speedPercent());
    }
}
