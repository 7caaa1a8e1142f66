package org.arcfleet.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.header.Header;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;

/**
 * A valid event on its way into the database.
 *
 * @param event with the time at which it counts
 * @param sender who sent it: a caller of the API, any producer on Kafka, or Arcfleet itself
 * @param sentAt when it reached Kafka, or else when it was received
 * @param lead by how much a report has been put back, since its sender's clock is ahead
 */
record ArrivingEvent(Event event, String sender, Instant sentAt, Instant receivedAt, Duration lead) {
    /** An event of Arcfleet's own making. */
    static ArrivingEvent ofOwn(Event event, Instant now) {
        return new ArrivingEvent(event, "arcfleet", now, now, Duration.ZERO);
    }

    static ArrivingEvent of(ConsumedRecord.Valid delivery, Instant now) {
        Header sender = delivery.record().headers().lastHeader(EventSender.SENDER);

        long sentMillis = delivery.record().timestamp();
        return new ArrivingEvent(
                delivery.event(),
                sender == null || sender.value() == null ? "kafka" : new String(sender.value(), UTF_8),
                sentMillis > 0 && sentMillis < now.toEpochMilli() ? Instant.ofEpochMilli(sentMillis) : now,
                now,
                Duration.ZERO);
    }

    boolean isReport() {
        return event.change() instanceof EventChange.VehicleReport;
    }

    ArrivingEvent countedAt(Instant time) {
        return new ArrivingEvent(event.at(time), sender, sentAt, receivedAt, Duration.between(time, event.time()));
    }
}
