package org.arcfleet.service.plans;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.MessageValue;
import org.arcfleet.planning.export.PlanFiles;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.GzippedAnswer;
import org.arcfleet.service.api.ListFilter;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/plans")
@Tag(name = "Plans")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class PlanResource {
    @GET
    @Operation(summary = "List the plans, newest first")
    public Page<PlanView> list(
            @QueryParam("program") @Nullable String program,
            @QueryParam("status") @Nullable String status,
            @QueryParam("version") @Nullable String version,
            @BeanParam PageRequest paging) {
        if (version != null && !version.matches("\\d{1,9}")) {
            throw new BadInputException("version must be a whole number. Version 1 leaves the repairs out.");
        }
        return page(
                new ListFilter()
                        .with("program", program)
                        .with("version", version == null ? null : Integer.valueOf(version)),
                status,
                paging);
    }

    public static Page<PlanView> page(ListFilter filter, @Nullable String status, PageRequest paging) {
        filter.with("status", status == null ? null : RequestNames.constant(PlanStatus.class, "status", status));
        return paging.of(
                StoredPlan.<StoredPlan>find(filter.query(), Sort.descending("requestedAt", "id"), filter.values()),
                PlanView::of);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "A plan: its status, its progress while it is solved, and then its figures")
    public PlanView get(String id) {
        return PlanView.of(StoredPlan.withId(StoredPlan.parseId(id)));
    }

    @GET
    @Path("/{id}/files")
    @Operation(summary = "List the names of a plan's files")
    public Page<String> files(String id) {
        return new Page<>(PlanFiles.names(content(id, true)), null);
    }

    @GET
    @Path("/{id}/lines")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "A plan's routes in a compact form, for a map; or one vehicle's")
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
    public Response lines(String id, @QueryParam("vehicle") @Nullable String vehicle, HttpHeaders request)
            throws IOException {
        UUID plan = StoredPlan.withId(StoredPlan.parseId(id)).id;
        byte[] gzipped = vehicle == null
                ? PlanContent.linesOf(plan)
                : RouteLines.gzipped(StoredRoute.ofVehicle(plan, vehicle).map(StoredRoute::route).stream()
                        .toList());
        return GzippedAnswer.answer(gzipped, request).build();
    }

    @GET
    @Path("/{id}/{file}")
    @Produces(MediaType.WILDCARD)
    @Compressed
    @Operation(summary = "One of a plan's files, as the plan command writes it")
    public Response file(
            String id,
            String file,
            @QueryParam("units") @DefaultValue("km") String units,
            @QueryParam("language") @DefaultValue("en") String language) {
        StoredPlan plan = QuarkusTransaction.requiringNew().call(() -> StoredPlan.withId(StoredPlan.parseId(id)));
        CodedMessage status = switch (plan.status()) {
            case PUBLISHED -> CodedMessage.of("sheet.status.published", new MessageValue.CountValue(plan.version));
            case SUPERSEDED, CANCELLED -> CodedMessage.of("sheet.status.outdated");
            default -> CodedMessage.of("sheet.status.draft");
        };
        return PlanDownload.of(
                content(id, !file.equals(PlanFiles.UNSERVED)),
                file,
                PlanDownload.terms(units, language, status),
                plan.program);
    }

    private static Plan content(String id, boolean withRoutes) {
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredPlan plan = StoredPlan.withId(StoredPlan.parseId(id));
            return (withRoutes ? PlanContent.load(plan.id) : PlanContent.load(plan.id, List.of()))
                    .orElseThrow(() -> plan.refuse("it has no routes"));
        });
    }
}
