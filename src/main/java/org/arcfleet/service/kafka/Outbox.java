package org.arcfleet.service.kafka;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.arcfleet.service.background.BackgroundLoop;
import org.jboss.logging.Logger;

/**
 * Sends records if and only if the transaction that added them commits. Each is sent at least once.
 *
 * <p>Each topic has its own relay, so that a flood of dead letters does not hold assignments up. One replica at a time
 * relays a topic, which keeps the records of a key in order. Rows are deleted when sent: a cursor would skip the rows of
 * a transaction that commits late.
 */
@Singleton
public class Outbox {
    private static final Logger LOG = Logger.getLogger(Outbox.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final int BATCH_RECORDS = 100;

    record Added(String topic) {}

    private final KafkaClients kafka;
    private final Event<Added> added;
    private final Map<String, BackgroundLoop> relays = new HashMap<>();

    Outbox(KafkaClients kafka, Event<Added> added) {
        this.kafka = kafka;
        this.added = added;
        for (String topic : KafkaTopics.OUTGOING) {
            BackgroundLoop.LoopStep step =
                    () -> QuarkusTransaction.requiringNew().call(() -> relay(topic));
            relays.put(topic, new BackgroundLoop("Sending to " + topic, POLL_INTERVAL, step));
        }
    }

    /** Adds records in the caller's transaction. */
    public void add(List<ProducerRecord<byte[], byte[]>> records) {
        OutboxRecord.insert(records);
        records.stream().map(ProducerRecord::topic).distinct().forEach(topic -> added.fire(new Added(topic)));
    }

    void start(@Observes StartupEvent start) {
        relays.values().forEach(BackgroundLoop::start);
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) Added record) {
        BackgroundLoop relay = relays.get(record.topic());
        if (relay != null) {
            relay.wake();
        }
    }

    void stop(@Observes ShutdownEvent shutdown) {
        relays.values().forEach(BackgroundLoop::close);
    }

    private boolean relay(String topic) throws ExecutionException, InterruptedException {
        var ours = (Boolean) OutboxRecord.getEntityManager()
                .createNativeQuery("select pg_try_advisory_xact_lock(hashtext('outbox'), hashtext(?1))")
                .setParameter(1, topic)
                .getSingleResult();
        List<OutboxRecord> rows = ours
                ? OutboxRecord.find("topic = ?1 order by id", topic)
                        .range(0, BATCH_RECORDS - 1)
                        .list()
                : List.of();
        if (rows.isEmpty()) {
            return false;
        }
        List<Future<?>> sent = new ArrayList<>();
        for (OutboxRecord row : rows) {
            Future<?> sending = kafka.producer().send(row.toRecord());
            if (sending.isDone()) {
                // When Kafka is away each send waits and fails, and no later record may overtake this one.
                await(sending, topic);
            } else {
                sent.add(sending);
            }
        }
        for (Future<?> sending : sent) {
            await(sending, topic);
        }
        OutboxRecord.delete("id in ?1", rows.stream().map(row -> row.id).toList());
        return true;
    }

    private static void await(Future<?> sending, String topic) throws ExecutionException, InterruptedException {
        try {
            sending.get();
        } catch (ExecutionException failure) {
            if (!(failure.getCause() instanceof RecordTooLargeException)) {
                throw failure;
            }
            LOG.errorf(
                    "A record is too large for %s, and can be had only from the API. Raise the topic's max.message.bytes to Kafka's default.",
                    topic);
        }
    }
}
