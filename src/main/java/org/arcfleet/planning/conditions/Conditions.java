package org.arcfleet.planning.conditions;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/**
 * What events have set for one program, matched to one version of its network. The planner picks what holds during the
 * hours of the plan.
 *
 * @param warnings what an operator should know, such as a closure that matches no street of this version
 */
public record Conditions(
        List<Closure> closures, List<Slowdown> slowdowns, List<Demand> demands, List<String> warnings) {

    public static final Conditions NONE = new Conditions(List.of(), List.of(), List.of(), List.of());

    /** Arcs shut to all vehicles. An open end means until further notice. */
    public record Closure(
            String subject,
            Set<Arc> arcs,
            Instant from,
            @Nullable Instant until) {}

    /** Arcs on which vehicles keep to {@code kmh} at most, or to {@code factor} times their usual speed. */
    public record Slowdown(
            String subject,
            Set<Arc> arcs,
            @Nullable Double kmh,
            @Nullable Double factor,
            Instant from,
            @Nullable Instant until) {}

    /**
     * Work that was asked for. Its segments are served even if the program would not serve them.
     *
     * @param segments indices in the network
     * @param quantity extra load, shared among the segments by length
     * @param date the only local date on which it holds; null for every day until it is cleared
     */
    public record Demand(
            String subject,
            List<Integer> segments,
            double quantity,
            @Nullable Integer priority,
            @Nullable Window window,
            @Nullable LocalDate date) {}

    /** The hours within which service must take place. */
    public record Window(Instant from, Instant until) {}
}
