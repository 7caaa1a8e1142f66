package org.arcfleet.service.kafka;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** This process's Kafka clients. They carry bytes, so that no record can fail before Arcfleet has seen it. */
@Singleton
public class KafkaClients {
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(2);

    private final KafkaSettings settings;
    private final Admin admin;
    private final Producer<byte[], byte[]> producer;

    KafkaClients(
            @ConfigProperty(name = "arcfleet.kafka.address") String address,
            @ConfigProperty(name = "arcfleet.kafka.client-file") Optional<String> clientFile) {
        settings = new KafkaSettings(address, clientFile);
        admin = settings.admin();
        producer = settings.producer();
    }

    public Admin admin() {
        return admin;
    }

    public Producer<byte[], byte[]> producer() {
        return producer;
    }

    /** A new consumer, which the caller closes. */
    public Consumer<byte[], byte[]> consumer(Map<String, Object> own) {
        return new KafkaConsumer<>(settings.with(own), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @PreDestroy
    void close() {
        producer.close(CLOSE_WAIT);
        admin.close(CLOSE_WAIT);
    }
}
