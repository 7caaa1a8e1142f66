package org.arcfleet.service.intake;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventReader;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.ListFilter;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.intake.EventViews.EventView;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/events")
@Tag(name = "Events")
public class EventResource {
    private static final String WITHOUT_POSITIONS = "reportedAt is null or type <> 'arcfleet.vehicle.position'";

    public record Receipt(int accepted) {}

    private final EventSender sender;
    private final SecurityIdentity identity;
    private final EventViews views;
    private final ApiJson json;

    EventResource(EventSender sender, SecurityIdentity identity, EventViews views, ApiJson json) {
        this.json = json;
        this.sender = sender;
        this.identity = identity;
        this.views = views;
    }

    @POST
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.PRODUCER, RoleNames.DRIVER})
    @ResponseStatus(202)
    @Operation(summary = "Send one event, or an array of them. If one is not valid, none is sent.")
    @RequestBody(
            content = {
                @Content(mediaType = "application/cloudevents+json"),
                @Content(mediaType = "application/cloudevents-batch+json"),
                @Content(mediaType = "application/json")
            })
    @APIResponse(
            responseCode = "202",
            description = "Kafka has the events",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Receipt.class)))
    public Receipt post(HttpHeaders headers, InputStream body) throws InterruptedException {
        List<Event> events = EventReader.readAll(decoded(headers), LimitedBody.EVENTS.read(body));
        events.forEach(
                event -> Caller.of(identity).checkMaySend(event.type().isAboutVehicle() ? event.subject() : null));
        sender.send(events);
        audit(events);
        return new Receipt(events.size());
    }

    /** Reports of progress change no condition, and would drown the trail. */
    private void audit(List<Event> events) {
        List<Audit.Deed> deeds = events.stream()
                .filter(event -> !(event.change() instanceof EventChange.VehicleReport)
                        || event.change() instanceof EventChange.Blocked)
                .map(event -> new Audit.Deed(
                        event.subject(),
                        event.type().wireName() + " " + json.read(event.json()).path("data")))
                .toList();
        if (!deeds.isEmpty()) {
            QuarkusTransaction.requiringNew().run(() -> Audit.note(AuditAction.EVENT_SENT, deeds));
        }
    }

    /** CloudEvents over HTTP percent-encodes its attributes, and lets a sender put them in quotes. */
    private static Map<String, String> decoded(HttpHeaders headers) {
        Map<String, String> decoded = new HashMap<>();
        headers.getRequestHeaders().forEach((name, values) -> {
            String value = values.get(0);
            try {
                boolean attribute = name.toLowerCase(Locale.ROOT).startsWith("ce-");
                decoded.put(
                        name,
                        attribute
                                ? URLDecoder.decode(unquoted(value).replace("+", "%2B"), StandardCharsets.UTF_8)
                                : value);
            } catch (IllegalArgumentException problem) {
                throw new BadInputException(
                        "the header " + name + " must have its percent signs encoded as %25", problem);
            }
        });
        return decoded;
    }

    /** Takes a quoted string as RFC 7230 has it, in which a backslash escapes the next letter. */
    private static String unquoted(String value) {
        return value.matches("\"([^\"\\\\]|\\\\.)*+\"")
                ? value.substring(1, value.length() - 1).replaceAll("\\\\(.)", "$1")
                : value;
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.PRODUCER, RoleNames.VIEWER})
    @Operation(
            summary =
                    "List the events and what became of them, newest first. Positions are listed only under a filter.")
    public Page<EventView> list(
            @QueryParam("id") @Nullable String id,
            @QueryParam("source") @Nullable String source,
            @QueryParam("subject") @Nullable String subject,
            @QueryParam("type") @Nullable String type,
            @Parameter(description = "A part of the subject, the source or the data, in any case")
                    @QueryParam("q")
                    @Nullable
                    String part,
            @BeanParam PageRequest paging) {
        var filter = new ListFilter()
                .with("eventId", id)
                .with("source", source)
                .with("subject", subject)
                .with("type", type);
        String query = filter.values().isEmpty() ? WITHOUT_POSITIONS : filter.query();
        Map<String, Object> values = new HashMap<>(filter.values());
        if (part != null) {
            values.put("part", part.toLowerCase(Locale.ROOT));
            query = "(" + query
                    + ") and locate(:part, lower(coalesce(content, concat(coalesce(subject, ''), ' ', coalesce(source, ''))))) > 0";
        }
        return paging.of(StoredEvent.<StoredEvent>find(query, Sort.descending("seq"), values), views::of);
    }
}
