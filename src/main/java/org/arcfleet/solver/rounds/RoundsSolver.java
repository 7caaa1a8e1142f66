package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Solution.RouteEvent;

/** Designs the loops, gives each its rounds, and fits the other tasks in. */
public final class RoundsSolver {
    /** The loops' share of the time, if there are other tasks too. They are driven many times, so their quality counts for more. */
    private static final double LOOP_SHARE = 0.55;

    private static final double LOOP_SHARE_ALONE = 0.9;

    /**
     * The answer. A route makes a stop for each pass.
     *
     * @param vehiclesNeeded the fewest that were found to hold the cycles; 0 if that is not known
     * @param leastVehicles no fewer can hold them; 0 if that is not known
     */
    public record RoundsSolution(Solution solution, List<LoopOutline> loops, int vehiclesNeeded, int leastVehicles) {}

    /** A loop that comes round again: its vehicles, its cycle, and how long a round takes. */
    public record LoopOutline(List<Integer> team, long cycle, long length) {}

    private RoundsSolver() {}

    /** The given solver plans the tasks that need no loop. */
    public static RoundsSolution solve(
            RoundsProblem problem, BiFunction<Instance, Budget, Solution> solver, Budget budget) {
        var fleet = new LoopFleet(problem);
        Map<Integer, LoopKind> kinds = LoopKind.ofTasks(problem);
        var earlier = new EarlierLoops(problem, fleet, kinds);
        boolean alone = problem.oneOffTasks().findAny().isEmpty();
        LoopDesigner.LoopDesign design = new LoopDesigner(
                        problem, fleet, kinds, BudgetShares.share(budget, alone ? LOOP_SHARE_ALONE : LOOP_SHARE))
                .design(earlier.loops());
        List<LoopRounds> rounds = design.loops().stream()
                .map(loop -> new LoopRounds(problem, fleet, loop, earlier.roundUnderWay(loop)))
                .filter(own -> !own.isStranded())
                .toList();
        var oneOff = new SinglePassWork(problem, fleet, rounds);
        Solution others = oneOff.solve(solver, budget);

        Map<Integer, VehicleDay> days = new HashMap<>();
        rounds.forEach(own -> IntStream.range(0, own.days().size())
                .forEach(place ->
                        days.put(own.loop().team().get(place), own.days().get(place))));
        List<List<RouteEvent>> routes = IntStream.range(0, problem.bases().size())
                .mapToObj(
                        vehicle -> days.containsKey(vehicle) ? days.get(vehicle).events() : oneOff.routeOf(vehicle))
                .toList();
        long cost = routes.stream()
                .mapToLong(route -> route.isEmpty() ? 0 : TripTimer.endOf(route))
                .sum();
        return new RoundsSolution(
                new Solution(
                        routes,
                        left(problem, routes, others),
                        cost,
                        0,
                        apartFromLoops(problem, others.targets()),
                        List.of(),
                        others.searched()),
                rounds.stream()
                        .map(LoopRounds::loop)
                        .filter(loop -> loop.kind().repeats())
                        .map(loop -> new LoopOutline(loop.team(), loop.kind().cycle(), loop.length()))
                        .toList(),
                design.vehiclesNeeded(),
                problem.isRepair() ? 0 : CycleBound.leastVehicles(problem, served(routes)));
    }

    private static BitSet served(List<List<RouteEvent>> routes) {
        var served = new BitSet();
        routes.stream()
                .flatMap(route -> Solution.stopsOf(route).stream())
                .mapToInt(RouteStop::task)
                .filter(task -> task >= 0)
                .forEach(served::set);
        return served;
    }

    private static List<Solution.Left> left(RoundsProblem problem, List<List<RouteEvent>> routes, Solution others) {
        Map<Integer, Solution.Why> reasons = new HashMap<>();
        others.unserved().forEach(left -> reasons.put(left.task(), left.why()));
        BitSet served = served(routes);
        List<Solution.Left> left = new ArrayList<>();
        for (int task = 0; task < problem.instance().tasks().size(); task++) {
            if (!served.get(task) && !problem.isServedEnough(task)) {
                left.add(new Solution.Left(task, reasons.getOrDefault(task, Solution.Why.NO_ROOM)));
            }
        }
        return left;
    }

    /** A target that was found for the other tasks alone says nothing of a priority that has loops too. */
    private static PriorityTargets apartFromLoops(RoundsProblem problem, PriorityTargets found) {
        Set<Integer> looped = problem.loopTasks()
                .mapToObj(task -> problem.task(task).priority())
                .collect(Collectors.toSet());
        return new PriorityTargets(IntStream.range(0, found.times().size())
                .mapToObj(priority -> looped.contains(priority) ? PriorityTargets.NO_TARGET : found.of(priority))
                .toList());
    }
}
