package org.arcfleet.service.intake;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.arcfleet.planning.events.Change;
import org.arcfleet.planning.events.Event;
import org.arcfleet.service.background.Failures;

/** Stores a batch of events together with their effects, in one transaction and a few round trips. */
@Singleton
class EventStore {
    private static final String INSERT_UNLESS_KNOWN = """
            insert into events (id, source, type, subject, content, status) values (?, ?, ?, ?, ?, 'APPLIED')
            on conflict (id, source) where status <> 'REJECTED' do nothing""";
    private static final String SET_UNLESS_OUTDATED = """
            insert into conditions (family, source, subject, precedence, ended, network, program, until, content)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?)
            on conflict (family, source, subject) do update
            set precedence = excluded.precedence, ended = excluded.ended, network = excluded.network,
                program = excluded.program, until = excluded.until, content = excluded.content
            where conditions.precedence < excluded.precedence""";
    private static final String BY_IDENTITY = " where id = ? and source = ? and status <> 'REJECTED'";
    private static final String COUNT_DELIVERY = "update events set deliveries = deliveries + 1" + BY_IDENTITY;
    private static final String MARK_OUTDATED = "update events set status = 'IGNORED',"
            + " reason = 'a later event for this source and subject had already arrived'" + BY_IDENTITY;

    private final DataSource database;
    private final DeadLetters deadLetters;

    EventStore(DataSource database, DeadLetters deadLetters) {
        this.database = database;
        this.deadLetters = deadLetters;
    }

    /** Stores every delivery, or throws so that the same batch is tried again. */
    void take(List<Delivery> batch) {
        if (batch.isEmpty()) {
            return;
        }
        try {
            QuarkusTransaction.requiringNew().call(() -> store(batch));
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

    private int store(List<Delivery> batch) throws SQLException {
        List<Event> events = new ArrayList<>();
        try (Connection connection = database.getConnection()) {
            for (Delivery delivery : batch) {
                if (delivery instanceof Delivery.Valid valid) {
                    events.add(valid.event());
                } else if (delivery instanceof Delivery.Rejected rejected) {
                    deadLetters.add(connection, rejected);
                }
            }
            Outcome inserted = run(connection, INSERT_UNLESS_KNOWN, events, EventStore::eventRow);
            run(connection, COUNT_DELIVERY, inserted.missed, EventStore::identity);
            Outcome set = run(connection, SET_UNLESS_OUTDATED, inserted.written, EventStore::conditionRow);
            run(connection, MARK_OUTDATED, set.missed, EventStore::identity);
            return set.written.size();
        }
    }

    private static void identity(PreparedStatement row, Event event) throws SQLException {
        row.setString(1, event.id());
        row.setString(2, event.source());
    }

    private static void eventRow(PreparedStatement row, Event event) throws SQLException {
        identity(row, event);
        row.setString(3, event.type().wireName());
        row.setString(4, event.subject());
        row.setString(5, event.json());
    }

    private static void conditionRow(PreparedStatement row, Event event) throws SQLException {
        Change change = event.change();
        Instant until = change.until();
        row.setString(1, event.type().family().name());
        row.setString(2, event.source());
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
