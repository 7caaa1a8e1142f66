package org.arcfleet.service.intake;

import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.Paging;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/dead-letters")
@Tag(name = "Events")
@RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
public class DeadLetterResource {
    public record DeadLetterView(
            long id,
            String topic,
            int partition,
            long offset,
            String reason,
            String preview,
            boolean truncated,
            Instant receivedAt) {}

    @GET
    @Operation(summary = "List the rejected records, newest first")
    public Page<DeadLetterView> list(@BeanParam Paging paging) {
        return paging.of(
                DeadLetter.<DeadLetter>findAll(Sort.descending("id")),
                letter -> new DeadLetterView(
                        letter.id,
                        letter.topic,
                        letter.recordPartition,
                        letter.recordOffset,
                        letter.reason,
                        new String(letter.preview, StandardCharsets.UTF_8),
                        letter.truncated,
                        letter.receivedAt));
    }

    @GET
    @Path("/{id}/value")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "A rejected record's value, as it came")
    public byte[] value(long id) {
        return DeadLetter.<DeadLetter>findByIdOptional(id)
                .orElseThrow(() -> ApiException.notFound("there is no dead letter " + id))
                .value();
    }
}
