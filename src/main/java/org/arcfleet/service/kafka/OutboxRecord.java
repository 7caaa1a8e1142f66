package org.arcfleet.service.kafka;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.PreparedStatement;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A record that a transaction has committed to, and Kafka has not yet acknowledged. */
@Entity
@Table(name = "outbox")
public class OutboxRecord extends PanacheEntityBase {
    @Id
    long id;

    String topic;
    byte[] recordKey;
    byte[] recordValue;
    String recordHeaders;

    static void insert(List<ProducerRecord<byte[], byte[]>> records) {
        getSession().doWork(connection -> {
            try (PreparedStatement row = connection.prepareStatement(
                    "insert into outbox (topic, record_key, record_value, record_headers) values (?, ?, ?, ?)")) {
                for (var record : records) {
                    row.setString(1, record.topic());
                    row.setBytes(2, record.key());
                    row.setBytes(3, record.value());
                    row.setString(4, StoredHeaders.write(record.headers()));
                    row.addBatch();
                }
                row.executeBatch();
            }
        });
    }

    ProducerRecord<byte[], byte[]> toRecord() {
        return new ProducerRecord<>(topic, null, recordKey, recordValue, StoredHeaders.read(recordHeaders));
    }
}
