package org.arcfleet.planning.conditions;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.arcfleet.common.DailyHours;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventMatch;
import org.arcfleet.planning.conditions.Conditions.Absence;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.conditions.Conditions.Demand;
import org.arcfleet.planning.conditions.Conditions.Slowdown;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;

/** Matches the events that {@link EventSelection} has chosen to the network, and turns them into conditions. */
final class EventConditions {
    /** Recurring hours are worked out so far beyond the plan, for trucks that run late. */
    private static final Duration OVERTIME = Duration.ofHours(12);

    private final List<Closure> closures = new ArrayList<>();
    private final List<Slowdown> slowdowns = new ArrayList<>();
    private final List<Demand> demands = new ArrayList<>();
    private final List<Absence> absences = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** For each unknown field, the first event that has it. A producer tends to put one in all of its events. */
    private final Map<String, Event> unknownFields = new TreeMap<>();

    private final Horizon horizon;

    private EventConditions(Horizon horizon) {
        this.horizon = horizon;
    }

    static Conditions of(List<Event> events, StreetMatcher matcher, Horizon horizon) {
        var collected = new EventConditions(horizon);
        events.forEach(event -> collected.add(event, EventMatch.of(event.change(), matcher)));
        return collected.conditions();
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
            spans(closed.extent())
                    .forEach(span -> closures.add(new Closure(subject, match.arcs(), span.from(), endOf(span))));
        } else if (event.change() instanceof EventChange.Slowed slowed) {
            spans(slowed.extent())
                    .forEach(span -> slowdowns.add(new Slowdown(
                            subject, match.arcs(), slowed.kmh(), slowed.factor(), span.from(), endOf(span))));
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

    /** Without a start it holds already. It does not begin at the event's time, which only orders events: a producer whose clock is ahead still closes the street now. */
    private List<DailyHours.Span> spans(EventChange.Extent extent) {
        var whole = new DailyHours.Span(
                Objects.requireNonNullElse(extent.from(), Instant.EPOCH),
                Objects.requireNonNullElse(extent.until(), Instant.MAX));
        return extent.during().periods().isEmpty()
                ? List.of(whole)
                : extent.during().spans(horizon.start(), horizon.end().plus(OVERTIME), horizon.zone()).stream()
                        .flatMap(span -> span.within(whole).stream())
                        .toList();
    }

    private static @Nullable Instant endOf(DailyHours.Span span) {
        return span.until().equals(Instant.MAX) ? null : span.until();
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
                    VEHICLE_EQUIPMENT,
                    VEHICLE_SERVED,
                    VEHICLE_SKIPPED,
                    VEHICLE_BLOCKED -> "event of the vehicle";
        };
        return kind + " " + event.subject() + " from " + event.source();
    }
}
