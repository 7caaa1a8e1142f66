package org.arcfleet.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.header.Header;
import org.arcfleet.planning.events.Change;
import org.arcfleet.planning.events.Event;

/**
 * A valid event on its way into the database.
 *
 * @param event with the time at which it counts
 * @param sender who sent it: a caller of the API, any producer on Kafka, or Arcfleet itself
 * @param sentAt when it reached Kafka, or else now
 * @param lead by how much a report has been put back, since its sender's clock is ahead
 */
record Arrival(Event event, String sender, Instant sentAt, Duration lead) {
    /** An event of Arcfleet's own making. */
    static Arrival ofOwn(Event event) {
        return new Arrival(event, "arcfleet", Instant.now(), Duration.ZERO);
    }

    static Arrival of(Delivery.Valid delivery) {
        Header sender = delivery.record().headers().lastHeader(EventSender.SENDER);
        Instant now = Instant.now();
        long sentMillis = delivery.record().timestamp();
        return new Arrival(
                delivery.event(),
                sender == null || sender.value() == null ? "kafka" : new String(sender.value(), UTF_8),
                sentMillis > 0 && sentMillis < now.toEpochMilli() ? Instant.ofEpochMilli(sentMillis) : now,
                Duration.ZERO);
    }

    boolean isReport() {
        return event.change() instanceof Change.Report;
    }

    Arrival countedAt(Instant time) {
        return new Arrival(event.at(time), sender, sentAt, Duration.between(time, event.time()));
    }
}
