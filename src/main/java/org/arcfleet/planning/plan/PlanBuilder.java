package org.arcfleet.planning.plan;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Plan} by naming its parts, which are described there. */
public final class PlanBuilder {
    private final Preset preset;
    private final Program.Objective objective;
    private final Program.Priorities priorities;
    private final ZoneId zone;
    private Instant start;
    private List<Route> routes = List.of();
    private List<String> idleVehicles = List.of();
    private List<UnservedEntry> unserved = List.of();
    private long costSeconds;
    private long lowerBoundSeconds;
    private Map<Integer, Long> targetSeconds = Map.of();
    private Map<Integer, Long> finishBoundSeconds = Map.of();
    private @Nullable Integer busyStops;
    private @Nullable Double keptShare;
    private List<SplitPart> parts = List.of();
    private @Nullable MailWorkload workload;
    private @Nullable PlanCycles cycles;
    private List<String> warnings = List.of();
    private boolean ownMap;

    /** Begins with an empty plan. */
    public PlanBuilder(Program program, Instant start) {
        preset = program.preset();
        objective = program.goal().objective();
        priorities = program.goal().priorities();
        zone = program.zone();
        this.start = start;
    }

    /** Begins with a copy of a plan. */
    public PlanBuilder(Plan plan) {
        preset = plan.preset();
        objective = plan.objective();
        priorities = plan.priorities();
        zone = plan.zone();
        start = plan.start();
        routes = plan.routes();
        idleVehicles = plan.idleVehicles();
        unserved = plan.unserved();
        costSeconds = plan.costSeconds();
        lowerBoundSeconds = plan.lowerBoundSeconds();
        targetSeconds = plan.targetSeconds();
        finishBoundSeconds = plan.finishBoundSeconds();
        busyStops = plan.busyStops();
        keptShare = plan.keptShare();
        parts = plan.parts();
        workload = plan.workload();
        cycles = plan.cycles();
        warnings = plan.warnings();
        ownMap = plan.ownMap();
    }

    public PlanBuilder on(Network network) {
        ownMap = !network.places().openStreetMap();
        return this;
    }

    public PlanBuilder start(Instant value) {
        start = value;
        return this;
    }

    public PlanBuilder routes(List<Route> value) {
        routes = List.copyOf(value);
        return this;
    }

    public PlanBuilder idleVehicles(List<String> value) {
        idleVehicles = List.copyOf(value);
        return this;
    }

    public PlanBuilder unserved(List<UnservedEntry> value) {
        unserved = List.copyOf(value);
        return this;
    }

    public PlanBuilder costSeconds(long value) {
        costSeconds = value;
        return this;
    }

    public PlanBuilder lowerBoundSeconds(long value) {
        lowerBoundSeconds = value;
        return this;
    }

    public PlanBuilder targetSeconds(Map<Integer, Long> value) {
        targetSeconds = value;
        return this;
    }

    public PlanBuilder finishBoundSeconds(Map<Integer, Long> value) {
        finishBoundSeconds = value;
        return this;
    }

    public PlanBuilder busyStops(@Nullable Integer value) {
        busyStops = value;
        return this;
    }

    public PlanBuilder keptShare(@Nullable Double value) {
        keptShare = value;
        return this;
    }

    public PlanBuilder parts(List<SplitPart> value) {
        parts = List.copyOf(value);
        return this;
    }

    public PlanBuilder workload(@Nullable MailWorkload value) {
        workload = value;
        return this;
    }

    public PlanBuilder cycles(@Nullable PlanCycles value) {
        cycles = value;
        return this;
    }

    public PlanBuilder warnings(List<String> value) {
        warnings = List.copyOf(value);
        return this;
    }

    public Plan build() {
        return new Plan(
                preset,
                objective,
                priorities,
                zone,
                start,
                routes,
                idleVehicles,
                unserved,
                costSeconds,
                lowerBoundSeconds,
                targetSeconds,
                finishBoundSeconds,
                busyStops,
                keptShare,
                parts,
                workload,
                cycles,
                warnings,
                ownMap);
    }
}
