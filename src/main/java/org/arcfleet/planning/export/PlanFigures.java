package org.arcfleet.planning.export;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.planning.plan.MailWorkload;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.UnservedEntry;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code plan.json}. It holds only text, numbers and lists, so any Jackson mapper writes it alike.
 *
 * @param version of this format; fields are added without changing it
 * @param start when the vehicles leave; like all times, ISO 8601 with the offset of the plan's zone
 * @param end when the last vehicle is back
 * @param cost the working time of all routes, in seconds
 * @param lowerBound no plan for the same tasks takes fewer seconds
 * @param gap how far the cost is above the bound, as a share of the bound; null when there is no bound
 * @param deadheadShare deadhead distance as a share of service distance
 * @param uTurns those at dead ends included
 * @param walkKm on foot, serving or not
 * @param parks how often a vehicle is parked for walking loops
 * @param workload null unless routes were sized to a workday
 * @param cycles null unless some street has a cycle
 * @param priorities the work of each priority, from the highest down
 * @param unservedByCause the tasks left out, by cause
 */
public record PlanFigures(
        int version,
        String preset,
        String objective,
        String priorityOrder,
        String zone,
        String start,
        String end,
        long cost,
        long lowerBound,
        @JsonInclude @Nullable Double gap,
        double serviceKm,
        double deadheadKm,
        double deadheadShare,
        @JsonProperty("uTurns") int uTurns,
        int trips,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double walkKm,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) int parks,
        int servedTasks,
        int unservedTasks,
        double unservedKm,
        List<CauseFigures> unservedByCause,
        List<PriorityFigures> priorities,
        ShapeFigures shape,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable MailWorkload workload,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PlanCycles cycles,
        List<RouteFigures> routes,
        List<String> idleVehicles,
        List<String> warnings) {

    private static final int VERSION = 1;

    /** The tasks that are left out for one cause, such as {@code fleet-too-small}. */
    public record CauseFigures(String cause, int tasks, double km) {}

    /**
     * How much of one priority is served, and when the last of it is done: at {@code finish}, so many seconds in. A route's
     * own figures have none of the optional fields.
     *
     * @param firstRoundSeconds when all of it has been served once; null unless a later round ends after that
     * @param targetSeconds when the first round should be done; null without a target
     * @param lateSeconds by how much the first round misses the target; null without a target
     * @param earliestSeconds no plan for the same tasks and vehicles is done with it sooner; null if that is not known
     * @param longestWaitSeconds the longest that any of its streets with a cycle waits for a pass; null if it has none
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PriorityFigures(
            int priority,
            double serviceKm,
            String finish,
            long finishSeconds,
            @Nullable Long firstRoundSeconds,
            @Nullable Long targetSeconds,
            @Nullable Long lateSeconds,
            @Nullable Long earliestSeconds,
            @Nullable Long longestWaitSeconds) {

        /** When all of it has been served once. */
        public long servedOnceSeconds() {
            return firstRoundSeconds == null ? finishSeconds : firstRoundSeconds;
        }
    }

    /**
     * What the routes look like together.
     *
     * @param longestOverMean the longest route's time over the mean; 1 is perfect balance
     * @param spreadMetres the mean distance of a task from the middle of its route's tasks
     * @param interlaceShare of the junctions with work, the share where more than one vehicle serves
     * @param keptShare of the tasks that the previous plan served too, the share on the same vehicle; null without one
     * @param crew null only in the figures that an earlier release stored
     */
    public record ShapeFigures(
            double longestOverMean,
            long spreadMetres,
            double interlaceShare,
            @JsonInclude @Nullable Double keptShare,
            @Nullable CrewFigures crew) {}

    /** One vehicle's shift. {@code load} is what all its trips spread or collect together. */
    public record RouteFigures(
            String vehicle,
            String start,
            String end,
            long seconds,
            double serviceKm,
            double deadheadKm,
            double deadheadShare,
            @JsonProperty("uTurns") int uTurns,
            int trips,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) double walkKm,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int parks,
            int servedTasks,
            double load,
            List<PriorityFigures> priorities) {}

    public static PlanFigures of(Plan plan) {
        var times = new TimestampFormat(plan.zone());
        var total = new StepTally(plan);
        List<RouteFigures> routes = new ArrayList<>();
        for (Route route : plan.routes()) {
            total.add(route);
            routes.add(figures(plan, route));
        }
        Instant end = plan.routes().stream()
                .map(PlanFigures::end)
                .max(Comparator.naturalOrder())
                .orElse(plan.start());
        Map<UnservedEntry.Cause, List<UnservedEntry>> byCause = plan.unserved().stream()
                .collect(Collectors.groupingBy(UnservedEntry::cause, TreeMap::new, Collectors.toList()));
        double bound = (double) plan.lowerBoundSeconds();
        return new PlanFigures(
                VERSION,
                ValueFormats.word(plan.preset()),
                ValueFormats.word(plan.objective()),
                ValueFormats.word(plan.priorities()),
                plan.zone().getId(),
                times.of(plan.start()),
                times.of(end),
                plan.costSeconds(),
                plan.lowerBoundSeconds(),
                bound > 0 ? ValueFormats.share(plan.costSeconds() - bound, bound) : null,
                total.serviceKm(),
                total.deadheadKm(),
                total.deadheadShare(),
                total.uTurns(),
                total.trips(),
                total.walkKm(),
                total.parks(),
                total.servedTasks(),
                plan.unserved().size(),
                km(plan.unserved()),
                byCause.entrySet().stream()
                        .map(entry -> new CauseFigures(
                                ValueFormats.word(entry.getKey()),
                                entry.getValue().size(),
                                km(entry.getValue())))
                        .toList(),
                total.prioritiesAgainstTargets(),
                RouteShapes.of(plan),
                plan.workload(),
                plan.cycles(),
                List.copyOf(routes),
                plan.idleVehicles(),
                plan.warnings());
    }

    private static RouteFigures figures(Plan plan, Route route) {
        var times = new TimestampFormat(plan.zone());
        var tally = new StepTally(plan);
        tally.add(route);
        Instant start = route.steps().get(0).start();
        return new RouteFigures(
                route.vehicle(),
                times.of(start),
                times.of(end(route)),
                Duration.between(start, end(route)).toSeconds(),
                tally.serviceKm(),
                tally.deadheadKm(),
                tally.deadheadShare(),
                tally.uTurns(),
                tally.trips(),
                tally.walkKm(),
                tally.parks(),
                tally.servedTasks(),
                tally.load(),
                tally.priorities());
    }

    private static Instant end(Route route) {
        return route.steps().get(route.steps().size() - 1).end();
    }

    private static double km(List<UnservedEntry> tasks) {
        return ValueFormats.km(
                tasks.stream().mapToDouble(task -> task.line().metres()).sum());
    }
}
