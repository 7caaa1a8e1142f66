package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;

/** A rejected record, for reading. {@link DeadLetters} writes them. Only the start of its value is loaded. */
@Entity
@Immutable
@Table(name = "dead_letters")
public class DeadLetter extends PanacheEntityBase {
    @Id
    long id;

    String topic;
    int recordPartition;
    long recordOffset;
    boolean truncated;
    String reason;
    Instant receivedAt;

    @Formula("substr(coalesce(record_value, ''), 1, 2000)")
    byte[] preview;

    byte[] value() {
        return (byte[]) getEntityManager()
                .createNativeQuery("select coalesce(record_value, '') from dead_letters where id = ?1")
                .setParameter(1, id)
                .getSingleResult();
    }
}
