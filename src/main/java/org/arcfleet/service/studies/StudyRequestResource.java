package org.arcfleet.service.studies;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response.Status;
import java.io.InputStream;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.LimitedBody;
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

    StudyRequestResource(StudyQueue queue) {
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
        StoredStudy study = queue.add(name, LimitedBody.STUDY.read(body));
        return ResponseBuilder.create(Status.ACCEPTED, StudyView.of(study, null))
                .header("Location", "/api/v1/studies/" + study.id)
                .build();
    }
}
