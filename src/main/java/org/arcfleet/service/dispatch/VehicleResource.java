package org.arcfleet.service.dispatch;

import io.quarkus.panache.common.Sort;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Language;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.OpenStreams;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.EventStreams;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jspecify.annotations.Nullable;

@Path("/vehicles")
@Tag(name = "Vehicles")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER, RoleNames.DRIVER})
public class VehicleResource {

    /**
     * A vehicle, with the notice of the route that it should drive now.
     *
     * @param serviceTime only where one vehicle is asked for: the service's clock, for a device to check its own against
     */
    public record VehicleView(
            String id,
            long lastSequence,
            @Nullable Notice assignment,
            @Nullable Instant serviceTime) {}

    public record Acknowledgement(String vehicle, long sequence, Instant acknowledgedAt) {}

    private final SecurityIdentity identity;
    private final AssignmentStreams streams;
    private final OpenStreams open;
    private final AssignmentViews views;
    private final ApiJson json;
    private final Clock clock;

    VehicleResource(
            SecurityIdentity identity,
            AssignmentStreams streams,
            OpenStreams open,
            AssignmentViews views,
            ApiJson json,
            Clock clock) {
        this.clock = clock;
        this.open = open;
        this.views = views;
        this.identity = identity;
        this.streams = streams;
        this.json = json;
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the vehicles that have had an assignment")
    public Page<VehicleView> list(@BeanParam PageRequest paging) {
        return paging.of(
                VehicleCounter.<VehicleCounter>find("lastSequence > 0", Sort.by("id")),
                vehicle -> view(vehicle.id, vehicle.lastSequence, null));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "A vehicle, with the notice of the route that it should drive now, if it has one")
    public VehicleView get(String id) {
        Caller.of(identity).checkMaySee(id);
        return view(
                id,
                VehicleCounter.<VehicleCounter>findByIdOptional(id)
                        .map(vehicle -> vehicle.lastSequence)
                        .orElse(0L),
                clock.instant());
    }

    private VehicleView view(String id, long lastSequence, @Nullable Instant serviceTime) {
        return new VehicleView(
                id,
                lastSequence,
                Assignment.current(id, clock.instant())
                        .map(current -> json.read(current.notice, Notice.class))
                        .orElse(null),
                serviceTime);
    }

    @GET
    @Path("/{id}/assignment")
    @Operation(summary = "The route that a vehicle should drive now")
    @Produces(MediaType.APPLICATION_JSON)
    @APIResponse(
            responseCode = "200",
            description = "The assignment",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = AssignmentView.class)))
    public Response current(String id, @QueryParam("language") @DefaultValue("en") String language, HttpHeaders request)
            throws IOException {
        Caller.of(identity).checkMaySee(id);
        return views.current(id, Language.named(language), request);
    }

    @GET
    @Path("/{id}/assignments")
    @Operation(summary = "List all that a vehicle has been told, newest first")
    public Page<Notice> log(String id, @BeanParam PageRequest paging) {
        Caller.of(identity).checkMaySee(id);
        return paging.of(
                Assignment.<Assignment>find("vehicle", Sort.descending("sequence"), id),
                entry -> json.read(entry.notice, Notice.class));
    }

    @GET
    @Path("/{id}/assignments/{sequence}")
    @Operation(summary = "One of a vehicle's assignments, with its route")
    @Produces(MediaType.APPLICATION_JSON)
    @APIResponse(
            responseCode = "200",
            description = "The assignment",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = AssignmentView.class)))
    public Response numbered(
            String id, long sequence, @QueryParam("language") @DefaultValue("en") String language, HttpHeaders request)
            throws IOException {
        Caller.of(identity).checkMaySee(id);
        Assignment assignment = Assignment.<Assignment>find(
                        "vehicle = ?1 and sequence = ?2 and kind = ?3", id, sequence, Notice.Kind.ISSUED)
                .firstResultOptional()
                .orElseThrow(() -> ApiException.notFound("the vehicle " + id + " has no route numbered " + sequence));
        return views.answer(assignment, Language.named(language), request);
    }

    @POST
    @Path("/{id}/assignments/{sequence}/ack")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.DRIVER})
    @Transactional
    @Operation(summary = "Say that the driver has seen a route, or its withdrawal. Saying it again changes nothing.")
    public Acknowledgement acknowledge(String id, long sequence) {
        Caller.of(identity).checkMaySee(id);
        Assignment.update(
                "acknowledgedAt = ?3 where vehicle = ?1 and sequence = ?2 and acknowledgedAt is null",
                id,
                sequence,
                clock.instant());
        return Assignment.<Assignment>find("vehicle = ?1 and sequence = ?2", id, sequence)
                .firstResultOptional()
                .map(entry -> new Acknowledgement(id, sequence, Objects.requireNonNull(entry.acknowledgedAt)))
                .orElseThrow(
                        () -> ApiException.notFound("the vehicle " + id + " has no assignment numbered " + sequence));
    }

    @GET
    @Path("/{id}/assignments/stream")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @ResponseHeader(name = "Cache-Control", value = "no-store")
    @ResponseHeader(name = "X-Accel-Buffering", value = "no")
    @Operation(summary = "Follow a vehicle's assignments as server-sent events, whose ids are their sequences")
    @APIResponse(
            responseCode = "200",
            description = "Each event's data is a notice",
            content = @Content(mediaType = "text/event-stream", schema = @Schema(implementation = Notice.class)))
    public Multi<OutboundSseEvent> stream(
            String id, @HeaderParam("Last-Event-ID") @Nullable String lastEventId, @Context Sse sse) {
        Caller.of(identity).checkMaySee(id);
        // All streams share one query, which a NUL would break.
        if (id.indexOf('\0') >= 0) {
            throw new BadInputException("a vehicle's id cannot hold a NUL character");
        }
        Multi<OutboundSseEvent> notices = streams.open(id, EventStreams.sequence(lastEventId))
                .map(entry -> sse.newEventBuilder()
                        .id(Long.toString(entry.sequence))
                        .data(entry.notice)
                        .build());
        return open.serve(Caller.of(identity), EventStreams.withHeartbeats(notices, sse));
    }
}
