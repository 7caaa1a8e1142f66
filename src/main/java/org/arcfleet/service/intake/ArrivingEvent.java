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
 * @param sentAt when it reached Kafka, or else now
 * @param lead by how much a report has been put back, since its sender's clock is ahead
 */
record ArrivingEvent(Event event, String sender, Instant sentAt, Duration lead) {
    /** An event of Arcfleet's own making. */
    static ArrivingEvent ofOwn(Event event) {
        return new ArrivingEvent(event, "arcfleet", Instant.now(), Duration.ZERO);
    }

    static ArrivingEvent of(ConsumedRecord.Valid delivery) {
        Header sender = delivery.record().headers().lastHeader(EventSender.SENDER);
        Instant now = Instant.now();
        long sentMillis = delivery.record().timestamp();
        return new ArrivingEvent(
                delivery.event(),
                sender == null || sender.value() == null ? "kafka" : new String(sender.value(), UTF_8),
                sentMillis > 0 && sentMillis < now.toEpochMilli() ? Instant.ofEpochMilli(sentMillis) : now,
                Duration.ZERO);
    }

    boolean isReport() {
        return event.change() instanceof EventChange.VehicleReport;
    }

    ArrivingEvent countedAt(Instant time) {
        return new ArrivingEvent(event.at(time), sender, sentAt, Duration.between(time, event.time()));
    }
}
