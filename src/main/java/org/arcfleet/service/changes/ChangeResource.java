package org.arcfleet.service.changes;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.OpenStreams;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.EventStreams;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jspecify.annotations.Nullable;

@Path("/changes")
@Tag(name = "Progress")
public class ChangeResource {
    private final ChangeStreams streams;

    private final OpenStreams open;
    private final SecurityIdentity identity;

    ChangeResource(ChangeStreams streams, OpenStreams open, SecurityIdentity identity) {
        this.open = open;
        this.identity = identity;
        this.streams = streams;
    }

    @GET
    @Path("/stream")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @ResponseHeader(name = "Cache-Control", value = "no-store")
    @ResponseHeader(name = "X-Accel-Buffering", value = "no")
    @Operation(summary = "Follow all changes of plans, vehicles and events, as server-sent events")
    @APIResponse(
            responseCode = "200",
            description = "Each event is named for its kind, and its data is a JSON object",
            content = @Content(mediaType = "text/event-stream", schema = @Schema(type = SchemaType.OBJECT)))
    public Multi<OutboundSseEvent> stream(
            @HeaderParam("Last-Event-ID") @Nullable String lastEventId, @Context Sse sse) {
        return open.serve(
                Caller.of(identity),
                EventStreams.withHeartbeats(
                        streams.open(EventStreams.sequence(lastEventId))
                                .map(entry -> sse.newEventBuilder()
                                        .id(Long.toString(entry.sequence()))
                                        .name(entry.kind())
                                        .data(entry.data())
                                        .build()),
                        sse));
    }
}
