package org.arcfleet.program;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.rows.ListedDemand;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * A recurring job on a network, with its preset's defaults filled in.
 *
 * @param network the network's name in the service; events for another network do not apply
 * @param start when the vehicles leave, in {@code zone}
 * @param mode the {@link MailSettings}, if the preset is mail
 */
public record Program(
        @Nullable String network,
        Preset preset,
        ZoneId zone,
        LocalTime start,
        RunSettings runs,
        RoutingGoal goal,
        List<Site> sites,
        List<Vehicle> vehicles,
        RequiredWork work,
        Driving driving,
        WorkMode mode) {

    /**
     * When and how plans are made and sent out. None of this changes what a good route is.
     *
     * @param schedule when to plan, as five cron fields read in the program's zone; null for on request only
     * @param publicDelay how old all is that residents are told; null if they have no page
     */
    public record RunSettings(
            @Nullable String schedule,
            Publish publish,
            Repairs repairs,
            Duration searchTime,
            CallOut callOut,
            @Nullable Duration publicDelay) {}

    /**
     * What makes one plan better than another.
     *
     * @param targets by priority, how long after the start it should be done. Only {@code timed} priorities have any, and
     *     with none they come from the fleet.
     */
    public record RoutingGoal(
            Objective objective, Priorities priorities, Map<Integer, Duration> targets, ShapeWeights shape) {}

    /** Whether a finished plan goes to the vehicles by itself. */
    public enum Publish {
        AUTOMATIC,
        MANUAL
    }

    /** What becomes of a repair of a published plan: it goes out by itself, waits for an operator, or is not made. */
    public enum Repairs {
        AUTOMATIC,
        MANUAL,
        NEVER
    }

    /** What the search minimises: total working time, or the time until the streets are done. */
    public enum Objective {
        COST,
        FINISH
    }

    /**
     * Whether a route may serve a lower priority before a higher one. Whatever puts work in order goes by {@link #rank}.
     * The plan check has its own test of the result.
     */
    public enum Priorities {
        IGNORE,
        ORDERED,

        /** In any order, so long as each priority is done by its target. */
        TIMED;

        /**
         * A route serves work of a lower rank first, and work of one rank in any order. No rank is below 0.
         *
         * @param repeat whether the pass comes back to a street that was served before. Such passes come last.
         */
        public int rank(int priority, boolean repeat) {
            return switch (this) {
                case IGNORE, TIMED -> 0;
                case ORDERED -> repeat ? Integer.MAX_VALUE : priority;
            };
        }
    }

    /**
     * What to serve, and how.
     *
     * @param serve the streets to serve; null for none but those with demand or service points
     * @param area nothing outside it is served, though routes may leave it; null for the whole network
     * @param rules the preset's and then the program's own; a later one overrides an earlier
     * @param deadlines by priority, how long after the start its work must be done
     * @param groups a street belongs to the first that names it
     * @param split whether a task's load may be shared between trips
     * @param calendar null if all work is due in every plan
     * @param tables for each layer and table that the program names, which of its columns were used
     * @param warnings about those layers and tables
     */
    public record RequiredWork(
            @Nullable StreetSelector serve,
            @Nullable StreetSelector area,
            List<ServiceRule> rules,
            Map<Integer, Duration> deadlines,
            List<StreetGroup> groups,
            List<ServicePoint> points,
            List<ListedDemand> demand,
            boolean split,
            @Nullable WorkCalendar calendar,
            List<String> tables,
            List<String> warnings) {}

    /**
     * How driving goes.
     *
     * @param side null to take it from the map
     */
    public record Driving(@Nullable DrivingSide side, TurnTimes turns, List<SpeedPeriod> speeds, LearntSpeeds learnt) {
        public DrivingSide sideOn(Network network) {
            return side == null ? network.drivingSide() : side;
        }
    }

    /** Hours in which all driving goes at this multiple of its usual speed. A later period overrides an earlier. */
    public record SpeedPeriod(DailyHours hours, double factor) {}

    /**
     * What routes should look like, at some cost in time.
     *
     * @param stability what it is worth to keep one task on its vehicle and at its time; zero plans from scratch
     * @param continuity serving a street of another priority than its vehicle's costs this share of the time to drive it
     */
    public record ShapeWeights(
            double balance, double compactness, Duration stability, double continuity, CrewPreferences crews) {}

    /** The first time after this one at which the vehicles leave. With a calendar, that is on a day with work. */
    public Instant nextStart(Instant after) {
        if (work.calendar != null) {
            return work.calendar
                    .startsAfter(after, zone)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("the calendar has no working day in the next two years."));
        }
        LocalDate today = after.atZone(zone).toLocalDate();
        Instant todays = ZonedDateTime.of(today, start, zone).toInstant();
        return todays.isAfter(after)
                ? todays
                : ZonedDateTime.of(today.plusDays(1), start, zone).toInstant();
    }

    public Program with(List<Vehicle> fleet) {
        return with(sites, fleet);
    }

    public Program with(List<Site> otherSites, List<Vehicle> fleet) {
        return new Program(network, preset, zone, start, runs, goal, otherSites, fleet, work, driving, mode);
    }

    /** It keeps its targets if the priorities are still timed. */
    public Program with(Objective objective, Priorities priorities, ShapeWeights shape) {
        return with(new RoutingGoal(
                objective, priorities, priorities == Priorities.TIMED ? goal.targets : Map.of(), shape));
    }

    /** With timed priorities and these targets. */
    public Program withTargets(Map<Integer, Duration> targets) {
        return with(new RoutingGoal(goal.objective, Priorities.TIMED, targets, goal.shape));
    }

    private Program with(RoutingGoal other) {
        return new Program(network, preset, zone, start, runs, other, sites, vehicles, work, driving, mode);
    }

    /** With these rules after its own. */
    public Program withMoreRules(List<ServiceRule> more) {
        return withWork(Stream.concat(work.rules.stream(), more.stream()).toList(), work.split, work.calendar);
    }

    public Program withoutSplitting() {
        return withWork(work.rules, false, work.calendar);
    }

    public Program withCalendar(@Nullable WorkCalendar other) {
        return withWork(work.rules, work.split, other);
    }

    /** With the days of a master, and what is owed. Neither means anything without a calendar. */
    public Program withDays(ChosenDays chosen, Set<WorkCalendar.OwedPass> owed) {
        return work.calendar == null ? this : withCalendar(work.calendar.with(chosen, owed));
    }

    private Program withWork(List<ServiceRule> rules, boolean split, @Nullable WorkCalendar calendar) {
        var other = new RequiredWork(
                work.serve,
                work.area,
                rules,
                work.deadlines,
                work.groups,
                work.points,
                work.demand,
                split,
                calendar,
                work.tables,
                work.warnings);
        return new Program(network, preset, zone, start, runs, goal, sites, vehicles, other, driving, mode);
    }

    /** What a walking loop may weigh: the least capacity of any vehicle. */
    public double satchel() {
        return vehicles.stream()
                .mapToDouble(vehicle -> vehicle.capacity().of(null))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether its crews go along paths and sidewalks, by machine or on foot. */
    public boolean goesOnFootways() {
        return preset.usesFootways() || mode.walks();
    }

    /** Whether some rule gives a cycle or a tandem. */
    public boolean hasLoops() {
        return work.rules.stream()
                .anyMatch(rule -> !rule.getOr(RuleKey.CYCLE, Duration.ZERO).isZero()
                        || !rule.getOr(RuleKey.TIME_TO_DEPTH, Duration.ZERO).isZero()
                        || rule.getOr(RuleKey.TANDEM, 1) > 1);
    }

    public Set<String> vehicleIds() {
        return vehicles.stream().map(Vehicle::id).collect(Collectors.toSet());
    }

    /** Whether it asks for other routes than an earlier one. Removing vehicles or changing the run settings does not count. */
    public boolean asksOtherwiseThan(Program earlier) {
        return !earlier.vehicles.containsAll(vehicles) || !routeRules().equals(earlier.routeRules());
    }

    private List<Object> routeRules() {
        return List.of(String.valueOf(network), preset, zone, goal, sites, work, driving, mode);
    }

    /** How long after the start the last shift ends. */
    public Duration horizon() {
        return vehicles.stream().map(Vehicle::backBy).max(Duration::compareTo).orElse(Duration.ZERO);
    }
}
