package org.arcfleet.service.sources;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.arcfleet.events.sources.DeviceBatch;
import org.arcfleet.events.sources.PollFailure;
import org.arcfleet.events.sources.TraccarFormat;
import org.arcfleet.service.kafka.KafkaClients;

/** Reads what a Traccar server forwards to a topic of Arcfleet's own Kafka. Its offsets are the source's cursors. */
final class TraccarTopic {
    private static final Duration KAFKA_WAIT = Duration.ofSeconds(10);
    private static final int MOST_RECORDS = 20_000;

    private TraccarTopic() {}

    /** A new source begins with all that the topic holds. */
    static void poll(KafkaClients kafka, String topic, DeviceBatch into) {
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of(
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false,
                "auto.offset.reset",
                "earliest",
                "max.poll.records",
                MOST_RECORDS))) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic, KAFKA_WAIT).stream()
                    .map(each -> new TopicPartition(topic, each.partition()))
                    .toList();
            if (partitions.isEmpty()) {
                throw new PollFailure("Kafka has no topic " + topic);
            }
            consumer.assign(partitions);
            partitions.forEach(partition ->
                    consumer.seek(partition, Long.parseLong(into.cursors.getOrDefault(partition.toString(), "0"))));
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, KAFKA_WAIT);
            if (partitions.stream()
                    .anyMatch(partition -> consumer.position(partition) != ends.getOrDefault(partition, 0L))) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(KAFKA_WAIT);
                records.forEach(record -> into.read(
                        () -> TraccarFormat.read(Objects.requireNonNullElse(record.value(), new byte[0]), into)));
                for (TopicPartition partition : partitions) {
                    long position = consumer.position(partition, KAFKA_WAIT);
                    into.cursors.put(partition.toString(), Long.toString(position));
                    into.more |= position < ends.getOrDefault(partition, 0L);
                }
            }
        }
    }
}
