package org.arcfleet.planning.conditions;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/**
 * What events have set for one program, matched to one version of its network. The planner picks what holds during the
 * hours of the plan.
 *
 * @param warnings what an operator should know, such as a closure that matches no street of this version
 */
public record Conditions(
        List<Closure> closures,
        List<Slowdown> slowdowns,
        List<Demand> demands,
        List<Absence> absences,
        List<String> warnings) {

    public static final Conditions NONE = new Conditions(List.of(), List.of(), List.of(), List.of(), List.of());

    public Conditions withDemands(List<Demand> others) {
        return new Conditions(closures, slowdowns, others, absences, warnings);
    }

    public Conditions withAbsences(Collection<Absence> more) {
        return new Conditions(
                closures,
                slowdowns,
                demands,
                Stream.concat(absences.stream(), more.stream()).toList(),
                warnings);
    }

    public Conditions withWarning(String warning) {
        return new Conditions(
                closures,
                slowdowns,
                demands,
                absences,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** As seen from a moment on: what is over is gone, and what has begun has always been. */
    public Conditions from(Instant now) {
        return new Conditions(
                closures.stream()
                        .filter(closure -> closure.until == null || closure.until.isAfter(now))
                        .map(closure -> closure.from.isAfter(now)
                                ? closure
                                : new Closure(closure.subject, closure.arcs, Instant.EPOCH, closure.until))
                        .toList(),
                slowdowns.stream()
                        .filter(slowdown -> slowdown.until == null || slowdown.until.isAfter(now))
                        .map(slowdown -> slowdown.from.isAfter(now)
                                ? slowdown
                                : new Slowdown(
                                        slowdown.subject,
                                        slowdown.arcs,
                                        slowdown.kmh,
                                        slowdown.factor,
                                        Instant.EPOCH,
                                        slowdown.until))
                        .toList(),
                demands,
                absences,
                warnings);
    }

    /** Hours in which a vehicle cannot work. An open end means until further notice. */
    public record Absence(
            String vehicle, Instant from, @Nullable Instant until) {
        public static Absence forGood(String vehicle) {
            return new Absence(vehicle, Instant.EPOCH, null);
        }

        public boolean covers(Instant time) {
            return !from.isAfter(time) && (until == null || until.isAfter(time));
        }
    }

    /** Arcs shut to all vehicles. An open end means until further notice. */
    public record Closure(
            String subject,
            Set<Arc> arcs,
            Instant from,
            @Nullable Instant until) {
        public boolean holdsBetween(Instant start, Instant end) {
            return from.isBefore(end) && (until == null || until.isAfter(start));
        }
    }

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
     * @param date the local date that it is for; null for any
     * @param since service from this time on meets it
     * @param recurring whether it holds again each day, however often it is served
     */
    public record Demand(
            String subject,
            List<Integer> segments,
            double quantity,
            @Nullable Integer priority,
            @Nullable ServiceWindow window,
            @Nullable LocalDate date,
            Instant since,
            boolean recurring) {
        public boolean holdsDuring(Horizon horizon) {
            return (date == null || date.equals(horizon.date()))
                    && (window == null || horizon.overlaps(window.from(), window.until()));
        }
    }
}
