package org.arcfleet.service.kafka;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.background.FailureKinds;

/**
 * How to reach Kafka.
 *
 * @param clientFile a file of Kafka's own client properties, for TLS and SASL
 */
public record KafkaSettings(String address, Optional<String> clientFile) {
    /** Enough for as many replicas to share the intake. The replication factor is the cluster's default. */
    private static final int PARTITIONS = 4;

    /** Checks that Kafka answers, and creates those of Arcfleet's topics that it lacks. */
    public void prepare() throws IOException, InterruptedException {
        try (Admin admin = admin()) {
            var existing = admin.listTopics().names().get();
            var missing = Stream.concat(KafkaTopics.INCOMING.stream(), KafkaTopics.OUTGOING.stream())
                    .filter(topic -> !existing.contains(topic))
                    .map(topic -> new NewTopic(topic, Optional.of(PARTITIONS), Optional.empty()))
                    .toList();
            for (KafkaFuture<Void> creation :
                    admin.createTopics(missing).values().values()) {
                awaitCreation(creation);
            }
        } catch (ExecutionException | KafkaException problem) {
            throw new IOException("cannot use Kafka at " + address + ": " + FailureKinds.cause(problem), problem);
        }
    }

    /** Has intake begin again at the oldest records that Kafka holds. */
    public void rewind() throws IOException, InterruptedException {
        try (Admin admin = admin()) {
            // A consumer that was killed stays a member until its session runs out.
            for (int tries = 0; tries < 2 * KafkaTopics.SESSION.toSeconds(); tries++) {
                try {
                    admin.deleteConsumerGroups(List.of(KafkaTopics.GROUP)).all().get();
                    return;
                } catch (ExecutionException problem) {
                    if (problem.getCause() instanceof GroupIdNotFoundException) {
                        return;
                    }
                    if (!(problem.getCause() instanceof GroupNotEmptyException)) {
                        throw new IOException(
                                "cannot rewind the consumer group " + KafkaTopics.GROUP + ": "
                                        + FailureKinds.cause(problem),
                                problem);
                    }
                }
                TimeUnit.SECONDS.sleep(1);
            }
        }
        throw new BadInputException("replicas are still taking events in from " + address + ". Stop them all first.");
    }

    private static void awaitCreation(KafkaFuture<Void> creation) throws ExecutionException, InterruptedException {
        try {
            creation.get();
        } catch (ExecutionException problem) {
            // Another replica may have been quicker.
            if (!(problem.getCause() instanceof TopicExistsException)) {
                throw problem;
            }
        }
    }

    /** A new producer, which the caller closes. Its waits are short, so that a request fails while its client listens. */
    public Producer<byte[], byte[]> producer() {
        Map<String, Object> own = new HashMap<>();
        own.put("acks", "all");
        own.put("max.block.ms", 5_000);
        own.put("request.timeout.ms", 10_000);
        own.put("delivery.timeout.ms", 15_000);
        own.put("batch.size", 128 << 10);
        return new KafkaProducer<>(with(own), new ByteArraySerializer(), new ByteArraySerializer());
    }

    Admin admin() {
        return Admin.create(with(Map.of("request.timeout.ms", 10_000, "default.api.timeout.ms", 20_000)));
    }

    /** The properties for one client. Its own come last, as the delivery guarantees rest on them. */
    Map<String, Object> with(Map<String, Object> own) {
        Map<String, Object> all = new HashMap<>();
        all.put("enable.metrics.push", false);
        clientFile.ifPresent(file -> load(file).forEach((key, value) -> all.put(key.toString(), value)));
        all.put("bootstrap.servers", address);
        all.putAll(own);
        return all;
    }

    private static Properties load(String file) {
        try (Reader text = Files.newBufferedReader(Path.of(file))) {
            var properties = new Properties();
            properties.load(text);
            return properties;
        } catch (IOException problem) {
            throw new BadInputException("cannot read Kafka's client properties from " + file + ": " + problem, problem);
        }
    }
}
