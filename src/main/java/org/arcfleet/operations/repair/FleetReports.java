package org.arcfleet.operations.repair;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.plan.TaskId;

/**
 * What is known of how a plan's day has gone so far.
 *
 * @param whereabouts by vehicle, on its present route; none for a vehicle that has not reported
 * @param served when each task that is done was served
 * @param skipped by vehicle, the tasks that its crew has said it leaves
 * @param notStarted the vehicles that have not reported, and would have if they had set out. Any other that has not reported is
 *     taken to keep to its timetable.
 */
public record FleetReports(
        Map<String, RouteProgress> whereabouts,
        Map<TaskId, Instant> served,
        Map<String, Set<TaskId>> skipped,
        Set<String> notStarted) {
    public static final FleetReports NONE = new FleetReports(Map.of(), Map.of(), Map.of(), Set.of());

    public Set<TaskId> skippedBy(String vehicle) {
        return skipped.getOrDefault(vehicle, Set.of());
    }
}
