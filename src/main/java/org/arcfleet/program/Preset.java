package org.arcfleet.program;

import static org.arcfleet.streets.RoadClass.LIVING_STREET;
import static org.arcfleet.streets.RoadClass.MOTORWAY;
import static org.arcfleet.streets.RoadClass.PRIMARY;
import static org.arcfleet.streets.RoadClass.RESIDENTIAL;
import static org.arcfleet.streets.RoadClass.SECONDARY;
import static org.arcfleet.streets.RoadClass.TERTIARY;
import static org.arcfleet.streets.RoadClass.TRUNK;
import static org.arcfleet.streets.RoadClass.UNCLASSIFIED;

import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.program.Program.Objective;
import org.arcfleet.program.Program.Priorities;
import org.arcfleet.program.ServiceRule.Passes;
import org.arcfleet.streets.RoadClass;
import org.jspecify.annotations.Nullable;

/** A kind of street work, which gives a program its defaults. Loads are in kilograms. */
public enum Preset {
    PLOWING,
    SALTING,
    WASTE,
    SWEEPING,
    MAIL,
    FEED,
    INSPECTION,
    SIDEWALKS,
    CYCLEWAYS;

    /** Whether trucks fill up as they work, and so must unload before they go home. */
    public boolean collects() {
        return this == WASTE || this == SWEEPING;
    }

    /** Whether trucks leave empty, and so load at their depot first. */
    public boolean loadsFirst() {
        return this == FEED;
    }

    private boolean isStormWork() {
        return this == PLOWING || this == SALTING || usesFootways();
    }

    /** Whether its vehicles are small machines, which drive on paths and sidewalks as well as on streets. */
    public boolean usesFootways() {
        return this == SIDEWALKS || this == CYCLEWAYS;
    }

    /** A small machine turns on the spot. */
    public TurnTimes turns(TurnTimes ofTrucks) {
        return usesFootways() ? ofTrucks.turningRoundIn(Duration.ofSeconds(15)) : ofTrucks;
    }

    /** Motorways are another authority's. Nobody lives on a trunk road, so it has no waste and no mail. */
    public StreetSelector streets() {
        return switch (this) {
            case SIDEWALKS -> StreetSelector.of(RoadClass.SIDEWALK);
            case CYCLEWAYS -> StreetSelector.tagged(RoadClass.PATH, "bicycle", "designated");
            case WASTE ->
                StreetSelector.of(
                        PRIMARY, SECONDARY, TERTIARY, UNCLASSIFIED, RESIDENTIAL, LIVING_STREET, RoadClass.ALLEY);
            case MAIL -> StreetSelector.of(PRIMARY, SECONDARY, TERTIARY, UNCLASSIFIED, RESIDENTIAL, LIVING_STREET);
            default -> StreetSelector.of(TRUNK, PRIMARY, SECONDARY, TERTIARY, UNCLASSIFIED, RESIDENTIAL, LIVING_STREET);
        };
    }

    /** Between them, these give every street a priority, passes, a speed and a load.
     *
     * @param listed whether the program lists service points or demand
     */
    public List<ServiceRule> rules(WorkMode mode, boolean listed) {
        StreetSelector main = StreetSelector.of(MOTORWAY, TRUNK, PRIMARY, SECONDARY, TERTIARY);
        List<ServiceRule> service = switch (this) {
            case PLOWING ->
                List.of(
                        ServiceRule.service(StreetSelector.ALL, Passes.DIRECTION, 25, 0),
                        ServiceRule.service(main, Passes.DIRECTION, 35, 0));
            // 15 g a square metre, 7 m wide.
            case SALTING ->
                List.of(
                        ServiceRule.service(StreetSelector.ALL, Passes.ONCE, 25, 105),
                        ServiceRule.service(main, Passes.ONCE, 40, 105));
            // A home every 50 m of curb on average, with 12 kg a week.
            case WASTE ->
                List.of(
                        ServiceRule.service(StreetSelector.ALL, Passes.CURB, 8, 240),
                        ServiceRule.service(StreetSelector.ONE_WAYS, Passes.BOTH_CURBS, 6, 240),
                        ServiceRule.service(
                                StreetSelector.of(LIVING_STREET, RoadClass.ALLEY, RoadClass.SERVICE),
                                Passes.BOTH_CURBS,
                                6,
                                240));
            case SWEEPING -> List.of(ServiceRule.service(StreetSelector.ALL, Passes.CURB, 10, 100));
            case MAIL -> mailRules(((MailSettings) mode).delivery());
            case FEED -> List.of(ServiceRule.service(StreetSelector.ALL, Passes.TROUGH, 8, listed ? 0 : 1500));
            // A crosswalk is cleared with its street.
            case SIDEWALKS ->
                List.of(
                        ServiceRule.service(StreetSelector.ALL, Passes.ONCE, 6, 0),
                        ServiceRule.on(StreetSelector.tagged(RoadClass.SIDEWALK, "footway", "crossing"))
                                .with(RuleKey.SERVE, false));
            case CYCLEWAYS -> List.of(ServiceRule.service(StreetSelector.ALL, Passes.ONCE, 10, 0));
            case INSPECTION -> List.of(ServiceRule.service(StreetSelector.ALL, Passes.ONCE, 30, 0));
        };
        List<ServiceRule> priorities = List.of(
                ServiceRule.on(StreetSelector.ALL).with(RuleKey.PRIORITY, 3),
                ServiceRule.on(StreetSelector.of(TERTIARY)).with(RuleKey.PRIORITY, 2),
                ServiceRule.on(StreetSelector.of(MOTORWAY, TRUNK, PRIMARY, SECONDARY))
                        .with(RuleKey.PRIORITY, 1));
        return Stream.concat(priorities.stream(), service.stream()).toList();
    }

