package org.arcfleet.solver.search.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.constraints.RouteRules;
import org.arcfleet.solver.search.constraints.RuleSummaries;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.timing.RouteTimer;
import org.arcfleet.solver.search.timing.TimedStretch;
import org.jspecify.annotations.Nullable;

/**
 * Linked routes, cut into short stretches that each have a summary of their time and of the rules.
 *
 * <p>A change spoils only the stretch that it falls in. A route is then judged by summing that one up again and joining
 * it with the others, without a walk along them.
 */
final class RouteStretches {
    /** Longer stretches are fewer to join, but take longer to sum up again. */
    private static final int MAX_STOPS = 24;

    private final SearchProblem problem;
    private final LinkedRoutes chains;
    private final RouteRules rules;
    private final RouteTimer timer;
    private final int maxStops;
    private final RuleSummaries joined;

    /** By node: the stretch that it lay in when its route was last cut, and its index there. */
    private final StretchOfNodes[] stretchOf;

    private final int[] indexOf;

    /** By node, the stretch that it began last, for reuse. */
    private final @Nullable StretchOfNodes[] begunBy;

    private final List<List<StretchOfNodes>> ofRoute = new ArrayList<>();
    private final List<List<TimedStretch>> timesOfRoute = new ArrayList<>();
    private final boolean[] isCut;

    private static final class StretchOfNodes {
        final TimedStretch times;
        final RuleSummaries rules;
        boolean isWhole;
        int lastNode;

        StretchOfNodes(TimedStretch times, RuleSummaries rules) {
            this.times = times;
            this.rules = rules;
        }
    }

    RouteStretches(SearchProblem problem, LinkedRoutes chains, RouteEvaluator evaluator) {
        this.problem = problem;
        this.chains = chains;
        rules = evaluator.rules();
        timer = evaluator.timer();
        // A handful of tasks is cut finely too, so that small cases take the same paths as large ones.
        maxStops = Math.min(MAX_STOPS, 1 + (int) Math.sqrt(problem.tables.taskCount()));
        joined = rules.newUndecidedSummary();
        int nodes = areNeeded() ? chains.nodeCount() : 0;
        stretchOf = new StretchOfNodes[nodes];
        Arrays.fill(stretchOf, newStretch());
        indexOf = new int[nodes];
        begunBy = new StretchOfNodes[nodes];
        isCut = new boolean[problem.tables.vehicleCount()];
        for (int vehicle = 0; vehicle < isCut.length; vehicle++) {
            ofRoute.add(new ArrayList<>());
            timesOfRoute.add(new ArrayList<>());
        }
    }

    /** Without a clock, and without a rule that needs summaries, running sums say all. */
    boolean areNeeded() {
        return problem.needsSchedule || !joined.hasNoRule();
    }

    void forgetAll() {
        for (StretchOfNodes stretch : begunBy) {
            if (stretch != null) {
                stretch.isWhole = false;
            }
        }
        Arrays.fill(isCut, false);
    }

    /** Takes note that a stop has come or gone, or has another visit or another stop before it. */
    void spoil(int vehicle, int node) {
        stretchOf[node].isWhole = false;
        isCut[vehicle] = false;
    }

    /** Makes the times of a route with tasks exact, unless it breaks a rule about time. Tells whether it keeps those. */
    boolean time(int vehicle, RouteTotals totals) {
        cut(vehicle);
        return timer.time(vehicle, timesOfRoute.get(vehicle), totals);
    }

    /** Whether the route keeps the rules that need summaries. */
    boolean keepsRules(int vehicle) {
        return keepsRulesWith(vehicle, InstanceArrays.NONE, InstanceArrays.NONE, InstanceArrays.NONE);
    }

    /** The same, if one or two visits were put before this stop. */
    boolean keepsRulesWith(int vehicle, int next, int visit, int secondVisit) {
        if (joined.hasNoRule()) {
            return true;
        }
        cut(vehicle);
        joined.clear(vehicle);
        int changed = next == InstanceArrays.NONE ? next : stretchOf[next].lastNode;
        for (StretchOfNodes stretch : ofRoute.get(vehicle)) {
            if (stretch.lastNode != changed) {
                joined.append(stretch.rules);
                continue;
            }
            RouteBuffer stops = stretch.times.stops();
            joined.add(stops, 1, indexOf[next]);
            joined.add(visit);
            if (secondVisit != InstanceArrays.NONE) {
                joined.add(secondVisit);
            }
            joined.add(stops, indexOf[next], stops.length());
        }
        return joined.violation() == 0;
    }

    /** Whether the times that are kept for the stop are from this vehicle's route. */
    boolean lastHeld(int vehicle, int node) {
        RouteBuffer stops = stretchOf[node].times.stops();
        return stops.vehicle() == vehicle
                && indexOf[node] > 0
                && indexOf[node] < stops.length()
                && stops.visit(indexOf[node]) == chains.visit(node);
    }

    /** When the vehicle sets out for this stop, as its route was last timed. */
    long departureFor(int node) {
        return stretchOf[node].times.done(indexOf[node] - 1);
    }

    /** See {@link TimedStretch#tolerance}. */
    long tolerance(int node) {
        return stretchOf[node].times.tolerance(indexOf[node]);
    }

    /** See {@link TimedStretch#waitingAhead}. */
    long waitingAhead(int node) {
        return stretchOf[node].times.waitingAhead(indexOf[node]);
    }

    /** Lists the route's stretches, and makes new ones of the stops that are in none. */
    private void cut(int vehicle) {
        if (isCut[vehicle]) {
            return;
        }
        isCut[vehicle] = true;
        List<StretchOfNodes> stretches = ofRoute.get(vehicle);
        List<TimedStretch> times = timesOfRoute.get(vehicle);
        stretches.clear();
        times.clear();
        for (int last = chains.start(vehicle); last != chains.end(vehicle); ) {
            int first = chains.next(last);
            StretchOfNodes stretch = beginsStretch(first) ? stretchOf[first] : gather(vehicle, first);
            stretches.add(stretch);
            times.add(stretch.times);
            last = stretch.lastNode;
        }
    }

    private boolean beginsStretch(int node) {
        return indexOf[node] == 1 && stretchOf[node].isWhole;
    }

    private StretchOfNodes gather(int vehicle, int first) {
        StretchOfNodes stretch = begunBy[first];
        if (stretch == null) {
            stretch = newStretch();
            begunBy[first] = stretch;
        }
        RouteBuffer stops = stretch.times.stops();
        stops.begin(vehicle);
        stops.add(chains.visit(chains.previous(first)), 0);
        int node = first;
        while (true) {
            stretchOf[node] = stretch;
            indexOf[node] = stops.length();
            stops.add(chains.visit(node), chains.gap(node));
            if (node == chains.end(vehicle) || stops.length() > maxStops || beginsStretch(chains.next(node))) {
                break;
            }
            node = chains.next(node);
        }
        stretch.lastNode = node;
        stretch.isWhole = true;
        stretch.times.reset(stops);
        stretch.rules.of(stops);
        return stretch;
    }

    private StretchOfNodes newStretch() {
        return new StretchOfNodes(new TimedStretch(problem), rules.newUndecidedSummary());
    }
}
