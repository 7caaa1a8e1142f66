package org.arcfleet.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Kafka's own clients, as a program that knows nothing of Arcfleet's code would use them. */
public record PlainKafka(String address) {
    public static final String STREETS = "arcfleet.street-status";
    public static final String VEHICLES = "arcfleet.vehicles";
    public static final String DEMAND = "arcfleet.demand";

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> settings) {
        Map<String, Object> all = new HashMap<>(settings);
        all.put("bootstrap.servers", address);
        return new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Sends to one partition, so that the events arrive in this order, and waits until Kafka has them. */
    public void send(String topic, String... events) throws ExecutionException, InterruptedException {
        try (var producer = producer(Map.of())) {
            List<Future<?>> sent = new ArrayList<>();
            for (String event : events) {
                sent.add(producer.send(new ProducerRecord<>(topic, 0, null, event.getBytes(UTF_8))));
            }
            for (Future<?> sending : sent) {
                sending.get();
            }
        }
    }

    /** The records with this key, once the topic has that many. */
    public List<ConsumerRecord<byte[], byte[]>> read(String topic, String key, int count) {
        return read(
                topic,
                record -> record.key() != null && key.equals(new String(record.key(), UTF_8)),
                found -> found.size() >= count);
    }

    public List<ConsumerRecord<byte[], byte[]>> read(
            String topic,
            Predicate<ConsumerRecord<byte[], byte[]>> wanted,
            Predicate<List<ConsumerRecord<byte[], byte[]>>> enough) {
        Map<String, Object> settings = Map.of("bootstrap.servers", address, "auto.offset.reset", "earliest");
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
            Api.eventually().pollInSameThread().until(() -> {
                for (var record : consumer.poll(Duration.ofMillis(200))) {
                    if (wanted.test(record)) {
                        found.add(record);
                    }
                }
                return enough.test(found);
            });
            return found;
        }
    }
}
