package org.arcfleet.service.intake;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventReader;
import org.jboss.logging.Logger;

/** A record from Kafka, and what reading it gave. */
sealed interface ConsumedRecord {
    ConsumerRecord<byte[], byte[]> record();

    record Valid(@Override ConsumerRecord<byte[], byte[]> record, Event event) implements ConsumedRecord {}

    record Rejected(@Override ConsumerRecord<byte[], byte[]> record, String reason) implements ConsumedRecord {
        Map<String, String> labels() {
            return EventReader.labels(headers(record.headers()), record.value());
        }
    }

    static ConsumedRecord of(ConsumerRecord<byte[], byte[]> record) {
        try {
            return new Valid(record, EventReader.read(headers(record.headers()), record.value()));
        } catch (BadInputException refusal) {
            return new Rejected(record, Objects.requireNonNullElse(refusal.getMessage(), "the event is not valid"));
        } catch (RuntimeException defect) {
            // Trying again would fail again, and stop every event behind this one.
            Logger.getLogger(ConsumedRecord.class).errorf(defect, "Reading a record of %s failed", record.topic());
            return new Rejected(
                    record, "reading the event failed with " + defect.getClass().getSimpleName());
        }
    }

    static Map<String, String> headers(Iterable<Header> all) {
        Map<String, String> headers = new HashMap<>();
        for (Header header : all) {
            if (header.value() != null) {
                headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8));
            }
        }
        return headers;
    }
}
