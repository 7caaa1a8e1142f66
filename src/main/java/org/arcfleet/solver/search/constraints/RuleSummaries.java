package org.arcfleet.solver.search.constraints;

import java.util.stream.Stream;
import org.arcfleet.solver.search.route.RouteBuffer;

/** The summaries of one stretch of route under several rules, handled as one. */
public final class RuleSummaries implements RouteSummary<RuleSummaries> {
    private final RouteSummary<?>[] parts;

    RuleSummaries(Stream<? extends RouteRule> rules) {
        parts = rules.map(RouteRule::newSummary).toArray(RouteSummary<?>[]::new);
    }

    public boolean hasNoRule() {
        return parts.length == 0;
    }

    /** Becomes the summary of all that follows the route's first stop. */
    public RuleSummaries of(RouteBuffer route) {
        clear(route.vehicle());
        add(route, 1, route.length());
        return this;
    }

    /** Goes on along the stops from index {@code from} up to {@code to}. */
    public void add(RouteBuffer route, int from, int to) {
        for (RouteSummary<?> part : parts) {
            for (int index = from; index < to; index++) {
                part.add(route.visit(index));
            }
        }
    }

    @Override
    public void clear(int vehicle) {
        for (RouteSummary<?> part : parts) {
            part.clear(vehicle);
        }
    }

    @Override
    public void add(int visit) {
        for (RouteSummary<?> part : parts) {
            part.add(visit);
        }
    }

    @Override
    public void append(RuleSummaries next) {
        for (int rule = 0; rule < parts.length; rule++) {
            append(parts[rule], next.parts[rule]);
        }
    }

    @SuppressWarnings("unchecked") // Both come from the same rule.
    private static <S extends RouteSummary<S>> void append(RouteSummary<S> part, RouteSummary<?> next) {
        part.append((S) next);
    }

    @Override
    public long violation() {
        long violation = 0;
        for (RouteSummary<?> part : parts) {
            violation += part.violation();
        }
        return violation;
    }
}
