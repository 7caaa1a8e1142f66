package org.arcfleet.service.repairs;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.FleetReports;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.service.access.Token;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.intake.VehicleClocks;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.tracking.ServedPasses;
import org.arcfleet.service.tracking.SkippedTasks;
import org.arcfleet.service.tracking.StoredProgress;

/**
 * The vehicles of a plan that is out. Reading it takes a transaction.
 *
 * @param assignments by vehicle, those in force
 * @param now the time of day, unless the fleet's reports are ahead of it, as in a simulation
 * @param clockErrors by vehicle, as {@link VehicleClocks#errorsOf} gives them
 */
public record FleetState(
        Map<String, Assignment> assignments,
        Map<String, Route> routes,
        FleetReports reports,
        Instant now,
        Map<String, Duration> clockErrors) {
    public static FleetState of(StoredPlan plan, StoredProgress progress, Instant now) {
        UUID original = plan.firstVersion();
        List<Assignment> inForce = Assignment.inForce(original);
        Map<String, Assignment> assignments = new LinkedHashMap<>();
        Map<String, Route> routes = new LinkedHashMap<>();
        for (Assignment assignment : inForce) {
            assignments.put(assignment.vehicle, assignment);
            routes.put(assignment.vehicle, progress.routeOf(assignment));
        }
        Map<String, RouteProgress> whereabouts = progress.of(inForce);
        var reports = new FleetReports(
                whereabouts,
                ServedPasses.ofPlan(original),
                SkippedTasks.ofPlan(original),
                notStarted(original, assignments.keySet(), whereabouts.keySet(), now));
        return new FleetState(
                assignments,
                routes,
                reports,
                clock(plan, whereabouts.values(), inForce.size(), now),
                VehicleClocks.errorsOf(assignments.keySet(), now));
    }

    /** Whether a vehicle has set out on a route, as far as can be told. */
    public boolean isUnderWay(String vehicle) {
        Assignment assignment = assignments.get(vehicle);
        return assignment != null
                && (reports.whereabouts().containsKey(vehicle)
                        || (assignment.startsAt.isBefore(now)
                                && !reports.notStarted().contains(vehicle)));
    }

    public List<String> clockWarnings() {
        return clockErrors.entrySet().stream()
                .map(error -> VehicleClocks.warning(error.getKey(), error.getValue()))
                .toList();
    }

    /**
     * Silence means that a vehicle has not started only where a word from it is to be expected: others in the plan have sent one,
     * or a driver is signed in. A driver who has acknowledged the route and has never served anything is out with no GPS.
     */
    private static Set<String> notStarted(UUID original, Set<String> vehicles, Set<String> reporting, Instant now) {
        Set<String> silent = new HashSet<>(vehicles);
        silent.removeAll(reporting);
        if (!silent.isEmpty()) {
            Set<String> acknowledged = new HashSet<>(Assignment.acknowledgedIn(original));
            Set<String> serving = ServedPasses.countsOf(original).keySet();
            if (reporting.isEmpty() && acknowledged.isEmpty() && serving.isEmpty()) {
                silent.retainAll(Set.copyOf(Token.vehiclesWithDrivers(now)));
            }
            silent.removeIf(vehicle -> acknowledged.contains(vehicle) && !serving.contains(vehicle));
        }
        return silent;
    }

    /** It takes two vehicles to move the clock on, so that one's word never shortens another's shift. */
    private static Instant clock(StoredPlan plan, Collection<RouteProgress> reports, int vehicles, Instant now) {
        Stream<Instant> reported = reports.stream()
                .map(RouteProgress::time)
                .sorted(Comparator.reverseOrder())
                .skip(vehicles > 1 ? 1 : 0)
                .limit(1);
        return Stream.concat(reported, Stream.of(now, plan.startsAt))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
