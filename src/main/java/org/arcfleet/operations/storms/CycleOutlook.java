package org.arcfleet.operations.storms;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.operations.repair.FleetReports;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.tasks.PassNumbering;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.TaskKey;
import org.jspecify.annotations.Nullable;

/** Which streets of a plan that is out will miss their cycle, if the vehicles go on from where they are. */
public final class CycleOutlook {
    /** No driver keeps to the second, so a real wait may be this much longer than its cycle. */
    public static final Duration GRACE = Duration.ofMinutes(5);

    private final ProgramStreets streets;
    private final Map<Integer, PassNumbering> numberings = new HashMap<>();
    private final Map<TaskKey, Instant> lastPasses = new HashMap<>();
    private final Map<TaskKey, Instant> nextPasses = new HashMap<>();

    private CycleOutlook(ProgramStreets streets) {
        this.streets = streets;
    }

    /** The ids of the segments whose present wait is going to be too long. The routes are those of the vehicles in service. */
    public static Set<String> lateSegments(
            ProgramStreets streets, Horizon horizon, List<Route> routes, FleetReports reports, Instant now) {
        Set<String> late = new TreeSet<>();
        if (!streets.program().hasLoops()) {
            return late;
        }
        var outlook = new CycleOutlook(streets);
        reports.served().forEach((task, time) -> {
            TaskKey lane = outlook.laneOf(task);
            if (lane != null) {
                outlook.lastPasses.merge(lane, time, (one, other) -> one.isAfter(other) ? one : other);
            }
        });
        routes.forEach(route -> outlook.expect(route, reports, now));
        outlook.nextPasses.keySet().forEach(lane -> outlook.lastPasses.putIfAbsent(lane, horizon.start()));
        outlook.lastPasses.forEach((lane, last) -> {
            Instant next = outlook.nextPasses.getOrDefault(lane, horizon.end());
            if (next.isAfter(last.plus(streets.cycle(lane.segment())).plus(GRACE))) {
                late.add(streets.network().segments().get(lane.segment()).id());
            }
        });
        return late;
    }

    /** A vehicle that is late makes that up when it next waits. One that has not reported is taken to keep to its times. */
    private void expect(Route route, FleetReports reports, Instant now) {
        RouteProgress seen = reports.whereabouts().get(route.vehicle());
        List<Step> ahead = route.steps()
                .subList(seen == null ? 0 : seen.step(), route.steps().size());
        Instant time = seen == null || ahead.isEmpty()
                ? Instant.MIN
                : Collections.max(List.of(seen.since(), now.minus(ahead.get(0).duration())));
        for (Step step : ahead) {
            time = seen == null
                    ? step.end()
                    : step.action() == Step.Action.WAIT
                            ? Collections.max(List.of(time, step.end()))
                            : time.plus(step.duration());
            TaskKey lane = reports.served().containsKey(step.task()) ? null : laneOf(step.task());
            if (lane != null) {
                nextPasses.merge(lane, time, (one, other) -> one.isBefore(other) ? one : other);
            }
        }
    }

    /** Null unless the task has a cycle. */
    private @Nullable TaskKey laneOf(TaskId task) {
        int segment = task.pass() == 0 ? -1 : streets.network().indexOf(task.segment());
        PassNumbering numbering = segment < 0 || streets.cycle(segment).isZero()
                ? null
                : numberings.computeIfAbsent(segment, streets::numbering);
        TaskKey key = numbering == null ? null : numbering.keyOf(task.pass());
        return key == null || key.point() > 0 ? null : key.inFirstRound();
    }
}
