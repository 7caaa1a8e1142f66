package org.arcfleet.planning.program;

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
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.planning.program.Program.Objective;
import org.arcfleet.planning.program.Program.Priorities;
import org.arcfleet.planning.program.Rule.Passes;
import org.jspecify.annotations.Nullable;

/** A kind of street work, which gives a program its defaults. Loads are in kilograms. */
public enum Preset {
    PLOWING,
    SALTING,
    WASTE,
    SWEEPING,
    INSPECTION;

    /** Whether trucks fill up as they work, and so must unload before they go home. */
    public boolean collects() {
        return this == WASTE || this == SWEEPING;
    }

    private boolean isStormWork() {
        return this == PLOWING || this == SALTING;
    }

    /** Motorways are another authority's. Nobody lives on a trunk road, so it has no waste to collect. */
    Selector streets() {
        return this == WASTE
                ? Selector.of(PRIMARY, SECONDARY, TERTIARY, UNCLASSIFIED, RESIDENTIAL, LIVING_STREET)
                : Selector.of(TRUNK, PRIMARY, SECONDARY, TERTIARY, UNCLASSIFIED, RESIDENTIAL, LIVING_STREET);
    }

    /** Between them, these give every street a priority, passes, a speed and a load. */
    List<Rule> rules() {
        Selector main = Selector.of(MOTORWAY, TRUNK, PRIMARY, SECONDARY, TERTIARY);
        List<Rule> service = switch (this) {
            case PLOWING ->
                List.of(
                        Rule.service(Selector.ALL, Passes.DIRECTION, 25, 0),
                        Rule.service(main, Passes.DIRECTION, 35, 0));
            // 15 g a square metre, 7 m wide.
            case SALTING ->
                List.of(Rule.service(Selector.ALL, Passes.ONCE, 25, 105), Rule.service(main, Passes.ONCE, 40, 105));
            // A home every 50 m of curb on average, with 12 kg a week.
            case WASTE ->
                List.of(
                        Rule.service(Selector.ALL, Passes.CURB, 8, 240),
                        Rule.service(Selector.ONE_WAYS, Passes.BOTH_CURBS, 6, 240),
                        Rule.service(Selector.of(LIVING_STREET), Passes.BOTH_CURBS, 6, 240));
            case SWEEPING -> List.of(Rule.service(Selector.ALL, Passes.CURB, 10, 100));
            case INSPECTION -> List.of(Rule.service(Selector.ALL, Passes.ONCE, 30, 0));
        };
        List<Rule> priorities = List.of(
                Rule.priority(Selector.ALL, 3),
                Rule.priority(Selector.of(TERTIARY), 2),
                Rule.priority(Selector.of(MOTORWAY, TRUNK, PRIMARY, SECONDARY), 1));
        return Stream.concat(priorities.stream(), service.stream()).toList();
    }

    Objective objective() {
        return this == PLOWING ? Objective.FINISH : Objective.COST;
    }

    Priorities priorities() {
        return this == PLOWING ? Priorities.ORDERED : Priorities.IGNORE;
    }

    LocalTime start() {
        return isStormWork() ? LocalTime.of(5, 0) : this == INSPECTION ? LocalTime.of(8, 0) : LocalTime.of(6, 30);
    }

    @Nullable
    Double capacity() {
        return switch (this) {
            case PLOWING, INSPECTION -> null;
            case SALTING -> 6000.0;
            case WASTE -> 9000.0;
            case SWEEPING -> 4000.0;
        };
    }

    Duration reloadTime() {
        return Duration.ofMinutes(collects() ? 20 : 15);
    }

    /** Day work has half an hour off, between four and six hours in. */
    Vehicle.@Nullable Break rest() {
        return isStormWork()
                ? null
                : new Vehicle.Break(Duration.ofMinutes(30), Duration.ofHours(4), Duration.ofHours(6));
    }

    /** Crews that work the same streets every week expect a fair share and a district of their own. */
    Program.Shape shape() {
        return new Program.Shape(collects() ? 0.5 : 0, collects() ? 1 : 0, Duration.ofMinutes(1));
    }
}
