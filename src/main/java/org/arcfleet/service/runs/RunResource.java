package org.arcfleet.service.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response.Status;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.ListFilter;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.plans.PlanResource;
import org.arcfleet.service.plans.PlanView;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.ResponseBuilder;
import org.jspecify.annotations.Nullable;

@Path("/programs")
@Tag(name = "Plans")
public class RunResource {
    private final RunQueue queue;
    private final Clock clock;

    RunResource(RunQueue queue, Clock clock) {
        this.clock = clock;
        this.queue = queue;
    }

    @POST
    @Path("/{name}/plans")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Ask for a plan. Without a start, it is for the program's next start time.")
    @RequestBody(
            required = false,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            properties =
                                                    @SchemaProperty(
                                                            name = "start",
                                                            type = SchemaType.STRING,
                                                            format = "date-time"))))
    @APIResponse(
            responseCode = "202",
            description = "The plan, queued",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = PlanView.class)))
    public RestResponse<PlanView> request(String name, InputStream body) {
        Optional<Instant> start = Optional.ofNullable(
                        LimitedBody.options(body, "start").get("start"))
                .map(text -> RequestNames.instant("start", text));
        StoredPlan plan = QuarkusTransaction.requiringNew().call(() -> {
            StoredProgram program = StoredProgram.named(name);
            return queue.add(program, start.orElseGet(() -> program.program().nextStart(clock.instant())), null);
        });
        return accepted(plan);
    }

    static RestResponse<PlanView> accepted(StoredPlan plan) {
        return ResponseBuilder.create(Status.ACCEPTED, PlanView.of(plan))
                .header("Location", "/api/v1/plans/" + plan.id)
                .build();
    }

    @GET
    @Path("/{name}/plans")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List a program's plans, newest first")
    public Page<PlanView> list(
            String name, @QueryParam("status") @Nullable String status, @BeanParam PageRequest paging) {
        return PlanResource.page(new ListFilter().with("program", StoredProgram.named(name).name), status, paging);
    }
}
