package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.arcfleet.events.Event;
import org.arcfleet.service.api.ApiException;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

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

    @Nullable
    Instant replayedAt;

    String recordHeaders;

    /** The event that it was last sent again as. */
    @Nullable
    String replayedAs;

    @Formula("substr(coalesce(record_value, ''), 1, 2000)")
    byte[] preview;

    static DeadLetter withId(long id) {
        return DeadLetter.<DeadLetter>findByIdOptional(id)
                .orElseThrow(() -> ApiException.notFound("there is no dead letter " + id));
    }

    static void noteReplayed(long id, Event event, Instant now) {
        getEntityManager()
                .createNativeQuery("update dead_letters set replayed_at = ?2, replayed_as = ?3 where id = ?1")
                .setParameter(1, id)
                .setParameter(2, now)
                .setParameter(3, event.json())
                .executeUpdate();
    }

    byte[] value() {
        return (byte[]) getEntityManager()
                .createNativeQuery("select coalesce(record_value, '') from dead_letters where id = ?1")
                .setParameter(1, id)
                .getSingleResult();
    }
}
