package org.arcfleet.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.graph.RandomGraphs;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;

/**
 * Every plan of a tiny instance that no other beats, for each set of served tasks. It keeps stages, capacities, shifts and speeds, and
 * leaves out the rules that bounds leave out too, so it has more and better plans than {@link BruteForce}.
 */
final class EveryPlan {
    static final int PRIORITIES = 3;

    private final Instance instance;
    private final SolverVehicle vehicle;
    private final int[][] distance;
    private final Map<Integer, List<Outcome>> routes = new HashMap<>();

    /** The time of all routes, and by priority when it is done. */
    record Outcome(long cost, List<Long> doneBy) {
        static final Outcome IDLE = new Outcome(0, List.of(0L, 0L, 0L));

        boolean isAsGoodAs(Outcome other) {
            return cost <= other.cost
                    && IntStream.range(0, PRIORITIES).allMatch(each -> doneBy.get(each) <= other.doneBy.get(each));
        }

        Outcome beside(Outcome other) {
            return new Outcome(
                    cost + other.cost,
                    IntStream.range(0, PRIORITIES)
                            .mapToObj(each -> Math.max(doneBy.get(each), other.doneBy.get(each)))
                            .toList());
        }
    }

    private EveryPlan(Instance instance, SolverVehicle vehicle) {
        this.instance = instance;
        this.vehicle = vehicle;
        distance = RandomGraphs.floyd(instance.roads().graphs().get(vehicle.graph()));
        keep(routes, 0, Outcome.IDLE);
        serveNext(vehicle.start(), vehicle.duty().preparation(), 0, 0, 0, Outcome.IDLE.doneBy());
    }

    /** By the set of tasks, as bits. */
    static Map<Integer, List<Outcome>> of(Instance instance) {
        Map<Integer, List<Outcome>> fleet = Map.of(0, List.of(Outcome.IDLE));
        for (SolverVehicle vehicle : instance.vehicles()) {
            Map<Integer, List<Outcome>> own = new EveryPlan(instance, vehicle).routes;
            Map<Integer, List<Outcome>> more = new HashMap<>();
            fleet.forEach((before, plans) -> own.forEach((set, routes) -> {
                if ((before & set) == 0) {
                    plans.forEach(plan -> routes.forEach(route -> keep(more, before | set, plan.beside(route))));
                }
            }));
            fleet = more;
        }
        return fleet;
    }

    private static void keep(Map<Integer, List<Outcome>> known, int set, Outcome outcome) {
        List<Outcome> best = known.computeIfAbsent(set, unused -> new ArrayList<>());
        if (best.stream().noneMatch(other -> other.isAsGoodAs(outcome))) {
            best.removeIf(outcome::isAsGoodAs);
            best.add(outcome);
        }
    }

    private void serveNext(int node, long time, long load, int stage, int served, List<Long> doneBy) {
        for (int index = 0; index < instance.tasks().size(); index++) {
            Task task = instance.tasks().get(index);
            if ((served >> index & 1) == 0 && task.stage() >= stage && load + task.demand() <= vehicle.capacity()) {
                for (Visit visit : task.visits()) {
                    long end = after(node, time, visit);
                    List<Long> done = new ArrayList<>(doneBy);
                    if (task.hasTarget()) {
                        done.set(task.priority(), end);
                    }
                    goOn(visit.to(), end, load + task.demand(), task.stage(), served | 1 << index, done);
                }
            }
        }
    }

    private void goOn(int node, long time, long load, int stage, int served, List<Long> doneBy) {
        for (Visit end : vehicle.ends()) {
            if (after(node, time, end) <= vehicle.shift()) {
                keep(routes, served, new Outcome(after(node, time, end), doneBy));
            }
        }
        serveNext(node, time, load, stage, served, doneBy);
        for (Visit reload : instance.reloads()) {
            serveNext(reload.to(), after(node, time, reload), 0, stage, served, doneBy);
        }
    }

    private long after(int node, long time, Visit visit) {
        long gap = visit.from() == Visit.ANYWHERE ? 0 : distance[node][visit.from()];
        return instance.roads().traffic().arrival(time, gap + visit.drive(), vehicle.speedPercent()) + visit.dwell();
    }
}
