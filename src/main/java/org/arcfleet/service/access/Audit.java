package org.arcfleet.service.access;

import io.quarkus.arc.Arc;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.PreparedStatement;
import java.sql.Types;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** One entry of the audit trail. It is written in the transaction of its action, so neither can be without the other. */
@Entity
@Immutable
@Table(name = "audit")
public class Audit extends PanacheEntityBase {
    /** The actor of what no request caused, such as a nightly run. */
    private static final String SERVICE = "arcfleet";

    private static final int MAX_DETAIL = 1_000;

    /** What an action was done to, and more about it. */
    public record Deed(String target, @Nullable String detail) {}

    @Id
    long id;

    Instant notedAt;
    String actor;

    @Enumerated(EnumType.STRING)
    @Nullable
    Role role;

    @Nullable
    UUID token;

    @Enumerated(EnumType.STRING)
    AuditAction action;

    String target;

    @Nullable
    String detail;

    /** The actor is whoever sent the request that this thread serves. */
    public static void note(AuditAction action, Object target, @Nullable String detail) {
        note(action, List.of(new Deed(target.toString(), detail)));
    }

    public static void note(AuditAction action, List<Deed> deeds) {
        boolean requested = Arc.container().requestContext().isActive();
        note(
                requested
                        ? Caller.of(
                                Arc.container().instance(SecurityIdentity.class).get())
                        : null,
                action,
                deeds);
    }

    static void note(@Nullable Caller caller, AuditAction action, List<Deed> deeds) {
        Instant now = Arc.container().instance(Clock.class).get().instant();
        getSession().doWork(connection -> {
            try (PreparedStatement row = connection.prepareStatement(
                    "insert into audit (actor, role, token, action, target, detail, noted_at) values (?, ?, ?, ?, ?, left(?, "
                            + MAX_DETAIL + "), ?)")) {
                for (Deed deed : deeds) {
                    row.setString(1, caller == null ? SERVICE : caller.name());
                    row.setString(2, caller == null ? null : caller.role().name());
                    row.setObject(3, caller == null ? null : caller.id(), Types.OTHER);
                    row.setString(4, action.name());
                    row.setString(5, deed.target());
                    row.setString(6, deed.detail());
                    row.setObject(7, now.atOffset(ZoneOffset.UTC));
                    row.addBatch();
                }
                row.executeBatch();
            }
        });
    }
}
