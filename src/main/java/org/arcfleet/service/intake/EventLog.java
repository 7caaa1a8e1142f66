package org.arcfleet.service.intake;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventReader;
import org.jspecify.annotations.Nullable;

/**
 * Writes events into their table, each once.
 *
 * <p>An event with the source and id of a stored one is a duplicate if it says the same, or comes from the same sender. In the
 * second case, what it says instead is kept beside the first. Otherwise it is an event of its own, so that no sender can use up
 * another's ids.
 */
final class EventLog {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final String INSERT_UNLESS_KNOWN = """
            insert into events (id, source, type, subject, content, sender, id_owner, reported_at, lead_micros, received_at, status)
            select id, source, type, subject, content, sender, id_owner, timestamptz 'epoch' + micros * interval '1 microsecond', lead,
                   timestamptz 'epoch' + received * interval '1 microsecond', 'APPLIED'
            from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::bigint[], ?::bigint[], ?::bigint[])
                as batch (id, source, type, subject, content, sender, id_owner, micros, lead, received)
            on conflict (id, source, id_owner) where status <> 'REJECTED' do nothing
            returning source, id""";

    private static final String NAMESAKES = """
            select source, id, seq, sender, content from events
            where (id, source) in (select * from unnest(?::text[], ?::text[])) and status <> 'REJECTED'""";

    private static final String COUNT_DELIVERY =
            "update events set deliveries = deliveries + 1, other_content = coalesce(?, other_content) where seq = ?";

    /** A stored event that has the source and id of an arriving one. */
    private record Namesake(long seq, @Nullable String sender, String content) {}

    private EventLog() {}

    /** Gives the arrivals that are no duplicates. */
    static List<ArrivingEvent> append(Connection connection, List<ArrivingEvent> batch) throws SQLException {
        List<ArrivingEvent> written = new ArrayList<>();
        List<ArrivingEvent> known = new ArrayList<>();
        Set<Event.Identity> fresh = insert(connection, batch, arrival -> "");
        batch.forEach(arrival -> (fresh.remove(arrival.event().identity()) ? written : known).add(arrival));
        for (ArrivingEvent rival : countDuplicates(connection, known)) {
            if (insert(connection, List.of(rival), ArrivingEvent::sender).isEmpty()) {
                countDuplicates(connection, List.of(rival));
            } else {
                written.add(rival);
            }
        }
        return written;
    }

    /** Which of type, subject, time and data differ between two events. */
    static List<String> differences(Event one, Event other) {
        if (one.json().equals(other.json())) {
            return List.of();
        }
        Map<String, Function<Event, Object>> parts = new LinkedHashMap<>();
        parts.put("type", Event::type);
        parts.put("subject", Event::subject);
        parts.put("time", event -> EventReader.read(event.json()).time());
        parts.put("data", EventLog::data);
        parts.values().removeIf(part -> part.apply(one).equals(part.apply(other)));
        return List.copyOf(parts.keySet());
    }

    private static Map<String, JsonNode> data(Event event) {
        try {
            return JSON.readTree(event.json())
                    .path("data")
                    .propertyStream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        } catch (JsonProcessingException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Gives those that turn out to be another sender's own events. */
    private static List<ArrivingEvent> countDuplicates(Connection connection, List<ArrivingEvent> known)
            throws SQLException {
        if (known.isEmpty()) {
            return List.of();
        }
        Map<Event.Identity, List<Namesake>> stored = namesakes(connection, known);
        List<ArrivingEvent> rivals = new ArrayList<>();
        try (PreparedStatement count = connection.prepareStatement(COUNT_DELIVERY)) {
            for (ArrivingEvent arrival : known) {
                List<Namesake> namesakes = stored.getOrDefault(arrival.event().identity(), List.of());
                Optional<Namesake> same = namesakes.stream()
                        .filter(other -> other.content.equals(arrival.event().json())
                                || differences(EventReader.read(other.content), arrival.event())
                                        .isEmpty())
                        .findFirst();
                Optional<Namesake> first = same.or(() -> namesakes.stream()
                        .filter(other -> other.sender == null || other.sender.equals(arrival.sender()))
                        .findFirst());
                if (first.isEmpty()) {
                    rivals.add(arrival);
                } else {
                    count.setString(1, same.isPresent() ? null : arrival.event().json());
                    count.setLong(2, first.get().seq);
                    count.addBatch();
                }
            }
            count.executeBatch();
        }
        return rivals;
    }

    private static Map<Event.Identity, List<Namesake>> namesakes(Connection connection, List<ArrivingEvent> known)
            throws SQLException {
        Map<Event.Identity, List<Namesake>> stored = new HashMap<>();
        try (PreparedStatement query = connection.prepareStatement(NAMESAKES)) {
            query.setObject(
                    1, known.stream().map(arrival -> arrival.event().id()).toArray(String[]::new));
            query.setObject(
                    2, known.stream().map(arrival -> arrival.event().source()).toArray(String[]::new));
            for (ResultSet row = query.executeQuery(); row.next(); ) {
                stored.computeIfAbsent(
                                new Event.Identity(row.getString(1), row.getString(2)), unused -> new ArrayList<>())
                        .add(new Namesake(row.getLong(3), row.getString(4), row.getString(5)));
            }
        }
        return stored;
    }

    /** In one statement, which costs the database far less than one for each event. Gives those that it wrote. */
    private static Set<Event.Identity> insert(
            Connection connection, List<ArrivingEvent> batch, Function<ArrivingEvent, String> idOwner)
            throws SQLException {
        Set<Event.Identity> fresh = new HashSet<>();
        try (PreparedStatement statement = connection.prepareStatement(INSERT_UNLESS_KNOWN)) {
            int column = 0;
            for (var text : List.<Function<Event, String>>of(
                    Event::id, Event::source, event -> event.type().wireName(), Event::subject, Event::json)) {
                statement.setObject(
                        ++column,
                        batch.stream().map(ArrivingEvent::event).map(text).toArray(String[]::new));
            }
            statement.setObject(
                    ++column, batch.stream().map(ArrivingEvent::sender).toArray(String[]::new));
            statement.setObject(++column, batch.stream().map(idOwner).toArray(String[]::new));
            statement.setObject(
                    ++column,
                    batch.stream()
                            .map(arrival -> arrival.isReport()
                                    ? micros(Duration.between(
                                            Instant.EPOCH, arrival.event().time()))
                                    : null)
                            .toArray(Long[]::new));
            statement.setObject(
                    ++column,
                    batch.stream()
                            .map(arrival -> arrival.lead().isZero() ? null : micros(arrival.lead()))
                            .toArray(Long[]::new));
            statement.setObject(
                    ++column,
                    batch.stream()
                            .map(arrival -> micros(Duration.between(Instant.EPOCH, arrival.receivedAt())))
                            .toArray(Long[]::new));
            for (ResultSet row = statement.executeQuery(); row.next(); ) {
                fresh.add(new Event.Identity(row.getString(1), row.getString(2)));
            }
        }
        return fresh;
    }

    /** Rounded, as the driver rounds the times that it is compared with. */
    private static long micros(Duration time) {
        return time.getSeconds() * 1_000_000 + Math.round(time.getNano() / 1e3);
    }
}
