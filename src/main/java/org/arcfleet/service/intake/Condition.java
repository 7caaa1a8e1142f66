package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType.Family;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** The latest event of one subject, for reading. {@link EventStore} writes them. */
@Entity
@Immutable
@Table(name = "conditions")
public class Condition extends PanacheEntityBase {
    @Id
    long id;

    String family;

    String subject;
    boolean ended;

    String source;

    /** When it was first set, or set again after it had ended. */
    public Instant begunAt;

    @Nullable
    String network;

    @Nullable
    String program;

    @Nullable
    Instant until;

    String content;

    /** When it arrived, if it is dated later than that. */
    public @Nullable Instant earlyArrival;

    /** Those that have not ended by an instant. A null network or program stands for all. */
    public static PanacheQuery<Condition> openAt(Instant instant, @Nullable String network, @Nullable String program) {
        return openAt(instant, network, program, null);
    }

    static PanacheQuery<Condition> openAt(
            Instant instant, @Nullable String network, @Nullable String program, @Nullable Family family) {
        return find("""
                ended = false and (until is null or until > ?1)
                and (cast(?2 as String) is null or network is null or network = ?2)
                and (cast(?3 as String) is null or program is null or program = ?3)
                and (cast(?4 as String) is null or family = ?4)
                order by id desc""", instant, network, program, family == null ? null : family.name());
    }

    /** Those of one source that it has not ended itself. */
    public static List<Condition> of(String source) {
        return list("ended = false and source = ?1", source);
    }

    /** The closures and slowdowns of one source whose subjects begin with a text, and that have not ended by an instant. */
    public static List<Condition> streetsOf(String source, String subjectPrefix, Instant instant) {
        return list(
                "family = ?1 and source = ?2 and locate(?3, subject) = 1 and ended = false and (until is null or until > ?4)",
                Family.STREET_STATUS.name(),
                source,
                subjectPrefix,
                instant);
    }

    /** For those of some vehicles that have had an absence: when that has run out, or else when it was last changed or ended. */
    public static Map<String, Instant> returnsToService(Set<String> vehicles, Instant now) {
        return Condition.<Condition>list("family = ?1 and subject in ?2", Family.AVAILABILITY.name(), vehicles).stream()
                .collect(Collectors.toMap(
                        each -> each.subject,
                        each -> each.until == null || each.until.isAfter(now)
                                ? each.event().time()
                                : each.until,
                        (one, other) -> one));
    }

    public Event event() {
        return EventReader.read(content);
    }
}
