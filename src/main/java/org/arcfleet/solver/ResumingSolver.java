package org.arcfleet.solver;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.NeighbourLists;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.search.FleetSearch;
import org.arcfleet.solver.search.RouteItinerary;
import org.arcfleet.solver.search.construction.StartSolutions;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Solves an instance by changing its previous routes as little as will do.
 *
 * <p>The routes keep their order, and a few loose tasks are put in where they cost least. That needs no preparation of the
 * roads, and takes milliseconds. Only many loose tasks are worth a search. No bound is computed.
 */
public final class ResumingSolver {
    /** Each takes a few searches of the whole map. */
    private static final int MAX_LOOSE_TASKS = 100;

    private ResumingSolver() {}

    /** The budget is spent only if there is a search. */
    public static Solution solve(Instance instance, Budget budget) {
        var tables = new InstanceArrays(instance);
        try (var threads = new WorkThreads(budget.threads())) {
            SearchProblem unprepared = unprepared(tables);
            FleetSolution resumed = StartSolutions.resumed(unprepared);
            if (tables.taskCount() - resumed.served().cardinality() <= MAX_LOOSE_TASKS) {
                return solution(
                        unprepared,
                        new FleetSearch(unprepared, List.of(resumed), budget.withThreads(1), threads).start(),
                        tables);
            }
            return search(tables, budget, threads);
        }
    }

    /** Searches from the previous routes, however few tasks are loose. */
    public static Solution search(Instance instance, Budget budget) {
        try (var threads = new WorkThreads(budget.threads())) {
            return search(new InstanceArrays(instance), budget, threads);
        }
    }

    /** The previous routes with their times, and without the stops that no longer fit. Nothing is put in. */
    public static Solution retime(Instance instance) {
        var tables = new InstanceArrays(instance);
        SearchProblem problem = unprepared(tables);
        return solution(problem, StartSolutions.resumed(problem), tables);
    }

    private static SearchProblem unprepared(InstanceArrays tables) {
        return new SearchProblem(tables, DeadheadTimes.onDemand(tables), NeighbourLists.none(tables));
    }

    private static Solution search(InstanceArrays tables, Budget budget, WorkThreads threads) {
        var junctions = new JunctionGraph(tables.instance().roads());
        Supplier<NeighbourLists> neighbours =
                threads.start(() -> new NeighbourLists(tables, junctions).readyForSearch());
        var problem = new SearchProblem(tables, new DeadheadTimes(tables, junctions), neighbours.get());
        long work = IntStream.range(0, tables.taskCount())
                .mapToLong(tables::leastTime)
                .sum();
        var search = new FleetSearch(problem, List.of(StartSolutions.resumed(problem)), budget, threads);
        return solution(problem, search.run(work, (fraction, best) -> {}), tables);
    }

    private static Solution solution(SearchProblem problem, FleetSolution best, InstanceArrays tables) {
        var served = best.served();
        List<Solution.Left> left = IntStream.range(0, tables.taskCount())
                .filter(task -> !served.get(task))
                .mapToObj(task -> new Solution.Left(task, Solution.Why.NO_ROOM))
                .toList();
        return new Solution(
                RouteItinerary.of(problem, best), left, best.cost(), 0, best.prices.targets(), List.of(), true);
    }
}
