package org.arcfleet.planning.plan;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * An immutable answer for a program and a start time. It needs no network to be shown or exported. {@link PlanBuilder} makes one.
 *
 * @param routes one for each vehicle that has work, in the program's order
 * @param idleVehicles the vehicles that the plan does not need
 * @param costSeconds the working time of all routes together
 * @param lowerBoundSeconds no plan that serves the same tasks takes less working time
 * @param targetSeconds by priority, how long after the start its first passes should be done; empty unless they are timed
 * @param finishBoundSeconds by priority, no plan that serves the same tasks is done with it sooner, unless it is
 *     later with a higher priority; empty if not known
 * @param busyStops how many breaks and waits fall on busy streets; null if not known
 * @param keptShare of the tasks that the previous plan served too, the share on the same vehicle; null without one
 * @param parts what was split off tasks because that is shorter
 * @param workload null unless routes were sized to a workday
 * @param cycles null unless some street has a cycle
 * @param warnings what an operator should know before publishing
 * @param ownMap whether its map is known not to come from OpenStreetMap
 */
public record Plan(
        Preset preset,
        Program.Objective objective,
        Program.Priorities priorities,
        ZoneId zone,
        Instant start,
        List<Route> routes,
        List<String> idleVehicles,
        List<UnservedEntry> unserved,
        long costSeconds,
        long lowerBoundSeconds,
        Map<Integer, Long> targetSeconds,
        Map<Integer, Long> finishBoundSeconds,
        @Nullable Integer busyStops,
        @Nullable Double keptShare,
        List<SplitPart> parts,
        @Nullable MailWorkload workload,
        @Nullable PlanCycles cycles,
        List<String> warnings,
        boolean ownMap) {
    public Plan {
        targetSeconds = byPriority(targetSeconds);
        finishBoundSeconds = byPriority(finishBoundSeconds);
    }

    private static Map<Integer, Long> byPriority(Map<Integer, Long> seconds) {
        return Collections.unmodifiableMap(new TreeMap<>(seconds));
    }

    public boolean creditsOpenStreetMap() {
        return !ownMap;
    }

    public Plan with(List<Route> others) {
        return new PlanBuilder(this).routes(others).build();
    }

    /** The program for changing this plan. If it has timed priorities and names no targets, it gets those of the plan. */
    public Program keepingTargets(Program program) {
        if (program.goal().priorities() != Program.Priorities.TIMED
                || !program.goal().targets().isEmpty()) {
            return program;
        }
        Map<Integer, Duration> targets = new TreeMap<>();
        targetSeconds.forEach((priority, seconds) -> targets.put(priority, Duration.ofSeconds(seconds)));
        return program.withTargets(targets);
    }

    /** With a warning for each target and each cycle that it misses. */
    public Plan withMissedTargets() {
        List<String> missed = new ArrayList<>(PriorityFinishes.missedTargets(this));
        if (cycles != null) {
            missed.addAll(cycles.warnings());
        }
        return missed.isEmpty() ? this : withWarnings(missed);
    }

    /** With the distances in its directions, reasons and warnings in these units. The plan itself must be metric. */
    public Plan in(DistanceUnits units) {
        if (units == DistanceUnits.KM) {
            return this;
        }
        return new PlanBuilder(this)
                .routes(routes.stream()
                        .map(route -> new Route(
                                route.vehicle(),
                                route.steps(),
                                route.directions().stream()
                                        .map(line -> line.in(units))
                                        .toList(),
                                route.past(),
                                route.stranded()))
                        .toList())
                .unserved(unserved.stream().map(task -> task.in(units)).toList())
                .warnings(warnings.stream().map(units::inText).toList())
                .build();
    }

    /** With these warnings before its own, each once. */
    public Plan withWarnings(List<String> more) {
        List<String> all =
                Stream.concat(more.stream(), warnings.stream()).distinct().toList();
        return new PlanBuilder(this).warnings(all).build();
    }
}
