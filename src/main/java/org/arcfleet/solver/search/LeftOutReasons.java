package org.arcfleet.solver.search;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.search.construction.RouteBuilder;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;

/** Tells why a task did not fit, by whether any vehicle could serve it if it had nothing else to do. */
public final class LeftOutReasons {
    private LeftOutReasons() {}

    public static List<Solution.Left> of(SearchProblem problem, FleetSolution candidate) {
        var evaluator = new RouteEvaluator(problem);
        BitSet served = candidate.served();
        return IntStream.range(0, problem.tables.taskCount())
                .filter(task -> !served.get(task))
                .mapToObj(task -> new Solution.Left(task, why(problem, evaluator, task)))
                .toList();
    }

    private static Solution.Why why(SearchProblem problem, RouteEvaluator evaluator, int task) {
        InstanceArrays tables = problem.tables;
        Solution.Why why = Solution.Why.TOO_FAR;

        for (int vehicle = 0; vehicle < tables.vehicleCount(); vehicle++) {
            if (problem.kind(vehicle) != vehicle || !tables.mayServe(vehicle, task)) {
                continue;
            }
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                var alone = new RouteBuilder(problem, evaluator, vehicle);
                if (alone.add(visit, InstanceArrays.NONE, problem.shift(vehicle)) == RouteBuilder.AddResult.ADDED) {
                    return Solution.Why.NO_ROOM;
                }
                long roundTrip = (long) problem.deadheads.between(vehicle, tables.startVisit(vehicle), visit)
                        + tables.time(visit)
                        + problem.deadheads.between(vehicle, visit, tables.firstEnd(vehicle));
                if (problem.hasWindows
                        && evaluator.timer().travel().drive(vehicle, 0, roundTrip) <= problem.shift(vehicle)) {
                    why = Solution.Why.OUT_OF_HOURS;
                }
            }
        }
        return why;
    }
}
