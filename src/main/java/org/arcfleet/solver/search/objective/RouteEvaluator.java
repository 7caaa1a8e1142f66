package org.arcfleet.solver.search.objective;

import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.constraints.RouteRules;
import org.arcfleet.solver.search.constraints.RuleSummaries;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.shape.ShapeEvaluator;
import org.arcfleet.solver.search.timing.RouteTimer;
import org.arcfleet.solver.search.timing.TimedStretch;
import org.jspecify.annotations.Nullable;

/**
 * Walks a route from start to end, and says whether it keeps every rule and what it amounts to. It belongs to one thread,
 * and holds that thread's rules and timer.
 */
public final class RouteEvaluator {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RouteRules rules;
    private final RouteTimer timer;
    private final ShapeEvaluator shape;
    private final RuleSummaries overload;
    private final RuleSummaries strictRules;
    private final TimedStretch whole;
    private final List<TimedStretch> asOneStretch;

    public RouteEvaluator(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        rules = new RouteRules(problem);
        timer = new RouteTimer(problem);
        shape = new ShapeEvaluator(problem);
        overload = rules.newOverloadSummary();
        strictRules = rules.newStrictSummary();
        whole = new TimedStretch(problem);
        asOneStretch = List.of(whole);
    }

    public RouteRules rules() {
        return rules;
    }

    public ShapeEvaluator shape() {
        return shape;
    }

    public RouteTimer timer() {
        return timer;
    }

    /**
     * Fills in the route's figures.
     *
     * @param prices null to leave affinity out, and to only measure an overload
     * @return whether the route keeps every rule that concerns it alone
     */
    public boolean evaluate(RouteBuffer route, @Nullable CostEvaluator prices, RouteTotals figures) {
        return judge(route, addUp(route, prices, figures), prices, figures);
    }

    /** The same for a route that has the tasks of another in a new order, and so has its affinity. */
    public boolean evaluateReordered(RouteBuffer route, RouteTotals before, CostEvaluator prices, RouteTotals figures) {
        boolean connected = addUp(route, null, figures);
        figures.affinity = before.affinity;
        return judge(route, connected, prices, figures);
    }

    private boolean judge(RouteBuffer route, boolean connected, @Nullable CostEvaluator prices, RouteTotals figures) {
        figures.overload = problem.capacityBinds ? overload.of(route).violation() : 0;
        if (figures.tasks == 0) {
            return true;
        }
        if (!connected
                || (figures.overload > 0 && prices != null && !prices.allowsOverload())
                || strictRules.of(route).violation() > 0) {
            return false;
        }
        if (!problem.needsSchedule) {
            return figures.end <= problem.shift(route.vehicle());
        }
        whole.reset(route);
        return timer.time(route.vehicle(), asOneStretch, figures);
    }

    /** The times of the stops of the last route, if it had tasks and needed a schedule. */
    public TimedStretch times() {
        return whole;
    }

    /** The figures of a route with no clock. Tells whether there is a way from each stop to the next. */
    private boolean addUp(RouteBuffer route, @Nullable CostEvaluator prices, RouteTotals figures) {
        long time = tables.time(route.visit(0));
        long affinity = 0;
        int tasks = 0;
        boolean connected = true;
        for (int index = 1; index < route.length(); index++) {
            int task = tables.taskOf(route.visit(index));
            connected &= route.gap(index) != Distances.NO_PATH;
            time += route.gap(index) + tables.time(route.visit(index));
            if (task >= 0) {
                tasks++;
                affinity += prices == null ? 0 : prices.affinity(task, route.vehicle());
            }
        }
        figures.tasks = tasks;
        figures.affinity = affinity;
        figures.setUntimed(time);
        return connected;
    }
}
