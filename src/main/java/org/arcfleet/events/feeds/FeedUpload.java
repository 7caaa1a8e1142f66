package org.arcfleet.events.feeds;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventMatch;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;

/** What one upload of a feed changes. An entry that is as it was before makes no event, so polling disturbs no plan. */
public final class FeedUpload {
    private static final ObjectMapper JSON = new ObjectMapper();

    public final List<Event> events = new ArrayList<>();
    public final List<Line> lines = new ArrayList<>();

    private final FeedTarget target;
    private final UploadedFeed.Format format;
    private final Instant now;

    /** What became of an entry. */
    public enum Outcome {
        CLOSURE,
        SLOWDOWN,
        DEMAND,
        /** It lies on no street of the network. It is kept, and holds if a later map has the street. */
        UNMATCHED,
        NO_EFFECT,
        INVALID,
        ENDED
    }

    /** An entry, and the segments that it matches. */
    public record Line(String id, Outcome outcome, @Nullable String reason, List<String> segments) {}

    /**
     * Whom a feed's events are for.
     *
     * @param source of the events
     * @param networkName null for every network
     * @param zone of the feed's local times; null for the program's
     */
    public record FeedTarget(
            String source,
            @Nullable String networkName,
            Network network,
            StreetMatcher matcher,
            @Nullable String program,
            @Nullable String zone) {}

    /**
     * Works it out.
     *
     * @param held the events of earlier uploads that have not ended
     * @param mayEnd whether an entry of this id ends if it has left the feed
     */
    public FeedUpload(UploadedFeed feed, FeedTarget target, List<Event> held, Predicate<String> mayEnd, Instant now) {
        this.now = now;
        this.target = target;
        format = feed.format();
        boolean requests = feed.format() == UploadedFeed.Format.OPEN311;
        EventType ending = requests ? EventType.DEMAND_CLEARED : EventType.STREET_REOPENED;
        Map<String, Event> before = new LinkedHashMap<>();
        held.stream()
                .filter(event -> event.type().family() == ending.family())
                .forEach(event -> before.put(event.subject(), event));
        for (FeedItem item : feed.items()) {
            Event earlier = before.remove(item.id());
            EventType type = item.type();
            if (type != null) {
                ObjectNode data = item.data().put("network", target.networkName);
                if (data.has("during") && target.zone != null) {
                    data.putIfAbsent("zone", data.textNode(target.zone));
                }
                if (!data.has("during")) {
                    data.remove("zone");
                }
                lines.add(take(
                        item.id(),
                        type,
                        type == EventType.DEMAND_SET ? data.put("program", target.program) : data,
                        earlier));
            } else if (earlier != null && item.outcome() == Outcome.NO_EFFECT) {
                end(ending, item.id(), item.reason());
            } else {
                lines.add(new Line(item.id(), item.outcome(), item.reason(), List.of()));
            }
        }
        // An entry that has lost its id may be any of those that seem to have left.
        if (!requests
                && !feed.partial()
                && feed.items().stream().noneMatch(item -> item.id().isEmpty())) {
            before.keySet().stream().filter(mayEnd).forEach(id -> end(ending, id, "it has left the feed"));
        }
    }

    private Line take(String id, EventType type, ObjectNode data, @Nullable Event earlier) {
        Event event;
        try {
            event = event(type, id, data);
        } catch (BadInputException refusal) {
            boolean zones = format == UploadedFeed.Format.WZDX;
            String reason = String.valueOf(refusal.getMessage())
                    .replace("data.from", zones ? "start_date" : "its start")
                    .replace("data.until", zones ? "end_date" : "its end")
                    .replace("data.kmh", zones ? "reduced_speed_limit_kph" : "its speed limit")
                    .replaceFirst("^subject", "its id");
            return new Line(id, Outcome.INVALID, reason, List.of());
        }
        if (earlier == null || !earlier.change().equals(event.change())) {
            events.add(event);
        }
        EventMatch match = EventMatch.of(event.change(), target.matcher);
        Outcome kind = type == EventType.STREET_CLOSED
                ? Outcome.CLOSURE
                : type == EventType.STREET_SLOWED ? Outcome.SLOWDOWN : Outcome.DEMAND;
        return new Line(
                id,
                match.arcs().isEmpty() ? Outcome.UNMATCHED : kind,
                event.unknownFields().contains("data.during")
                        ? "its hours cannot be read, so it holds all the time"
                        : match.note().isEmpty() ? null : match.note(),
                match.segments().stream()
                        .map(segment -> target.network.segments().get(segment).id())
                        .toList());
    }

    private void end(EventType ending, String id, @Nullable String reason) {
        events.add(event(ending, id, JSON.createObjectNode()));
        lines.add(new Line(id, Outcome.ENDED, reason, List.of()));
    }

    private Event event(EventType type, String subject, ObjectNode data) {
        ObjectNode event = JSON.createObjectNode()
                .put("specversion", "1.0")
                .put("id", UUID.randomUUID().toString())
                .put("source", target.source)
                .put("type", type.wireName())
                .put("subject", subject)
                .put("time", now.toString());
        return EventReader.read(event.set("data", data).toString());
    }

    /** How many entries have each outcome, by its word. */
    public Map<String, Long> counts() {
        return lines.stream()
                .collect(Collectors.groupingBy(
                        line -> line.outcome.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                        TreeMap::new,
                        Collectors.counting()));
    }
}
