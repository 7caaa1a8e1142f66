package org.arcfleet.service.intake;

import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.arcfleet.service.kafka.KafkaTopics;
import org.arcfleet.service.kafka.Outbox;
import org.arcfleet.service.kafka.StoredHeaders;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps a rejected record, lists it among the events, and passes it on to the dead-letter topic, once. */
@Singleton
class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);

    // Together with the reason, these fit Kafka's default limit of 1 MiB, however well the record had been compressed.
    private static final int MAX_VALUE_BYTES = 960_000;
    private static final int MAX_KEY_BYTES = 16_000;
    private static final int MAX_HEADER_BYTES = 32_000;
    private static final int BYTES_AROUND_A_HEADER = 10;

    private static final String INSERT_UNLESS_KNOWN = """
            insert into dead_letters (topic, record_partition, record_offset, record_timestamp, record_key, record_value,
                                      record_headers, truncated, reason, received_at)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing""";
    private static final String INSERT_EVENT =
            "insert into events (id, source, type, subject, reason, received_at, status) values (?, ?, ?, ?, ?, ?, 'REJECTED')";

    private final Outbox outbox;

    DeadLetters(Outbox outbox) {
        this.outbox = outbox;
    }

    void add(Connection connection, ConsumedRecord.Rejected rejected, Instant now) throws SQLException {
        ConsumerRecord<byte[], byte[]> record = rejected.record();
        byte[] key = clipped(record.key(), MAX_KEY_BYTES);
        byte[] value = clipped(record.value(), MAX_VALUE_BYTES);
        List<Header> headers = clippedHeaders(record);
        boolean truncated = !Arrays.equals(key, record.key())
                || !Arrays.equals(value, record.value())
                || headers.size() < record.headers().toArray().length;
        try (PreparedStatement row = connection.prepareStatement(INSERT_UNLESS_KNOWN)) {
            row.setString(1, record.topic());
            row.setInt(2, record.partition());
            row.setLong(3, record.offset());
            row.setLong(4, record.timestamp());
            row.setBytes(5, key);
            row.setBytes(6, value);
            row.setString(7, StoredHeaders.write(headers));
            row.setBoolean(8, truncated);
            row.setString(9, rejected.reason());
            row.setObject(10, now.atOffset(ZoneOffset.UTC));
            if (row.executeUpdate() == 0) {
                return;
            }
        }
        listAmongEvents(connection, rejected, now);
        headers.add(header("arcfleet-reason", rejected.reason()));
        headers.add(header("arcfleet-topic", record.topic()));
        headers.add(header("arcfleet-partition", record.partition()));
        headers.add(header("arcfleet-offset", record.offset()));
        if (truncated) {
            headers.add(header("arcfleet-truncated", true));
        }
        outbox.add(List.of(new ProducerRecord<>(KafkaTopics.DEAD_LETTERS, null, key, value, headers)));
        LOG.warnf(
                "Rejected offset %d of %s-%d: %s",
                record.offset(), record.topic(), record.partition(), rejected.reason());
    }

    private static void listAmongEvents(Connection connection, ConsumedRecord.Rejected rejected, Instant now)
            throws SQLException {
        Map<String, String> labels = rejected.labels();
        try (PreparedStatement row = connection.prepareStatement(INSERT_EVENT)) {
            row.setString(1, labels.get("id"));
            row.setString(2, labels.get("source"));
            row.setString(3, labels.get("type"));
            row.setString(4, labels.get("subject"));
            row.setString(5, rejected.reason());
            row.setObject(6, now.atOffset(ZoneOffset.UTC));
            row.executeUpdate();
        }
    }

    private static byte @Nullable [] clipped(byte @Nullable [] bytes, int limit) {
        return bytes == null || bytes.length <= limit ? bytes : Arrays.copyOf(bytes, limit);
    }

    private static List<Header> clippedHeaders(ConsumerRecord<byte[], byte[]> record) {
        List<Header> kept = new ArrayList<>();
        long room = MAX_HEADER_BYTES;
        for (Header header : record.headers()) {
            long size = BYTES_AROUND_A_HEADER
                    + (long) header.key().getBytes(StandardCharsets.UTF_8).length
                    + (header.value() == null ? 0 : header.value().length);
            if (size <= room) {
                kept.add(header);
                room -= size;
            }
        }
        return kept;
    }

    private static Header header(String name, Object value) {
        return new RecordHeader(name, value.toString().getBytes(StandardCharsets.UTF_8));
    }
}
