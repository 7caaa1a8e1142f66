package org.arcfleet.solver.rounds;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.solver.ResumingSolver;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;

/** Searches some loops as the routes of an ordinary instance, in which a vehicle's shift is the longest that its round may take. */
final class LoopSolver {
    /** A task on a loop of a shorter cycle is served more often than need be, which counts as this share of its time. */
    private static final double OFF_CYCLE = 0.5;

    private final RoundsProblem problem;
    private final LoopFleet fleet;
    private final Map<Integer, LoopKind> kindOf;
    private final List<LoopKind> kinds;
    private final Budget budget;
    private final ToLongFunction<CrewLoop> limit;

    LoopSolver(
            RoundsProblem problem,
            LoopFleet fleet,
            Map<Integer, LoopKind> kindOf,
            Budget budget,
            ToLongFunction<CrewLoop> limit) {
        this.problem = problem;
        this.fleet = fleet;
        this.kindOf = kindOf;
        this.budget = budget;
        this.limit = limit;
        kinds = LoopKind.among(kindOf);
    }

    static Solution retime(Instance instance, Budget unused) {
        return ResumingSolver.retime(instance);
    }

    static Solution search(Instance instance, Budget budget) {
        return Solver.solve(instance, budget, ProgressListener.SILENT, Long::toString);
    }

    boolean mayServe(CrewLoop loop, int task) {
        return loop.kind().takes(kindOf.getOrDefault(task, loop.kind())) && problem.mayServe(loop.team(), task);
    }

    /** The loops that have any of these tasks after a search from where they are. */
    List<CrewLoop> solve(
            List<CrewLoop> loops,
            Collection<Integer> tasks,
            LoopObjective aim,
            BiFunction<Instance, Budget, Solution> solver,
            double share) {
        SortedMap<Integer, Task> work = new TreeMap<>();
        tasks.stream()
                .filter(task -> loops.stream().anyMatch(loop -> mayServe(loop, task)))
                .forEach(task -> work.put(task, atAnyTime(task)));
        if (work.isEmpty()) {
            return List.of();
        }
        RoadGraphs roads = problem.instance().roads();
        var goal = new SearchGoal(
                        false,
                        aim.balance,
                        0,
                        0,
                        kinds.size() > 1 && aim != LoopObjective.SQUEEZED ? OFF_CYCLE : 0,
                        true)
                .with(
                        PriorityTargets.NONE,
                        aim == LoopObjective.SQUEEZED
                                ? ShapePrices.NONE
                                : problem.instance().goal().shape());
        var part = new InstancePart(
                roads.withHours(Map.of(), roads.traffic().atItsSlowest()),
                problem.instance().reloads().stream()
                        .map(reload -> reload.during(TimeWindows.ALWAYS))
                        .toList(),
                work,
                loops.stream()
                        .map(loop -> new InstancePart.PartVehicle(
                                vehicleOf(loop, aim, problem.usesLoad(work.values())),
                                task -> mayServe(loop, task),
                                loop.stops()))
                        .toList(),
                goal);
        Solution solution = part.inWhole(solver.apply(part.instance, BudgetShares.share(budget, share)));
        return IntStream.range(0, loops.size())
                .mapToObj(index -> loops.get(index).driving(solution.routes().get(index)))
                .filter(loop -> !loop.tasks().isEmpty())
                .toList();
    }

    /** The first round keeps to a strict order of priorities. In a repair the loops have their order already. */
    private Task atAnyTime(int lead) {
        Task task = problem.forTeam(lead);
        return task.with(task.visits().stream()
                        .map(visit -> visit.steadyUntil(problem.horizon()))
                        .toList())
                .ranked(kinds.indexOf(kindOf.get(lead)), problem.isRepair() ? 0 : task.stage());
    }

    /** Using it at all counts as a whole round, and as more if it is a spare or is wanted elsewhere. */
    private SolverVehicle vehicleOf(CrewLoop loop, LoopObjective aim, boolean loaded) {
        long longest = limit.applyAsLong(loop);
        long rounds = loop.spare() ? 3 : loop.team().stream().anyMatch(fleet::isIndispensable) ? 2 : 1;
        SolverVehicle team = fleet.asOne(loop.team(), loaded, new TimeSpan(0, longest));
        return team.with(aim.shift(longest), aim.duty(longest, kinds.indexOf(loop.kind())))
                .endingAt(team.ends().stream()
                        .map(end -> end.hours().isEmpty() ? end : end.during(TimeWindows.ALWAYS))
                        .toList())
                .costing(loop.kind().repeats() ? rounds * longest + (loop.spare() ? 0 : team.fixedCost()) : 0);
    }
}
