package org.arcfleet.service.crews;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.access.Token;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.SqlRows;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/vehicles")
@Tag(name = "Vehicles")
public class MessageResource {
    private static final int MOST_LETTERS = 300;

    /** A message is for the shift in which it is sent. */
    private static final Duration LIFETIME = Duration.ofHours(12);

    public record MessageText(String text) {}

    public record DriverMessage(
            long id, String text, Instant sentAt, @Nullable Instant readAt) {}

    private final SecurityIdentity identity;
    private final Clock clock;

    MessageResource(SecurityIdentity identity, Clock clock) {
        this.identity = identity;
        this.clock = clock;
    }

    @POST
    @Path("/{id}/messages")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Send a vehicle's driver a message, which the phone shows and reads aloud")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = MessageText.class)))
    public DriverMessage send(String id, InputStream body) {
        String text = LimitedBody.options(body, "text")
                .getOrDefault("text", "")
                .replaceAll("\\p{Cc}+", " ")
                .strip();
        if (text.isEmpty() || text.length() > MOST_LETTERS) {
            throw new BadInputException("text must have 1 to " + MOST_LETTERS + " characters");
        }
        return QuarkusTransaction.requiringNew().call(() -> {
            if (!Token.vehiclesWithDrivers(clock.instant()).contains(id)) {
                throw ApiException.conflict(
                        "no driver is signed in to " + MessageWords.brief(id) + ", so no one would get the message");
            }
            Audit.note(AuditAction.MESSAGE_SENT, id, text);
            return SqlRows.query(
                            "insert into driver_messages (vehicle, text, sent_at) values (?, ?, ?) returning *",
                            MessageResource::read,
                            id,
                            text,
                            clock.instant())
                    .get(0);
        });
    }

    @GET
    @Path("/{id}/messages")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER, RoleNames.DRIVER})
    @Operation(summary = "List a vehicle's messages of the last 12 hours, newest first")
    public Page<DriverMessage> list(String id, @BeanParam PageRequest paging) {
        Caller.of(identity).checkMaySee(id);
        return paging.of(
                (first, count) -> SqlRows.query(
                        "select * from driver_messages where vehicle = ? and sent_at > ? order by id desc offset ? limit ?",
                        MessageResource::read,
                        id,
                        clock.instant().minus(LIFETIME),
                        first,
                        count),
                Function.<DriverMessage>identity());
    }

    @POST
    @Path("/{id}/messages/{number}/ack")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.DRIVER})
    @Transactional
    @Operation(summary = "Say that the driver has read a message. Saying it again changes nothing.")
    public DriverMessage acknowledge(String id, long number) {
        Caller.of(identity).checkMaySee(id);
        return SqlRows.query(
                        "update driver_messages set read_at = coalesce(read_at, ?) where vehicle = ? and id = ? returning *",
                        MessageResource::read,
                        clock.instant(),
                        id,
                        number)
                .stream()
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("the vehicle " + id + " has no message numbered " + number));
    }

    private static DriverMessage read(ResultSet row) throws SQLException {
        return new DriverMessage(
                row.getLong("id"),
                row.getString("text"),
                SqlRows.time(row, "sent_at"),
                SqlRows.timeOrNull(row, "read_at"));
    }
}
