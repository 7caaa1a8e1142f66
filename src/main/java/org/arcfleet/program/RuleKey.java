package org.arcfleet.program;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.calendar.StreetDays;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;

/**
 * One thing that a rule can say about streets: its name in a program file, and how its value is read.
 *
 * <p>To add a key, declare it here, put it in {@link #ALL}, and ask for it with {@link ServiceRule#get} where tasks are
 * made. Reading, the refusal of misspelt keys and overriding by later rules then need no change.
 */
public final class RuleKey<T> {
    private static final int MAX_REPEATS = 24;
    private static final int MOST_ABREAST = 4;
    private static final Duration SHORTEST_CYCLE = Duration.ofMinutes(5);
    private static final Duration LONGEST_PERIOD = Duration.ofHours(1000);

    public static final RuleKey<Boolean> SERVE = new RuleKey<>("serve", ProgramValue::flag);

    public static final RuleKey<Integer> PRIORITY =
            new RuleKey<>("priority", value -> value.wholeNumber(1, ServiceRule.MAX_PRIORITY));

    public static final RuleKey<ServiceRule.Passes> PASSES =
            new RuleKey<>("passes", value -> value.choice(ServiceRule.Passes.class));

    /** The top speed while serving. */
    public static final RuleKey<Double> KMH = new RuleKey<>("speed", value -> value.number(0.5, 130));

    /** The load of one pass, or of one curb. */
    public static final RuleKey<Double> LOAD_PER_KM =
            new RuleKey<>("loadPerKm", value -> value.number(0, TripCapacity.MAX_LOAD));

    /** Service lies within one of these hours; empty for any. */
    public static final RuleKey<List<DailyHours>> WINDOWS = new RuleKey<>("window", RuleKey::hours);

    /** Service touches none of these hours. */
    public static final RuleKey<List<DailyHours>> BANS = new RuleKey<>("notDuring", RuleKey::hours);

    public static final RuleKey<ServiceRule.Repeat> REPEAT = new RuleKey<>("repeat", RuleKey::repeat);

    /** The longest wait between two passes; zero for none. */
    public static final RuleKey<Duration> CYCLE = new RuleKey<>(
            "cycle", value -> value.is("none") ? Duration.ZERO : value.duration(SHORTEST_CYCLE, LONGEST_PERIOD));

    /** The centimetres of snow at which a street is due again. */
    public static final RuleKey<Double> DEPTH = new RuleKey<>("depth", value -> value.number(0.1, 500));

    /** Only a storm sets this: the shortest time in which that depth falls, or zero if it never does. */
    public static final RuleKey<Duration> TIME_TO_DEPTH =
            new RuleKey<>("timeToDepth", value -> value.duration(Duration.ZERO, LONGEST_PERIOD));

    /** Only a storm sets this: streets of a lower priority are not served. */
    public static final RuleKey<Integer> LOWEST_PRIORITY = new RuleKey<>("lowestPriority", PRIORITY.reader);

    /** How many lanes are served side by side, at most. */
    public static final RuleKey<Integer> TANDEM = new RuleKey<>("tandem", RuleKey::abreast);

    /** The width that one pass clears, for streets that have a width and no count of lanes. */
    public static final RuleKey<Double> LANE_WIDTH = new RuleKey<>("laneWidth", value -> value.number(1, 50));

    /** The load that a pass spreads at each junction that it comes to. */
    public static final RuleKey<Double> LOAD_PER_JUNCTION =
            new RuleKey<>("loadPerJunction", value -> value.number(0, TripCapacity.MAX_LOAD));

    /** How long the crew is out of the vehicle for each door that it serves; zero for none. */
    public static final RuleKey<Duration> DISMOUNT = new RuleKey<>(
            "dismount", value -> value.is("none") ? Duration.ZERO : value.duration(Duration.ZERO, Duration.ofHours(1)));

    /** The id of the vehicle that the streets are pinned to. */
    public static final RuleKey<String> VEHICLE = new RuleKey<>("vehicle", ProgramValue::text);

    /** Whether one vehicle makes all of a segment's passes. */
    public static final RuleKey<Boolean> TOGETHER = new RuleKey<>("together", ProgramValue::flag);

    /** What is delivered. A trip carries only one product. */
    public static final RuleKey<String> PRODUCT =
            new RuleKey<>("product", value -> TripCapacity.productName(value.text()));

    /** On how many days of the calendar's period the streets are served. */
    public static final RuleKey<Integer> FREQUENCY = new RuleKey<>("frequency", value -> value.wholeNumber(1, 28));

    /** The name of the calendar's run that serves them. */
    public static final RuleKey<String> RUN = new RuleKey<>("run", ProgramValue::text);

    /** The days that they must have, and those that they have now. It takes the calendar to read them, so they are not in {@link #ALL}. */
    public static final RuleKey<StreetDays> DAYS = new RuleKey<>("days", RuleKey::needsCalendar);

    public static final RuleKey<StreetDays> TODAY = new RuleKey<>("today", RuleKey::needsCalendar);

    /** Those that cannot differ between the sides of a street. */
    public static final List<RuleKey<?>> FOR_BOTH_SIDES =
            List.of(PASSES, REPEAT, CYCLE, DEPTH, TANDEM, LANE_WIDTH, TOGETHER, RUN);

    public static final List<RuleKey<?>> ALL = List.of(
            SERVE,
            PRIORITY,
            PASSES,
            KMH,
            LOAD_PER_KM,
            LOAD_PER_JUNCTION,
            DISMOUNT,
            WINDOWS,
            BANS,
            REPEAT,
            CYCLE,
            DEPTH,
            TANDEM,
            LANE_WIDTH,
            VEHICLE,
            TOGETHER,
            PRODUCT,
            FREQUENCY,
            RUN);

    private final String name;
    private final Function<ProgramValue, T> reader;

    private RuleKey(String name, Function<ProgramValue, T> reader) {
        this.name = name;
        this.reader = reader;
    }

    public String name() {
        return name;
    }

    /** The rule with this key's value from the file, if the file gives one. */
    public ServiceRule read(ProgramMapping written, ServiceRule rule) {
        return rule.with(this, written.optional(name, reader));
    }

    public static List<DailyHours> hours(ProgramValue value) {
        return value.list(item -> item.parsed(DailyHours::parse));
    }

    private static StreetDays needsCalendar(ProgramValue value) {
        throw value.refusal("this key needs a calendar");
    }

    private static int abreast(ProgramValue value) {
        if (Character.isDigit(value.text().charAt(0))) {
            return value.wholeNumber(2, MOST_ABREAST);
        }
        return value.flag() ? MOST_ABREAST : 1;
    }

    private static ServiceRule.Repeat repeat(ProgramValue value) {
        ProgramMapping repeat = value.fields("every", "times");
        return new ServiceRule.Repeat(
                repeat.required("every").duration(Duration.ofMinutes(1), LONGEST_PERIOD),
                repeat.required("times").wholeNumber(1, MAX_REPEATS));
    }

    @Override
    public String toString() {
        return name;
    }
}
