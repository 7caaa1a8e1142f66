package org.arcfleet.service.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventType;
import org.arcfleet.service.background.FailureKinds;

/** Stores a batch of events together with their effects, in one transaction and a few round trips. */
@Singleton
public class EventStore {

    /** Fired in a transaction that stores a vehicle's report. */
    public record Reported() {}

    private final jakarta.enterprise.event.Event<Object> signals;
    private final DataSource database;
    private final DeadLetters deadLetters;
    private final Counter stored;
    private final Counter duplicates;
    private final Counter rejected;
    private final Clock clock;

    EventStore(
            DataSource database,
            DeadLetters deadLetters,
            jakarta.enterprise.event.Event<Object> signals,
            MeterRegistry metrics,
            Clock clock) {
        this.clock = clock;
        stored = metrics.counter("arcfleet.events", "outcome", "stored");
        duplicates = metrics.counter("arcfleet.events", "outcome", "duplicate");
        rejected = metrics.counter("arcfleet.events", "outcome", "rejected");
        this.signals = signals;
        this.database = database;
        this.deadLetters = deadLetters;
    }

    /** Stores every delivery, or throws so that the same batch is tried again. */
    void take(List<ConsumedRecord> batch) {
        if (batch.isEmpty()) {
            return;
        }
        try {
            int written = QuarkusTransaction.requiringNew().call(() -> store(batch));
            long valid = batch.stream()
                    .filter(ConsumedRecord.Valid.class::isInstance)
                    .count();
            stored.increment(written);
            duplicates.increment((double) (valid - written));
            rejected.increment((double) (batch.size() - valid));
        } catch (RuntimeException failure) {
            if (!FailureKinds.isRefusedData(failure)) {
                throw failure;
            }
            if (batch.size() > 1) {
                batch.forEach(delivery -> take(List.of(delivery)));
            } else if (batch.get(0) instanceof ConsumedRecord.Valid valid) {
                take(List.of(new ConsumedRecord.Rejected(
                        valid.record(), "the database refused the event: " + FailureKinds.cause(failure))));
            } else {
                throw failure;
            }
        }
    }

    /** Gives the number of events that were new. */
    private int store(List<ConsumedRecord> batch) throws SQLException {
        Instant now = now();
        List<ArrivingEvent> arrivals = new ArrayList<>();
        Map<String, Integer> partitions = new HashMap<>();
        try (Connection connection = database.getConnection()) {
            for (ConsumedRecord delivery : batch) {
                if (delivery instanceof ConsumedRecord.Valid valid) {
                    arrivals.add(ArrivingEvent.of(valid, now));
                    if (valid.record().topic().equals(EventType.Family.REPORT.topic())) {
                        partitions.put(valid.event().subject(), valid.record().partition());
                    }
                } else if (delivery instanceof ConsumedRecord.Rejected letter) {
                    deadLetters.add(connection, letter, now);
                }
            }
            List<ArrivingEvent> written = EventLog.append(connection, VehicleClocks.dated(arrivals, now));
            noteUntracked(
                    connection, written.stream().filter(ArrivingEvent::isReport).toList(), partitions);
            apply(
                    connection,
                    written.stream().filter(arrival -> !arrival.isReport()).toList());
            return written.size();
        }
    }

    /** Stores an event of Arcfleet's own making, in the caller's transaction. Storing it again changes nothing. */
    public void add(Event event) {
        Panache.getSession()
                .doWork(connection ->
                        apply(connection, EventLog.append(connection, List.of(ArrivingEvent.ofOwn(event, now())))));
    }

    /** As exact as the database keeps it. */
    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }

    private void noteUntracked(Connection connection, List<ArrivingEvent> reports, Map<String, Integer> partitions)
            throws SQLException {
        if (reports.isEmpty()) {
            return;
        }
        Map<String, Instant> earliest = reports.stream()
                .map(ArrivingEvent::event)
                .collect(
                        Collectors.toMap(Event::subject, Event::time, BinaryOperator.minBy(Comparator.naturalOrder())));
        try (PreparedStatement row = connection.prepareStatement(
                "insert into untracked (vehicle, since, kafka_partition) values (?, ?, ?)")) {
            for (var vehicle : earliest.entrySet()) {
                row.setString(1, vehicle.getKey());
                row.setObject(2, vehicle.getValue().atOffset(ZoneOffset.UTC));
                row.setObject(3, partitions.get(vehicle.getKey()), Types.INTEGER);
                row.addBatch();
            }
            row.executeBatch();
        }
        signals.fire(new Reported());
    }

    private void apply(Connection connection, List<ArrivingEvent> arrivals) throws SQLException {
        if (!arrivals.isEmpty() && ConditionLog.apply(connection, arrivals)) {
            ConditionsRevision.raise();
            signals.fire(new ConditionsRevision.Raised());
        }
    }
}
