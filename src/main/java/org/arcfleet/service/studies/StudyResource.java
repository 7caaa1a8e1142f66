package org.arcfleet.service.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.GzippedAnswer;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.plans.PlanDownload;
import org.arcfleet.service.plans.RouteLines;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.StudyReport;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/studies")
@Tag(name = "Studies")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class StudyResource {
    private final ApiJson json;
    private final Clock clock;

    StudyResource(ApiJson json, Clock clock) {
        this.clock = clock;
        this.json = json;
    }

    @GET
    @Operation(summary = "List the studies, newest first")
    public Page<StudyView> list(@QueryParam("program") @Nullable String program, @BeanParam PageRequest paging) {
        return StoredStudy.page(StudyKind.ROUTES, program, paging, study -> StudyView.of(study, null));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "A study: its status, its progress while it runs, and then its figures")
    public StudyView get(String id) {
        StoredStudy study = StoredStudy.withId(StudyKind.ROUTES, id);
        return StudyView.of(study, study.status() == StudyStatus.DONE ? StudyContent.of(study.id).figures : null);
    }

    @GET
    @Path("/{id}/source")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "A study as it was written")
    public Response source(String id) {
        return Response.ok(
                        StudyContent.of(StoredStudy.withId(StudyKind.ROUTES, id).id).source,
                        "text/plain; charset=utf-8")
                .build();
    }

    @GET
    @Path("/{id}/study.html")
    @Produces(MediaType.WILDCARD)
    @Compressed
    @Operation(summary = "A study's report, as the design command writes it")
    public Response report(String id, @QueryParam("units") @DefaultValue("km") String units) {
        DistanceUnits unit = RequestNames.constant(DistanceUnits.class, "units", units);
        StoredStudy study = done(id);
        StudyFigures figures = json.read(Objects.requireNonNull(StudyContent.of(study.id).figures), StudyFigures.class);
        Map<String, StudyPlan> plans = StudyPlan.<StudyPlan>list("studyId", study.id).stream()
                .collect(Collectors.toMap(plan -> plan.name, plan -> plan));
        StreamingOutput output = out -> StudyReport.write(
                figures,
                key -> Objects.requireNonNull(plans.get(key)).plan(),
                unit,
                new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
        return PlanDownload.named(Response.ok(output, "text/html; charset=utf-8"), study.program + "-study.html");
    }

    @GET
    @Path("/{id}/plans/{key}/lines")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The routes of one of a study's plans in a compact form, for a map")
    @APIResponse(
            responseCode = "200",
            description = "The routes",
            content =
                    @Content(
                            mediaType = "application/json",
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            properties =
                                                    @SchemaProperty(
                                                            name = "items",
                                                            implementation = RouteLines[].class))))
    public Response lines(String id, String key, HttpHeaders request) throws IOException {
        return GzippedAnswer.answer(StudyPlan.named(done(id).id, key).lines, request)
                .build();
    }

    @GET
    @Path("/{id}/plans/{key}/{file}")
    @Produces(MediaType.WILDCARD)
    @Compressed
    @Operation(summary = "One of the files of one of a study's plans")
    public Response file(String id, String key, String file, @QueryParam("units") @DefaultValue("km") String units) {
        return StudyPlan.download(StudyKind.ROUTES, id, key, file, units);
    }

    @POST
    @Path("/{id}/cancel")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Stop a study's run")
    public StudyView cancel(String id) {
        return StudyView.of(StoredStudy.locked(StudyKind.ROUTES, id).cancel(clock.instant()), null);
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Delete a study and its plans, and stop its run")
    public void delete(String id) {
        StoredStudy.locked(StudyKind.ROUTES, id).deleteUnlessMaster();
    }

    private static StoredStudy done(String id) {
        return StoredStudy.withId(StudyKind.ROUTES, id).done();
    }
}
