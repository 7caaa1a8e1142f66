package org.arcfleet.solver.search.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteSpan;
import org.arcfleet.solver.search.route.SearchProblem;

/** The rules that a problem uses, asked as one. A rule that it does not use is not here, and so costs nothing. */
public final class RouteRules {
    private final CapacityRule capacity;

    /** All but the capacity, which may be exceeded at a price. */
    private final RouteRule[] strict;

    public RouteRules(SearchProblem problem) {
        InstanceArrays tables = problem.tables;
        capacity = new CapacityRule(problem);
        List<RouteRule> inUse = new ArrayList<>();
        if (ProductRule.isInUse(tables)) {
            inUse.add(new ProductRule(tables));
        }
        if (OrderRule.isInUse(tables)) {
            inUse.add(new OrderRule(tables));
        }
        if (EligibilityRule.isInUse(tables)) {
            inUse.add(new EligibilityRule(tables));
        }
        if (TripLimitRule.isInUse(tables)) {
            inUse.add(new TripLimitRule(tables));
        }
        strict = inUse.toArray(RouteRule[]::new);
    }

    /** Its violation is the load above the capacity. */
    public RuleSummaries newOverloadSummary() {
        return new RuleSummaries(Stream.of(capacity));
    }

    /** For all rules but the capacity. */
    public RuleSummaries newStrictSummary() {
        return new RuleSummaries(Arrays.stream(strict));
    }

    /** For all rules. */
    public RuleSummaries newSummary() {
        return new RuleSummaries(Stream.concat(Stream.of(capacity), Arrays.stream(strict)));
    }

    /** For the rules that the shortcuts below leave open. */
    public RuleSummaries newUndecidedSummary() {
        return new RuleSummaries(Arrays.stream(strict).filter(rule -> !rule.isDecidedByPlace()));
    }

    /** See {@link RouteRule#admits}. */
    public boolean admit(int vehicle, int task) {
        for (RouteRule rule : strict) {
            if (!rule.admits(vehicle, task)) {
                return false;
            }
        }
        return true;
    }

    /** See {@link RouteRule#admitsOnTrip}. */
    public boolean admitOnTrip(LinkedRoutes routes, int trip, int task) {
        for (RouteRule rule : strict) {
            if (!rule.admitsOnTrip(routes, trip, task)) {
                return false;
            }
        }
        return true;
    }

    /** See {@link RouteRule#admitsAfter}. */
    public boolean admitAfter(LinkedRoutes routes, int previous, int task) {
        for (RouteRule rule : strict) {
            if (!rule.admitsAfter(routes, previous, task)) {
                return false;
            }
        }
        return true;
    }

    /** See {@link RouteRule#admitsSwap}. */
    public boolean admitSwap(RouteSpan one, RouteSpan other) {
        for (RouteRule rule : strict) {
            if (!rule.admitsSwap(one, other)) {
                return false;
            }
        }
        return true;
    }
}
