package org.arcfleet.service.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response.Status;
import java.io.InputStream;
import org.arcfleet.events.JsonField;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.programs.StoredProgram;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.ResponseBuilder;

@Path("/programs")
@Tag(name = "Studies")
public class StudyRequestResource {
    private final StudyQueue queue;
    private final ApiJson json;

    StudyRequestResource(StudyQueue queue, ApiJson json) {
        this.json = json;
        this.queue = queue;
    }

    @POST
    @Path("/{name}/studies")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Ask for a study of a program's routes. It changes no plan and no assignment.")
    @RequestBody(
            required = false,
            description = "The study, in YAML or JSON",
            content = @Content(mediaType = "application/yaml", schema = @Schema(type = SchemaType.STRING)))
    @APIResponse(
            responseCode = "202",
            description = "The study, queued",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = StudyView.class)))
    public RestResponse<StudyView> requestStudy(String name, InputStream body) {
        StoredStudy study = queue.add(StudyKind.ROUTES, name, LimitedBody.STUDY.read(body));
        return ResponseBuilder.create(Status.ACCEPTED, StudyView.of(study, null))
                .header("Location", "/api/v1/studies/" + study.id)
                .build();
    }

    @POST
    @Path("/{name}/calendars")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(
            summary =
                    "Ask for a program's days to be chosen and planned. Nothing changes until the calendar is made the master.")
    @RequestBody(
            required = false,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = CalendarOrder.class)))
    @APIResponse(
            responseCode = "202",
            description = "The calendar, queued",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = CalendarView.class)))
    public RestResponse<CalendarView> requestCalendar(String name, InputStream body) {
        JsonNode asked = LimitedBody.EDITS.readJson(body);
        CalendarOrder order = QuarkusTransaction.requiringNew()
                .call(() -> CalendarOrder.read(new JsonField("body", asked).orEmpty(), StoredProgram.named(name)));
        StoredStudy calendar =
                queue.add(StudyKind.CALENDAR, name, json.write(order).getBytes(UTF_8));
        return ResponseBuilder.create(Status.ACCEPTED, CalendarView.of(calendar, null))
                .header("Location", "/api/v1/calendars/" + calendar.id)
                .build();
    }
}
