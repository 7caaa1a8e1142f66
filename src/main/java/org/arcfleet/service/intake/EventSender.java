package org.arcfleet.service.intake;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.arcfleet.planning.events.Event;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.kafka.KafkaClients;
import org.arcfleet.service.kafka.Topics;

/** Puts events that came over HTTP on their topics, from where they are taken in like any other. */
@Singleton
public class EventSender {
    private final KafkaClients kafka;

    EventSender(KafkaClients kafka) {
        this.kafka = kafka;
    }

    /** Returns once Kafka has them all. */
    public void send(List<Event> events) throws InterruptedException {
        try {
            List<Future<?>> sent = new ArrayList<>();
            for (Event event : events) {
                Future<?> sending = kafka.producer()
                        .send(Topics.structured(event.type().family().topic(), event.subject(), event.json()));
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
