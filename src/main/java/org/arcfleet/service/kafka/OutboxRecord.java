package org.arcfleet.service.kafka;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A record that a transaction has committed to, and Kafka has not yet acknowledged. */
@Entity
@Table(name = "outbox")
public class OutboxRecord extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String topic;
    byte[] recordKey;
    byte[] recordValue;
    String recordHeaders;

    static OutboxRecord of(ProducerRecord<byte[], byte[]> record) {
        var row = new OutboxRecord();
        row.topic = record.topic();
        row.recordKey = record.key();
        row.recordValue = record.value();
        row.recordHeaders = StoredHeaders.write(record.headers());
        return row;
    }

    ProducerRecord<byte[], byte[]> toRecord() {
        return new ProducerRecord<>(topic, null, recordKey, recordValue, StoredHeaders.read(recordHeaders));
    }
}
