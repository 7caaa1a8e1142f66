package org.arcfleet.service.intake;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import org.arcfleet.events.EventSchemas;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.Page;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/events")
@Tag(name = "Events")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.PRODUCER, RoleNames.VIEWER})
public class EventCatalogResource {
    public record EventTypeView(String type, String topic, String schema) {}

    @GET
    @Path("/schemas")
    @Operation(summary = "List the types of event")
    public Page<EventTypeView> types() {
        return new Page<>(
                EventCatalog.TOPIC_OF_TYPE.entrySet().stream()
                        .map(type -> new EventTypeView(
                                type.getKey(), type.getValue(), "/api/v1/events/schemas/" + type.getKey()))
                        .toList(),
                null);
    }

    @GET
    @Path("/schemas/{type}")
    @Produces({"application/schema+json", "application/json"})
    @Operation(summary = "The JSON Schema of a type of event")
    public JsonNode schema(String type) {
        if (!EventCatalog.TOPIC_OF_TYPE.containsKey(type)) {
            throw ApiException.notFound("there is no event type " + type);
        }
        return EventSchemas.of(type);
    }

    @GET
    @Path("/asyncapi")
    @Operation(summary = "The AsyncAPI description of the topics")
    public JsonNode asyncApi() {
        return EventCatalog.asyncApi();
    }
}
