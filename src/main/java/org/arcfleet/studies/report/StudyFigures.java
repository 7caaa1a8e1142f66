package org.arcfleet.studies.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.planning.export.CrewFigures;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code study.json}. It holds only text, numbers and lists, so any Jackson mapper writes it alike. Times of
 * finishing count from the start.
 *
 * @param version of this format; fields are added without changing it
 * @param conclusions the answers, in sentences
 * @param plans those that are compared, from today's to the newest
 * @param absent the plans that could not be made
 * @param depots one plan for each change of a depot, to hold against the plan {@code redesigned}
 * @param trade what the priorities cost, with a point for each of the plans; null unless that was the question
 * @param siting the cheapest depots and fleets; null unless the study asks
 * @param hauling where snow is hauled; null unless the study asks
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StudyFigures(
        int version,
        String preset,
        String objective,
        String priorityOrder,
        String start,
        List<String> conclusions,
        @Nullable TodayFigures today,
        List<Target> targets,
        List<Deadline> serviceLevel,
        List<Variant> plans,
        List<AbsentPlan> absent,
        @Nullable Curve curve,
        List<Variant> depots,
        @Nullable List<TradePoint> trade,
        @Nullable SitingFigures siting,
        @Nullable HaulingFigures hauling,
        List<String> warnings) {
    public static final int VERSION = 1;

    /** The key of the plan that changes of depots are held against. */
    public static final String REDESIGNED = "redesigned";

    /** Each plan that has files. */
    public List<Variant> everyPlan() {
        Variant fewest = curve == null ? null : curve.plan();
        return Stream.of(
                        plans.stream(),
                        Stream.ofNullable(fewest),
                        depots.stream(),
                        Stream.ofNullable(siting).flatMap(part -> part.plans().stream()))
                .flatMap(some -> some)
                .toList();
    }

    /**
     * How today's routes cover the program's work.
     *
     * @param unassigned the work that no route has
     * @param unassignedOmitted whether that is left out of every plan, or else given to the nearest route
     * @param shared the work that several routes have
     * @param notServed what routes have that is not the program's work
     */
    public record TodayFigures(
            List<TodaysRoute> routes,
            StreetSet unassigned,
            boolean unassignedOmitted,
            StreetSet shared,
            StreetSet notServed) {}

    /** A route as the department names it, and its vehicle in the plans. */
    public record TodaysRoute(String name, String vehicle) {}

    /** Some segments, their length, and the names of their streets from the longest down. */
    public record StreetSet(double km, List<String> segments, List<String> streets) {}

    /** How long the routes of a class should take. */
    public record Target(int priority, long leastSeconds, long mostSeconds) {}

    /** When the work of a priority must be done; with no priority, all of it. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Deadline(@Nullable Integer priority, long seconds) {}

    /** When the last work of a priority is done. */
    public record Finish(int priority, long seconds) {}

    /** A plan that the study could not make. */
    public record AbsentPlan(String key, String title, String reason) {}

    /**
     * One plan of the study.
     *
     * @param key names its folder, and its part of a URL
     * @param interlaceShare of the junctions with work, the share where more than one route serves
     * @param crew null only in a study that an earlier release stored
     * @param spreadSeconds the longest route less the shortest
     * @param overShiftSeconds by how much routes outlast their shifts, together
     * @param meetsServiceLevel whether it is done in time, and within the shifts, and leaves out only what cannot be served
     */
    public record Variant(
            String key,
            String title,
            String description,
            long workingSeconds,
            double serviceKm,
            double deadheadKm,
            double offClassKm,
            double interlaceShare,
            @Nullable CrewFigures crew,
            long shortestSeconds,
            long meanSeconds,
            long longestSeconds,
            long spreadSeconds,
            long finishSeconds,
            List<Finish> priorities,
            int routesOverShift,
            long overShiftSeconds,
            int unservedTasks,
            double unservedKm,
            boolean meetsServiceLevel,
            Penalty penalty,
            List<VariantRoute> routes,
            List<StudySite> sites) {}

    /** A route's class is the highest priority that it serves. */
    public record VariantRoute(
            String vehicle,
            String depot,
            int routeClass,
            long seconds,
            long overShiftSeconds,
            long outsideTargetSeconds,
            double serviceKm,
            double deadheadKm,
            double offClassKm,
            Penalty penalty) {}

    /**
     * CASPER's penalty and its three terms.
     *
     * @param time the minutes outside the target range, cubed; 0 for a class with no target
     * @param deadhead in miles
     * @param offClass a third of the miles served of other classes than the route's
     */
    public record Penalty(double total, double time, double deadhead, double offClass) {}

    /** A site, and how many vehicles start there. */
    public record StudySite(String name, double lon, double lat, int vehicles) {}

    /**
     * Fleet size against finishing time.
     *
     * @param fewest the fewest vehicles that were found to meet the service level
     * @param oneFewerFails whether one vehicle fewer was planned too, or would be none
     * @param plan the plan with the fewest
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Curve(
            List<CurvePoint> points,
            @Nullable Integer fewest,
            boolean oneFewerFails,
            @Nullable Variant plan) {}

    /** The best plan found for so many vehicles. It has fewer routes where the others did not help. */
    public record CurvePoint(
            int vehicles,
            int routes,
            long finishSeconds,
            List<Finish> priorities,
            long longestSeconds,
            long workingSeconds,
            double deadheadKm,
            int routesOverShift,
            double unservedKm,
            boolean meetsServiceLevel) {}
}
