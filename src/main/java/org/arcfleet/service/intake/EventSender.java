package org.arcfleet.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.arcfleet.events.Event;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.kafka.KafkaClients;
import org.arcfleet.service.kafka.KafkaTopics;

/** Puts events that came over HTTP on their topics, from where they are taken in like any other. */
@Singleton
public class EventSender {
    /** The header that says who sent a record over HTTP. */
    static final String SENDER = "arcfleet-sender";

    private final KafkaClients kafka;
    private final SecurityIdentity identity;

    EventSender(KafkaClients kafka, SecurityIdentity identity) {
        this.identity = identity;
        this.kafka = kafka;
    }

    /** Sends them as the caller of the present request, and returns once Kafka has them all. */
    public void send(List<Event> events) throws InterruptedException {
        send(events, Caller.of(identity).sender());
    }

    public void send(List<Event> events, String from) throws InterruptedException {
        byte[] sender = from.getBytes(UTF_8);
        try {
            List<Future<?>> sent = new ArrayList<>();
            for (Event event : events) {
                var record = KafkaTopics.structured(event.type().family().topic(), event.subject(), event.json());
                record.headers().add(SENDER, sender);
                Future<?> sending = kafka.producer().send(record);
                if (sending.isDone()) {
                    // When Kafka is away, each send waits before it fails.
                    sending.get();
                }
                sent.add(sending);
            }
            for (Future<?> sending : sent) {
                sending.get();
            }
        } catch (ExecutionException failure) {
            throw new ApiException(
                    Status.SERVICE_UNAVAILABLE,
                    "Kafka did not acknowledge the events. Send them again: duplicates do no harm.");
        }
    }
}
