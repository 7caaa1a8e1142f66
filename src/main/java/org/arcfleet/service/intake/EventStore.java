package org.arcfleet.service.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import javax.sql.DataSource;
import org.arcfleet.planning.events.Change;
import org.arcfleet.planning.events.Event;
import org.arcfleet.service.background.Failures;

/** Stores a batch of events together with their effects, in one transaction and a few round trips. */
@Singleton
public class EventStore {
    private static final String INSERT_UNLESS_KNOWN = """
            insert into events (id, source, type, subject, content, reported_at, status) select id, source, type, subject, content, timestamptz 'epoch' + micros * interval '1 microsecond', 'APPLIED'
            from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::bigint[]) as batch (id, source, type, subject, content, micros)
            on conflict (id, source) where status <> 'REJECTED' do nothing
            returning source, id""";
    private static final String SET_UNLESS_OUTDATED = """
            insert into conditions (family, source, subject, precedence, ended, network, program, until, content)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?)
            on conflict (family, source, subject) do update
            set precedence = excluded.precedence, ended = excluded.ended, network = excluded.network,
                program = excluded.program, until = excluded.until, content = excluded.content,
                begun_at = case when conditions.ended then now() else conditions.begun_at end
            where conditions.precedence < excluded.precedence""";
    private static final String BY_IDENTITY = " where id = ? and source = ? and status <> 'REJECTED'";
    private static final String COUNT_DELIVERY = "update events set deliveries = deliveries + 1" + BY_IDENTITY;
    private static final String MARK_OUTDATED = "update events set status = 'IGNORED',"
            + " reason = 'a later event for this source and subject had already arrived'" + BY_IDENTITY;

    private static final String NOTE_UNTRACKED = """
            insert into untracked (vehicle, since) values (?, ?)
            on conflict (vehicle) do update set since = least(untracked.since, excluded.since)""";

    private static final Comparator<Event> BY_KEY = Comparator.comparing(Event::subject)
            .thenComparing(event -> event.key().source())
            .thenComparing(event -> event.type().family());

    /** Fired in a transaction that stores a vehicle's report. */
    public record Reported() {}

    private final jakarta.enterprise.event.Event<Object> signals;
    private final DataSource database;
    private final DeadLetters deadLetters;
    private final Counter stored;
    private final Counter duplicates;
    private final Counter rejected;

    EventStore(
            DataSource database,
            DeadLetters deadLetters,
            jakarta.enterprise.event.Event<Object> signals,
            MeterRegistry metrics) {
        stored = metrics.counter("arcfleet.events", "outcome", "stored");
        duplicates = metrics.counter("arcfleet.events", "outcome", "duplicate");
        rejected = metrics.counter("arcfleet.events", "outcome", "rejected");
        this.signals = signals;
        this.database = database;
        this.deadLetters = deadLetters;
    }

    /** Stores every delivery, or throws so that the same batch is tried again. */
    void take(List<Delivery> batch) {
        if (batch.isEmpty()) {
            return;
        }
        try {
            Outcome inserted = QuarkusTransaction.requiringNew().call(() -> store(batch));
            stored.increment(inserted.written.size());
            duplicates.increment(inserted.missed.size());
            rejected.increment(batch.size() - inserted.written.size() - inserted.missed.size());
        } catch (RuntimeException failure) {
            if (!Failures.isRefusedData(failure)) {
                throw failure;
            }
            if (batch.size() > 1) {
                batch.forEach(delivery -> take(List.of(delivery)));
            } else if (batch.get(0) instanceof Delivery.Valid valid) {
                take(List.of(new Delivery.Rejected(
                        valid.record(), "the database refused the event: " + Failures.cause(failure))));
            } else {
                throw failure;
            }
        }
    }

    private Outcome store(List<Delivery> batch) throws SQLException {
        List<Event> events = new ArrayList<>();
        try (Connection connection = database.getConnection()) {
            for (Delivery delivery : batch) {
                if (delivery instanceof Delivery.Valid valid) {
                    events.add(valid.event());
                } else if (delivery instanceof Delivery.Rejected letter) {
                    deadLetters.add(connection, letter);
                }
            }
            return store(connection, events);
        }
    }

    /** Stores an event of Arcfleet's own making, in the caller's transaction. Storing it again changes nothing. */
    public void add(Event event) throws SQLException {
        try (Connection connection = database.getConnection()) {
            apply(connection, insert(connection, List.of(event)).written);
        }
    }

