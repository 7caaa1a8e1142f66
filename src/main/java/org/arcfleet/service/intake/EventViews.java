package org.arcfleet.service.intake;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventMatch;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.SenderClock;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.intake.StoredEvent.EventStatus;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.programs.StoredProgram;
import org.jspecify.annotations.Nullable;

/**
 * Says what an event means on today's networks. Events are matched when they are looked at or planned with, and not when
 * they arrive, so the answer is right for one that came before its network, and after a re-import.
 */
@Singleton
public class EventViews {
    /**
     * An event and its outcome.
     *
     * @param deliveries how often it arrived; only the first counted
     */
    public record EventView(
            @Nullable String id,
            @Nullable String source,
            @Nullable String type,
            @Nullable String subject,
            EventStatus status,
            @Nullable String reason,
            List<String> segments,
            List<String> warnings,
            int deliveries,
            Instant receivedAt,
            @Nullable JsonNode event) {}

    /**
     * A closure, slowdown or demand that has not ended.
     *
     * @param reason why it has no effect, when it has no segments
     */
    public record ConditionView(
            JsonNode event, List<String> segments, @Nullable String reason) {}

    private record Effect(List<String> segments, @Nullable String whyNone) {
        static final Effect NOT_APPLICABLE = new Effect(List.of(), null);

        static Effect awaiting(String missing) {
            return new Effect(List.of(), "there is no " + missing + " yet; the event is kept, and holds once there is");
        }
    }

    private final NetworkStore networks;
    private final ApiJson json;

    EventViews(NetworkStore networks, ApiJson json) {
        this.networks = networks;
        this.json = json;
    }

    EventView of(StoredEvent stored) {
        Optional<Event> event = Optional.ofNullable(stored.content).map(EventReader::read);
        Effect effect = event.filter(unused -> stored.status == EventStatus.APPLIED)
                .map(this::effect)
                .orElse(Effect.NOT_APPLICABLE);
        return new EventView(
                stored.eventId,
                stored.source,
                stored.type,
                stored.subject,
                effect.whyNone == null ? stored.status : EventStatus.IGNORED,
                effect.whyNone == null ? stored.reason : effect.whyNone,
                effect.segments,
                event.map(valid -> warnings(stored, valid)).orElse(List.of()),
                stored.deliveries,
                stored.receivedAt,
                event.map(valid -> json.read(valid.json())).orElse(null));
    }

    private static List<String> warnings(StoredEvent stored, Event event) {
        List<String> warnings = new ArrayList<>();
        event.unknownFields().forEach(field -> warnings.add(field + " is not known, and was not used"));
        String error = SenderClock.inWords(Duration.between(stored.receivedAt, event.time()));
        if (stored.leadMicros != null) {
            warnings.add("it is dated " + error + " after its arrival, and counts from " + stored.reportedAt
                    + ". Check the sender's clock");
        } else if (stored.reportedAt == null && SenderClock.isAhead(event.time(), stored.receivedAt)) {
            warnings.add("it is dated " + error + " after its arrival. Check the sender's clock");
        } else if (stored.reportedAt != null && SenderClock.isAhead(stored.receivedAt, event.time())) {
            warnings.add("it arrived " + error + " after its time. It was held up, or the sender's clock is slow");
        }
        if (stored.otherContent != null) {
            warnings.add("a duplicate with other content came later, and was not used. It differs in its "
                    + String.join(" and ", EventLog.differences(event, EventReader.read(stored.otherContent)))
                    + ". Give an update a new id");
        }
        if (!stored.idOwner.isEmpty()) {
            warnings.add("another sender had used this source and id for an event with other content. Both count");
        }
        return warnings;
    }

    ConditionView of(Condition condition) {
        Effect effect = effect(condition.event());
        return new ConditionView(json.read(condition.content), effect.segments, effect.whyNone);
    }

    private Effect effect(Event event) {
        EventChange change = event.change();
        if (change instanceof EventChange.Ended || event.type().isAboutVehicle()) {
            return Effect.NOT_APPLICABLE;
        }
        String name = change.network();
        if (change.program() != null) {
            StoredProgram program = StoredProgram.findById(change.program());
            if (program == null) {
                return Effect.awaiting("program " + change.program());
            }
            if (name != null && !name.equals(program.network)) {
                return new Effect(List.of(), "the program " + program.name + " does not work on the network " + name);
            }
            name = program.network;
        }
        return matchedOn(name == null ? networks.names() : List.of(name), change);
    }

    private Effect matchedOn(List<String> names, EventChange change) {
        List<String> segments = new ArrayList<>();
        List<String> misses = new ArrayList<>();
        for (String name : names) {
            try {
                networks.latest(name).ifPresent(loaded -> {
                    EventMatch match = EventMatch.of(change, loaded.matcher());
                    match.segments()
                            .forEach(index -> segments.add(
                                    loaded.network().segments().get(index).id()));
                    misses.add("it matches nothing on " + name + ": " + match.note());
                });
            } catch (RuntimeException failure) {
                misses.add("the network " + name + " cannot be read: " + FailureKinds.causeUnlessOutage(failure));
            }
        }
        return misses.isEmpty()
                ? Effect.awaiting(names.isEmpty() ? "network" : "network " + names.get(0))
                : new Effect(segments, segments.isEmpty() ? String.join("; ", misses) : null);
    }
}
