package org.arcfleet.program;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;

/**
 * How some streets are served. What is null stays as earlier rules have it.
 *
 * @param kmh the top speed while serving
 * @param loadPerKm the load of one pass, or of one curb
 * @param windows service lies within one of these hours; empty for any
 * @param bans service touches none of these hours
 * @param vehicle the id of the vehicle that the streets are pinned to
 * @param together whether one vehicle makes all of a segment's passes
 * @param product what is delivered; a trip carries only one
 */
public record ServiceRule(
        StreetSelector where,
        @Nullable Boolean serve,
        @Nullable Integer priority,
        @Nullable Passes passes,
        @Nullable Double kmh,
        @Nullable Double loadPerKm,
        @Nullable List<DailyHours> windows,
        @Nullable List<DailyHours> bans,
        @Nullable Repeat repeat,
        @Nullable String vehicle,
        @Nullable Boolean together,
        @Nullable String product) {

    public static final int MAX_PRIORITY = 1000;

    /** What it takes to serve a segment. */
    public enum Passes {
        /** One pass, in either direction. */
        ONCE,
        /** One pass in each legal direction. */
        DIRECTION,
        /** One pass along each lane. */
        LANE,
        /** One pass along each curb, with the arm on its side. */
        CURB,
        /** One pass for both curbs, where a vehicle reaches both; otherwise as {@link #CURB}. */
        BOTH_CURBS,
        /** One pass along each side, in the direction that has it by the fleet's arm. */
        TROUGH,
        /** On foot, one pass along each side, in either direction. */
        EACH_SIDE,
        /** On foot, one pass that crosses from side to side, in either direction. */
        ZIGZAG;

        public boolean isOnFoot() {
            return this == EACH_SIDE || this == ZIGZAG;
        }
    }

    /** Service once in each of so many periods from the start. */
    public record Repeat(Duration every, int times) {}

    static ServiceRule priority(StreetSelector where, int priority) {
        return new ServiceRule(where, null, priority, null, null, null, null, null, null, null, null, null);
    }

    static ServiceRule service(StreetSelector where, Passes passes, double kmh, double loadPerKm) {
        return new ServiceRule(where, null, null, passes, kmh, loadPerKm, null, null, null, null, null, null);
    }

    static ServiceRule together(StreetSelector where) {
        return new ServiceRule(where, null, null, null, null, null, null, null, null, null, true, null);
    }

    /** What a dispatcher has said of these segments. */
    public static ServiceRule edited(List<String> segments, @Nullable String vehicle, @Nullable Integer priority) {
        var where = new StreetSelector(
                "An edit", Set.of(), null, Map.of(), List.of(List.of(new StreetReference.Segments(segments))), null);
        return new ServiceRule(where, null, priority, null, null, null, null, null, null, vehicle, null, null);
    }

    /** This rule, with whatever the later one says in its place. */
    public ServiceRule overriddenBy(ServiceRule later) {
        return new ServiceRule(
                later.where,
                later.serve == null ? serve : later.serve,
                later.priority == null ? priority : later.priority,
                later.passes == null ? passes : later.passes,
                later.kmh == null ? kmh : later.kmh,
                later.loadPerKm == null ? loadPerKm : later.loadPerKm,
                later.windows == null ? windows : later.windows,
                later.bans == null ? bans : later.bans,
                later.repeat == null ? repeat : later.repeat,
                later.vehicle == null ? vehicle : later.vehicle,
                later.together == null ? together : later.together,
                later.product == null ? product : later.product);
    }
}
