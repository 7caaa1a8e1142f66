package org.arcfleet.operations.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.operations.matching.MatchedTracks;
import org.arcfleet.operations.matching.PlannedRoutes;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/** A plan's passes, held against what was driven. */
final class PlanComparison {
    /** What became of a pass, from the best to the worst. */
    enum PassOutcome {
        BY_ITS_VEHICLE,
        BY_ANOTHER,
        NOT_SERVED
    }

    /** One planned route: the metres of its passes by outcome, and its length in time. */
    record RouteOutcome(String vehicle, Map<PassOutcome, Double> metres, Duration planned) {}

    final List<RouteOutcome> routes = new ArrayList<>();

    /** By the index of each planned segment, the worst outcome of its passes. */
    final Map<Integer, PassOutcome> segments = new HashMap<>();

    /** A vehicle's own passes are set against its route first, so that none is taken for help to another. */
    PlanComparison(PlannedRoutes plan, MatchedTracks tracks) {
        Map<Arc, List<String>> spare = new HashMap<>();
        tracks.byVehicle()
                .forEach((vehicle, track) -> track.stream()
                        .filter(Traversal::isService)
                        .forEach(traversal -> spare.computeIfAbsent(traversal.arc(), unused -> new ArrayList<>())
                                .add(vehicle)));
        Map<String, List<Arc>> open = new TreeMap<>();
        plan.arcs()
                .forEach((vehicle, arcs) -> open.put(
                        vehicle,
                        arcs.stream()
                                .filter(RouteAlignment.PlannedArc::serves)
                                .map(RouteAlignment.PlannedArc::arc)
                                .collect(Collectors.toCollection(ArrayList::new))));
        open.keySet().forEach(vehicle -> {
            List<PlannedRoutes.PlannedTime> times =
                    Objects.requireNonNull(plan.times().get(vehicle));
            routes.add(new RouteOutcome(
                    vehicle,
                    new EnumMap<>(PassOutcome.class),
                    Duration.between(
                            times.get(0).start(), times.get(times.size() - 1).end())));
        });
        Set<Arc> planned = open.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        for (PassOutcome outcome : PassOutcome.values()) {
            for (RouteOutcome route : routes) {
                for (Iterator<Arc> passes =
                                open.getOrDefault(route.vehicle, List.of()).iterator();
                        passes.hasNext(); ) {
                    Arc arc = passes.next();
                    // A street that is planned one way only may be served the other way.
                    if (take(spare.get(arc), route.vehicle, outcome)
                            || (!planned.contains(arc.reversed())
                                    && take(spare.get(arc.reversed()), route.vehicle, outcome))) {
                        passes.remove();
                        route.metres.merge(
                                outcome, tracks.network().segment(arc).metres(), Double::sum);
                        segments.put(arc.segment(), outcome);
                    }
                }
            }
        }
    }

    private static boolean take(@Nullable List<String> servers, String vehicle, PassOutcome outcome) {
        return outcome == PassOutcome.NOT_SERVED
                || (servers != null
                        && !servers.isEmpty()
                        && servers.remove(outcome == PassOutcome.BY_ANOTHER ? servers.get(0) : vehicle));
    }
}
