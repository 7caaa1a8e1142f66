package org.arcfleet.service.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.operations.edit.Edit;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanView;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.repairs.ProgramChanges;
import org.arcfleet.service.tracking.ServedPasses;
import org.arcfleet.streets.Network;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/plans")
@Tag(name = "Plans")
public class EditResource {
    /**
     * A plan's edits.
     *
     * @param lapsed the pins that do not hold, since the program no longer has their vehicles
     */
    @Schema(name = "Edits")
    public record PlanEdits(List<Edit> items, List<Edit> lapsed) {}

    private final RunQueue queue;
    private final Clock clock;

    private final NetworkStore networks;

    EditResource(NetworkStore networks, RunQueue queue, Clock clock) {
        this.networks = networks;
        this.clock = clock;
        this.queue = queue;
    }

    @GET
    @Path("/{id}/edits")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "The moves, pins and priorities that hold in a plan, by segment")
    @Transactional
    public PlanEdits list(String id) {
        StoredPlan plan = StoredPlan.withId(StoredPlan.parseId(id));
        Set<String> vehicles = ProgramChanges.since(plan).keptVehicles();
        Edits edits = plan.readEdits();
        return new PlanEdits(edits.within(vehicles).items(), edits.pinsOutside(vehicles));
    }

    @POST
    @Path("/{id}/edits")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Move or pin streets, or change their priority. The result is a new draft.")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = EditRequest[].class)))
    @APIResponse(
            responseCode = "202",
            description = "The new plan, queued",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = PlanView.class)))
    public RestResponse<PlanView> edit(String id, InputStream body) {
        JsonNode given = LimitedBody.EDITS.readJson(body);
        List<EditRequest> asked = EditRequest.readAll(given);
        return RunResource.accepted(QuarkusTransaction.requiringNew().call(() -> {
            StoredPlan basis =
                    StoredPlan.withId(StoredPlan.withId(StoredPlan.parseId(id)).firstVersion());
            Plan plan = PlanContent.load(basis.id).orElseThrow(() -> basis.refuse("it has no routes to edit"));
            Network network = networks.version(basis.network, Objects.requireNonNull(basis.networkVersion))
                    .network();
            List<EditRequest> requests =
                    asked.stream().map(request -> request.withHeirs(network)).toList();
            ProgramChanges changes = ProgramChanges.since(basis);
            checkFleet(basis, requests, changes);
            StoredPlan edited =
                    queue.add(basis, start(basis), changes.edits().with(requests, plan), changes.programEdits());
            Audit.note(AuditAction.PLAN_EDITED, basis.id, basis.program + ", into plan " + edited.id + ": " + given);
            return edited;
        }));
    }

    private static void checkFleet(StoredPlan basis, List<EditRequest> requests, ProgramChanges changes) {
        if (StoredProgram.findByIdOptional(basis.program).isEmpty()) {
            throw ApiException.conflict(
                    "the program " + basis.program + " has been deleted, so its plans cannot be edited");
        }
        for (EditRequest request : requests) {
            if (request.vehicle() != null && changes.removedVehicles().contains(request.vehicle())) {
                throw ApiException.conflict("the vehicle " + request.vehicle() + " has been removed from the program "
                        + basis.program + ". Choose another.");
            }
        }
    }

    /** Routes from the depot are of no use to crews that are out, so the edit of their plan is for the next start. */
    private Instant start(StoredPlan basis) {
        Instant now = clock.instant();
        boolean begun = basis.publishedAt != null
                && (basis.startsAt.isBefore(now)
                        || !ServedPasses.ofPlan(basis.id).isEmpty());
        if (begun && basis.readPhaseTerms() != null) {
            throw ApiException.conflict(
                    "this phase of the storm has begun, and has no next start. Send the edits to /plans/" + basis.id
                            + "/repair, which makes them now.");
        }
        return begun ? basis.readProgram().nextStart(Collections.max(List.of(now, basis.startsAt))) : basis.startsAt;
    }
}
