package org.arcfleet.service.changes;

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
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.Streams;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jspecify.annotations.Nullable;

@Path("/changes")
@Tag(name = "Progress")
public class ChangeResource {
    private final ChangeStreams streams;

    ChangeResource(ChangeStreams streams) {
        this.streams = streams;
    }

    @GET
    @Path("/stream")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @ResponseHeader(name = "Cache-Control", value = "no-store")
    @ResponseHeader(name = "X-Accel-Buffering", value = "no")
    @Operation(summary = "Follow all changes of plans, vehicles and events, as server-sent events")
    public Multi<OutboundSseEvent> stream(
            @HeaderParam("Last-Event-ID") @Nullable String lastEventId, @Context Sse sse) {
        return Streams.withHeartbeats(
                streams.open(Streams.sequence(lastEventId))
                        .map(entry -> sse.newEventBuilder()
                                .id(Long.toString(entry.sequence()))
                                .name(entry.kind())
                                .data(entry.data())
                                .build()),
                sse);
    }
}
