package org.arcfleet.service.intake;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.kafka.KafkaClients;
import org.arcfleet.service.kafka.KafkaTopics;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Consumes the incoming topics in batches. An offset is committed only after its record is in the database. When storing
 * fails the consumer steps back and keeps polling, so it holds its partitions through an outage of any length.
 */
@Singleton
class KafkaIntake {

    private static final Duration POLL_WAIT = Duration.ofMillis(500);
    private static final Duration KAFKA_WAIT = Duration.ofSeconds(5);
    private static final Duration STUCK = Duration.ofSeconds(30);

    private final Consumer<byte[], byte[]> consumer;
    private final EventStore store;
    private final OwnPartitions partitions;
    private final BackgroundLoop loop = new BackgroundLoop("Taking events in", Duration.ZERO, this::takeBatch);
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

    /** With a fixed {@code member} name, a killed process gets its partitions back without waiting for a timeout. */
    KafkaIntake(
            KafkaClients kafka,
            EventStore store,
            OwnPartitions partitions,
            @ConfigProperty(name = "arcfleet.kafka.member") Optional<String> member) {
        Map<String, Object> own = new HashMap<>();
        own.put("group.id", KafkaTopics.GROUP);
        own.put("enable.auto.commit", false);
        own.put("auto.offset.reset", "earliest");
        own.put("isolation.level", "read_committed");
        own.put("allow.auto.create.topics", false);
        own.put("max.poll.records", 2_000);
        own.put("session.timeout.ms", (int) KafkaTopics.SESSION.toMillis());
        member.ifPresent(name -> own.put("group.instance.id", name));
        this.consumer = kafka.consumer(own);
        this.store = store;
        this.partitions = partitions;
    }

    void start(@Observes StartupEvent start, Replica replica) {
        // It joins the group only when it polls.
        consumer.subscribe(KafkaTopics.INCOMING);
        replica.run(ReplicaRole.INTAKE, loop);
    }

    /** False once its tries have failed, or one has hung, for a while. */
    boolean isWorking() {
        return !loop.isStuckFor(STUCK);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
        consumer.close(CloseOptions.timeout(KAFKA_WAIT));
    }

    private boolean takeBatch() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL_WAIT);
        partitions.note(consumer.assignment());
        boolean stored = false;
        try {
            List<ConsumedRecord> batch = new ArrayList<>();
            records.forEach(record -> batch.add(ConsumedRecord.of(record)));
            store.take(batch);
            stored = true;
        } finally {
            if (!stored) {
                records.partitions()
                        .forEach(partition -> consumer.seek(
                                partition, records.records(partition).get(0).offset()));
            }
        }
        commit();
        return true;
    }

    /** Commits positions, which unlike the records' offsets also pass the markers of a transactional producer. */
    private void commit() {
        Map<TopicPartition, OffsetAndMetadata> positions = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            positions.put(partition, new OffsetAndMetadata(consumer.position(partition, KAFKA_WAIT)));
        }
        if (!positions.equals(committed)) {
            consumer.commitSync(positions, KAFKA_WAIT);
            committed = positions;
        }
    }
}
