package org.arcfleet.solver;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arcfleet.solver.fleet.Candidate;
import org.arcfleet.solver.fleet.FleetSearch;
import org.arcfleet.solver.fleet.Itinerary;
import org.arcfleet.solver.fleet.Problem;
import org.arcfleet.solver.fleet.Starts;
import org.arcfleet.solver.model.Deadheads;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Junctions;
import org.arcfleet.solver.model.Neighbours;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Threads;

/**
 * Solves an instance by changing its previous routes as little as will do.
 *
 * <p>The routes keep their order, and a few loose tasks are put in where they cost least. That needs no preparation of the
 * roads, and takes milliseconds. Only many loose tasks are worth a search. No bound is computed.
 */
public final class Resumption {
    /** Each takes a few searches of the whole map. */
    private static final int MAX_LOOSE_TASKS = 100;

    private Resumption() {}

    /** The budget is spent only if there is a search. */
    public static Solution solve(Instance instance, Budget budget) {
        var tables = new Tables(instance);
        try (var threads = new Threads(budget.threads())) {
            var unprepared = new Problem(tables, Deadheads.onDemand(tables), Neighbours.none(tables));
            Candidate resumed = Starts.resumed(unprepared);
            if (tables.taskCount() - resumed.served().cardinality() <= MAX_LOOSE_TASKS) {
                return solution(
                        unprepared,
                        new FleetSearch(unprepared, List.of(resumed), budget.withThreads(1), threads).start(),
                        tables);
            }
            var junctions = new Junctions(instance.roads());
            Supplier<Neighbours> neighbours = threads.start(() -> new Neighbours(tables, junctions));
            var problem = new Problem(tables, new Deadheads(tables, junctions), neighbours.get());
            long work = IntStream.range(0, tables.taskCount())
                    .mapToLong(tables::leastTime)
                    .sum();
            var search = new FleetSearch(problem, List.of(Starts.resumed(problem)), budget, threads);
            return solution(problem, search.run(work, (fraction, best) -> {}), tables);
        }
    }

    private static Solution solution(Problem problem, Candidate best, Tables tables) {
        var served = best.served();
        List<Solution.Left> left = IntStream.range(0, tables.taskCount())
                .filter(task -> !served.get(task))
                .mapToObj(task -> new Solution.Left(task, Solution.Why.NO_ROOM))
                .toList();
        return new Solution(Itinerary.of(problem, best), left, best.cost(), 0, true);
    }
}
