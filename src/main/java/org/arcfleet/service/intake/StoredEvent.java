package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** An event and what intake did with it, for reading. {@link EventStore} writes them. */
@Entity
@Immutable
@Table(name = "events")
public class StoredEvent extends PanacheEntityBase {
    /** What became of an event. */
    public enum EventStatus {
        APPLIED,
        IGNORED,
        REJECTED
    }

    @Id
    long seq;

    /** Not named {@code id}, which in a query means the primary key. */
    @Column(name = "id")
    @Nullable
    String eventId;

    @Nullable
    String source;

    @Nullable
    String type;

    @Nullable
    String subject;

    @Enumerated(EnumType.STRING)
    EventStatus status;

    @Nullable
    String reason;

    @Nullable
    String content;

    int deliveries;
    Instant receivedAt;
}