    private Outcome store(Connection connection, List<Event> events) throws SQLException {
        Outcome inserted = insert(connection, events);
        run(connection, COUNT_DELIVERY, inserted.missed, EventStore::identity);
        // Tracking locks the vehicles in this order too, and the conditions after them.
        Map<String, Event> earliestReports = new TreeMap<>();
        inserted.written.stream()
                .filter(EventStore::isReport)
                .forEach(report -> earliestReports.merge(
                        report.subject(), report, (one, other) -> one.time().isAfter(other.time()) ? other : one));
        if (!earliestReports.isEmpty()) {
            run(connection, NOTE_UNTRACKED, List.copyOf(earliestReports.values()), EventStore::untrackedRow);
            signals.fire(new Reported());
        }
        // Replicas lock the conditions in one order, and so cannot deadlock on them.
        apply(
                connection,
                inserted.written.stream()
                        .filter(event -> !isReport(event))
                        .sorted(BY_KEY)
                        .toList());
        return inserted;
    }

    private void apply(Connection connection, List<Event> events) throws SQLException {
        Outcome set = run(connection, SET_UNLESS_OUTDATED, events, EventStore::conditionRow);
        run(connection, MARK_OUTDATED, set.missed, EventStore::identity);
        if (!set.written.isEmpty()) {
            Revision.raise();
            signals.fire(new Revision.Raised());
        }
    }

    private static boolean isReport(Event event) {
        return event.change() instanceof Change.Report;
    }

    private static void untrackedRow(PreparedStatement row, Event report) throws SQLException {
        row.setString(1, report.subject());
        row.setObject(2, report.time().atOffset(ZoneOffset.UTC));
    }

    private static void identity(PreparedStatement row, Event event) throws SQLException {
        row.setString(1, event.id());
        row.setString(2, event.source());
    }

    /** In one statement, which costs the database far less than one for each event. */
    private static Outcome insert(Connection connection, List<Event> events) throws SQLException {
        Set<Event.Identity> fresh = new HashSet<>();
        try (PreparedStatement batch = connection.prepareStatement(INSERT_UNLESS_KNOWN)) {
            int column = 0;
            for (var text : List.<Function<Event, String>>of(
                    Event::id, Event::source, event -> event.type().wireName(), Event::subject, Event::json)) {
                batch.setObject(++column, events.stream().map(text).toArray(String[]::new));
            }
            batch.setObject(
                    ++column,
                    events.stream()
                            .map(event -> isReport(event) ? micros(event.time()) : null)
                            .toArray(Long[]::new));
            for (ResultSet row = batch.executeQuery(); row.next(); ) {
                fresh.add(new Event.Identity(row.getString(1), row.getString(2)));
            }
        }
        var outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
        events.forEach(event -> (fresh.remove(event.identity()) ? outcome.written : outcome.missed).add(event));
        return outcome;
    }

    /** Rounded, as the driver rounds the times that it is compared with. */
    private static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + Math.round(time.getNano() / 1e3);
    }

    private static void conditionRow(PreparedStatement row, Event event) throws SQLException {
        Change change = event.change();
        Instant until = change.until();
        row.setString(1, event.type().family().name());
        row.setString(2, event.key().source());
        row.setString(3, event.subject());
        row.setBytes(4, event.precedence());
        row.setBoolean(5, change instanceof Change.Ended);
        row.setString(6, change.network());
        row.setString(7, change.program());
        row.setObject(8, until == null ? null : until.atOffset(ZoneOffset.UTC), Types.TIMESTAMP_WITH_TIMEZONE);
        row.setString(9, event.json());
    }

    private interface Binder {
        void bind(PreparedStatement row, Event event) throws SQLException;
    }

    /** The events for which a statement wrote a row, and those for which it did not. */
    private record Outcome(List<Event> written, List<Event> missed) {}

    private static Outcome run(Connection connection, String sql, List<Event> events, Binder binder)
            throws SQLException {
        var outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (Event event : events) {
                binder.bind(statement, event);
                statement.addBatch();
            }
            int[] rows = statement.executeBatch();
            for (int i = 0; i < rows.length; i++) {
                (rows[i] == 0 ? outcome.missed : outcome.written).add(events.get(i));
            }
        }
        return outcome;
    }
}
