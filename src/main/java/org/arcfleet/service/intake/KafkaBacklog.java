package org.arcfleet.service.intake;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.arcfleet.service.kafka.KafkaClients;
import org.arcfleet.service.kafka.KafkaTopics;

/** The events that Kafka has acknowledged and no replica has stored yet. */
@Singleton
public class KafkaBacklog {
    private static final long POLL_MILLIS = 15;

    private final Admin admin;

    KafkaBacklog(KafkaClients kafka) {
        this.admin = kafka.admin();
    }

    /**
     * Waits until every event that Kafka holds at this moment is in the database. Later ones are not waited for.
     *
     * @return false if that could not be confirmed within the limit
     */
    public boolean awaitStored(Duration limit, BooleanSupplier cancelled) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        Map<TopicPartition, ListOffsetsResultInfo> ends = Map.of();
        while (System.nanoTime() - deadline < 0) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            try {
                ends = ends.isEmpty() ? endOffsets() : ends;
                if (recordsBefore(ends).values().stream().allMatch(records -> records == 0)) {
                    return true;
                }
            } catch (ExecutionException kafkaIsAway) {
                // It may be back before the limit.
            }
            Thread.sleep(POLL_MILLIS);
        }
        return false;
    }

    /** Likewise, for as long as the backlog shrinks, as it does after a restart. The patience is for each bit of progress. */
    public void awaitDrained(Duration patience, Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            Map<TopicPartition, ListOffsetsResultInfo> ends = endOffsets();
            long progressAt = System.nanoTime();
            for (long least = Long.MAX_VALUE;
                    System.nanoTime() - deadline < 0 && System.nanoTime() - progressAt < patience.toNanos();
                    Thread.sleep(POLL_MILLIS)) {
                long left = recordsBefore(ends).values().stream()
                        .mapToLong(records -> records)
                        .sum();
                if (left == 0) {
                    return;
                }
                progressAt = left < least ? System.nanoTime() : progressAt;
                least = Math.min(least, left);
            }
        } catch (ExecutionException kafkaIsAway) {
            // What is stored will have to do.
        }
    }

    /** Open transactions count, since Kafka tells a sender of its commit before it shows the records to readers. */
    private Map<TopicPartition, ListOffsetsResultInfo> endOffsets() throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        for (TopicDescription topic :
                admin.describeTopics(KafkaTopics.INCOMING).allTopicNames().get().values()) {
            topic.partitions()
                    .forEach(part ->
                            wanted.put(new TopicPartition(topic.name(), part.partition()), OffsetSpec.latest()));
        }
        return admin.listOffsets(wanted).all().get();
    }

    /** How many records wait. */
    public Map<String, Long> recordsByTopic() throws ExecutionException, InterruptedException {
        return recordsBefore(endOffsets());
    }

    private Map<String, Long> recordsBefore(Map<TopicPartition, ListOffsetsResultInfo> ends)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(KafkaTopics.GROUP)
                .partitionsToOffsetAndMetadata()
                .get();
        Map<String, Long> waiting = new HashMap<>();
        ends.forEach((partition, end) -> {
            OffsetAndMetadata reached = committed.get(partition);
            waiting.merge(
                    partition.topic(), Math.max(0, end.offset() - (reached == null ? 0 : reached.offset())), Long::sum);
        });
        return waiting;
    }
}
