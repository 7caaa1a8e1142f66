package org.arcfleet.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.events.EventType.Family;

/** Arcfleet's topics. */
public final class KafkaTopics {
    public static final List<String> INCOMING =
            List.of(Family.STREET_STATUS.topic(), Family.DEMAND.topic(), Family.REPORT.topic());

    public static final String ASSIGNMENTS = "arcfleet.assignments";
    public static final String DEAD_LETTERS = "arcfleet.dead-letters";
    static final List<String> OUTGOING = List.of(ASSIGNMENTS, DEAD_LETTERS);

    /** The consumer group of all intake replicas. */
    public static final String GROUP = "arcfleet";

    /** How long a silent member of the group keeps its partitions. */
    public static final Duration SESSION = Duration.ofSeconds(10);

    private KafkaTopics() {}

    /** The record for a CloudEvent in structured mode. */
    public static ProducerRecord<byte[], byte[]> structured(String topic, String key, String event) {
        var record = new ProducerRecord<>(topic, key.getBytes(UTF_8), event.getBytes(UTF_8));
        record.headers().add("content-type", "application/cloudevents+json".getBytes(UTF_8));
        return record;
    }
}
