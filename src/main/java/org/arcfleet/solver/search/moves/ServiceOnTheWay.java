package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.route.IndexedRoute;
import org.arcfleet.solver.search.route.PassedTasks;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Lets a vehicle serve its own streets the first time that it drives along them. It then drives along them again where it
 * used to serve them, so the route stays much the same.
 */
public final class ServiceOnTheWay {
    private final InstanceArrays tables;
    private final IndexedRoutes sequences;
    private final PassedTasks passed;

    public ServiceOnTheWay(SearchProblem problem, IndexedRoutes sequences) {
        this.sequences = sequences;
        tables = problem.tables;
        passed = new PassedTasks(problem);
    }

    /** Makes each such change to the vehicle's route that keeps the rules and is worth its price. */
    public void improve(int vehicle, CostEvaluator prices) {
        IndexedRoute route = sequences.of(vehicle);
        for (int index = 1; index < route.last(); index++) {
            int next = index;
            IntArrayList visits = passed.between(
                    vehicle,
                    route.visit(index - 1),
                    route.visit(index),
                    task -> sequences.isRouted(task)
                            && sequences.routeOf(task).vehicle == vehicle
                            && sequences.indexOf(task) > next);
            // All at once lift the blade less often. Failing that, the first alone; the rest then lie on the next
            // deadhead.
            if (!visits.isEmpty() && !serveBefore(route, index, visits.toIntArray(), prices)) {
                for (int i = 0; visits.size() > 1 && i < visits.size(); i++) {
                    if (serveBefore(route, index, new int[] {visits.getInt(i)}, prices)) {
                        break;
                    }
                }
            }
        }
    }

    private boolean serveBefore(IndexedRoute route, int index, int[] visits, CostEvaluator prices) {
        var tasks = new IntArrayList();
        var stops = new IntArrayList(Arrays.copyOf(route.route().toRoute(), index));
        long worth = 0;
        for (int visit : visits) {
            if (!tasks.contains(tables.taskOf(visit))) {
                tasks.add(tables.taskOf(visit));
                stops.add(visit);
                worth += prices.tariff().passedOver(tables.taskOf(visit));
            }
        }
        for (int later = index; later <= route.last(); later++) {
            if (!tasks.contains(route.taskAt(later))) {
                stops.add(route.visit(later));
            }
        }
        return sequences.change(route.vehicle, stops.toIntArray(), worth);
    }
}
