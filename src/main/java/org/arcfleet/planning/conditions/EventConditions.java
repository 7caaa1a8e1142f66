package org.arcfleet.planning.conditions;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventMatch;
import org.arcfleet.events.EventOrder;
import org.arcfleet.planning.conditions.Conditions.Absence;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.conditions.Conditions.Demand;
import org.arcfleet.planning.conditions.Conditions.Slowdown;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;

/** Turns events into the conditions that a plan is made under. */
public final class EventConditions {
    private final List<Closure> closures = new ArrayList<>();
    private final List<Slowdown> slowdowns = new ArrayList<>();
    private final List<Demand> demands = new ArrayList<>();
    private final List<Absence> absences = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** For each unknown field, the first event that has it. A producer tends to put one in all of its events. */
    private final Map<String, Event> unknownFields = new TreeMap<>();

    private EventConditions() {}

    /**
     * Applies the ordering rule, and matches the events that hold to the network.
     *
     * @param events in any order, duplicates and outdated ones included
     * @param networkName events that name another network are left out; null accepts all
     * @param programName demand for another program is left out; null accepts all
     */
    public static Conditions of(
            Collection<Event> events, Network network, @Nullable String networkName, @Nullable String programName) {
        List<Event> holding = EventOrder.latest(events).stream()
                .filter(event -> !(event.change() instanceof EventChange.Ended
                        || event.change() instanceof EventChange.VehicleReport))
                .filter(event -> agree(event.change().network(), networkName))
                .filter(event -> agree(event.change().program(), programName))
                .toList();
        if (holding.isEmpty()) {
            return Conditions.NONE;
        }
        var matcher = new StreetMatcher(network);
        return of(holding, event -> EventMatch.of(event.change(), matcher));
    }

    /** For events that are known to hold. */
    public static Conditions of(List<Event> holding, Function<Event, EventMatch> matches) {
        var collected = new EventConditions();
        holding.forEach(event -> collected.add(event, matches.apply(event)));
        return collected.conditions();
    }

    private static boolean agree(@Nullable String named, @Nullable String wanted) {
        return named == null || wanted == null || named.equals(wanted);
    }

    private void add(Event event, EventMatch match) {
        event.unknownFields().forEach(field -> unknownFields.putIfAbsent(field, event));
        if (event.change() instanceof EventChange.Unavailable away) {
            absences.add(
                    new Absence(event.subject(), Objects.requireNonNullElse(away.from(), Instant.EPOCH), away.until()));
            return;
        }
        if (match.arcs().isEmpty()) {
            warnings.add("The " + describe(event) + " matches nothing, and has no effect. " + match.note());
            return;
        }
        if (!match.note().isEmpty()) {
            warnings.add("The " + describe(event) + " matches only in part. " + match.note());
        }
        String subject = event.subject();
        if (event.change() instanceof EventChange.Closed closed) {
            closures.add(new Closure(subject, match.arcs(), from(closed.extent()), closed.until()));
        } else if (event.change() instanceof EventChange.Slowed slowed) {
            slowdowns.add(new Slowdown(
                    subject, match.arcs(), slowed.kmh(), slowed.factor(), from(slowed.extent()), slowed.until()));
        } else if (event.change() instanceof EventChange.Demanded asked) {
            demands.add(new Demand(
                    subject,
                    match.segments(),
                    asked.quantity(),
                    asked.priority(),
                    asked.window(),
                    asked.date(),
                    event.time(),
                    asked.recurring()));
        }
    }

    /** Not the event's time, which only orders events: a producer whose clock is ahead still closes the street now. */
    private static Instant from(EventChange.Extent extent) {
        return Objects.requireNonNullElse(extent.from(), Instant.EPOCH);
    }

    private Conditions conditions() {
        unknownFields.forEach((field, event) -> warnings.add(
                "The field " + field + ", as in the " + describe(event) + ", is not known and was not used."));
        return new Conditions(
                List.copyOf(closures),
                List.copyOf(slowdowns),
                List.copyOf(demands),
                List.copyOf(absences),
                List.copyOf(warnings));
    }

    private static String describe(Event event) {
        String kind = switch (event.type()) {
            case STREET_CLOSED, STREET_REOPENED -> "closure";
            case STREET_SLOWED -> "slowdown";
            case DEMAND_SET, DEMAND_CLEARED -> "demand";
            case VEHICLE_AVAILABLE,
                    VEHICLE_UNAVAILABLE,
                    VEHICLE_POSITION,
                    VEHICLE_SERVED,
                    VEHICLE_SKIPPED,
                    VEHICLE_BLOCKED -> "event of the vehicle";
        };
        return kind + " " + event.subject() + " from " + event.source();
    }
}