    /** A home every 40 m of curb, with 250 g a day. Walkers keep to the speeds of {@link MailSettings}. */
    private static List<ServiceRule> mailRules(MailSettings.Delivery delivery) {
        List<ServiceRule> rules =
                new ArrayList<>(List.of(ServiceRule.on(StreetSelector.ALL).with(RuleKey.TOGETHER, true)));
        boolean onlyDrives = delivery == MailSettings.Delivery.CURBLINE || delivery == MailSettings.Delivery.DISMOUNT;
        if (delivery == MailSettings.Delivery.DISMOUNT) {
            rules.add(ServiceRule.on(StreetSelector.ALL).with(RuleKey.DISMOUNT, Duration.ofSeconds(40)));
        }
        if (onlyDrives || delivery == MailSettings.Delivery.COMBINED) {
            rules.add(ServiceRule.service(StreetSelector.ALL, Passes.CURB, 10, 6));
            rules.add(ServiceRule.service(StreetSelector.ONE_WAYS, Passes.BOTH_CURBS, 10, 6));
        }
        if (!onlyDrives) {
            rules.add(ServiceRule.service(
                    delivery == MailSettings.Delivery.COMBINED ? StreetSelector.of(RESIDENTIAL) : StreetSelector.ALL,
                    Passes.EACH_SIDE,
                    10,
                    6));
            rules.add(ServiceRule.service(
                    StreetSelector.of(LIVING_STREET, RoadClass.PATH, RoadClass.SIDEWALK), Passes.ZIGZAG, 10, 6));
        }
        return rules;
    }

    /** What a service point takes unless the program says: a bin, a home's mail, or a pen's ration. */
    public double pointLoad() {
        return this == MAIL ? 0.25 : this == FEED ? 1000 : 15;
    }

    public Objective objective() {
        return this == PLOWING || usesFootways() ? Objective.FINISH : Objective.COST;
    }

    public Priorities priorities() {
        return this == PLOWING ? Priorities.ORDERED : Priorities.IGNORE;
    }

    public LocalTime start() {
        return switch (this) {
            case PLOWING, SALTING, FEED, SIDEWALKS, CYCLEWAYS -> LocalTime.of(5, 0);
            case WASTE, SWEEPING -> LocalTime.of(6, 30);
            case MAIL -> LocalTime.of(7, 0);
            case INSPECTION -> LocalTime.of(8, 0);
        };
    }

    public @Nullable Double capacity() {
        return switch (this) {
            case PLOWING, INSPECTION, SIDEWALKS, CYCLEWAYS -> null;
            case SALTING -> 6000.0;
            case WASTE, FEED -> 9000.0;
            case MAIL -> 16.0;
            case SWEEPING -> 4000.0;
        };
    }

    public Duration reloadTime() {
        return Duration.ofMinutes(collects() ? 20 : this == FEED ? 5 : 15);
    }

    /** Day work has half an hour off, between four and six hours in. Feed crews rest between mealtimes. */
    public CrewShift.@Nullable Break rest() {
        return isStormWork() || this == FEED
                ? null
                : new CrewShift.Break(Duration.ofMinutes(30), Duration.ofHours(4), Duration.ofHours(6));
    }

    /** Crews that work the same streets every week expect a fair share and a district of their own. */
    public Program.ShapeWeights shape() {
        boolean districts = collects() || this == MAIL;
        // A pen is fed by whichever truck has its feed, so keeping it on one is worth nothing.
        return new Program.ShapeWeights(
                districts ? 0.5 : 0,
                districts ? 1 : 0,
                this == FEED ? Duration.ZERO : Duration.ofMinutes(1),
                0,
                CrewPreferences.USUAL);
    }
}
