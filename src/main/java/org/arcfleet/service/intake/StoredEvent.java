package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.arcfleet.planning.events.Event;
import org.arcfleet.planning.events.EventReader;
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

    @Nullable
    Instant reportedAt;

    /** A vehicle's reports between two times, both included, in the order of their times. */
    public static List<Event> reports(String vehicle, Instant from, Instant until) {
        return find(
                        "select content from StoredEvent where subject = ?1 and reportedAt between ?2 and ?3 order by reportedAt, seq",
                        vehicle,
                        from,
                        until)
                .project(String.class)
                .stream()
                .map(EventReader::read)
                .toList();
    }

    /** Says that a report has no effect, and why. */
    public static void ignore(Event report, String reason) {
        getEntityManager()
                .createNativeQuery(
                        "update events set status = 'IGNORED', reason = ?1 where id = ?2 and source = ?3 and status = 'APPLIED'")
                .setParameter(1, reason)
                .setParameter(2, report.id())
                .setParameter(3, report.source())
                .executeUpdate();
    }
}
