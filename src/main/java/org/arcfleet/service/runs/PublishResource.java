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
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.background.ConflictRetry;
import org.arcfleet.service.background.ServicePace;
import org.arcfleet.service.dispatch.PlanPublisher;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.intake.KafkaBacklog;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.PlanView;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.repairs.DraftAmendment;
import org.arcfleet.service.repairs.PlanRepairs;
import org.arcfleet.service.repairs.ProgramChanges;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/plans")
@Tag(name = "Plans")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
public class PublishResource {
    private static final Duration BACKLOG_WAIT = Duration.ofSeconds(5);

    private final PlanPublisher publisher;
    private final PlanRepairs repairs;
    private final KafkaBacklog backlog;
    private final NetworkStore networks;
    private final ApiJson json;
    private final Clock clock;
    private final ServicePace pace;

    PublishResource(
            PlanPublisher publisher,
            PlanRepairs repairs,
            KafkaBacklog backlog,
            NetworkStore networks,
            ApiJson json,
            Clock clock,
            ServicePace pace) {
        this.pace = pace;
        this.clock = clock;
        this.publisher = publisher;
        this.repairs = repairs;
        this.backlog = backlog;
        this.networks = networks;
        this.json = json;
    }

    @POST
    @Path("/{id}/publish")
    @Operation(summary = "Bring a draft up to date, and turn it into assignments. Asking again changes nothing.")
    public PlanView publish(String id) throws InterruptedException {
        return PlanView.of(ConflictRetry.untilStored(overdue -> tryPublishing(id, overdue)));
    }

    private Optional<StoredPlan> tryPublishing(String id, boolean overdue) throws InterruptedException {
        StoredPlan plan = read(id);
        if (plan.status() == PlanStatus.PUBLISHED) {
            return Optional.of(plan);
        }
        if (plan.status() != PlanStatus.DRAFT) {
            throw plan.refuse("only a draft can be published");
        }
        if (plan.original != null) {
            return Optional.of(repairs.approve(plan));
        }
        backlog.awaitStored(BACKLOG_WAIT, () -> false);
        Optional<DraftAmendment> amended = amended(plan);

        QuarkusTransaction.requiringNew().run(() -> release(StoredPlan.locked(plan.id), amended, overdue));
        return Optional.of(read(id)).filter(stored -> stored.status() == PlanStatus.PUBLISHED);
    }

    @GET
    @Path("/{id}/changes")
    @Transactional
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List, in sentences, how a plan's program and map have changed since it was made")
    public Page<String> changes(String id) {
        StoredPlan plan = StoredPlan.withId(StoredPlan.parseId(id));
        return new Page<>(
                StoredProgram.findByIdOptional(plan.program).isEmpty()
                        ? List.of("The program has been deleted, so its drafts cannot be published.")
                        : ProgramChanges.since(plan).warnings(),
                null);
    }

    @POST
    @Path("/{id}/repair")
    @Operation(
            summary =
                    "Repair a plan's published version now, and take up what was missed or left out. With edits, make those instead.")
    @RequestBody(
            required = false,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = EditRequest[].class)))
    public PlanView repair(String id, InputStream body) throws InterruptedException {
        JsonNode edits = LimitedBody.EDITS.readJson(body);
        UUID original = read(id).firstVersion();
        return PlanView.of(
                edits.isEmpty() ? repairs.repair(original, true) : repairs.edit(original, EditRequest.readAll(edits)));
    }

    @POST
    @Path("/{id}/withdraw")
    @Transactional
    @Operation(summary = "Take a published plan's routes back from the vehicles, at once")
    public PlanView withdraw(String id) {
        StoredPlan plan = StoredPlan.locked(StoredPlan.parseId(id));
        if (plan.status() != PlanStatus.PUBLISHED) {
            throw plan.refuse("only a published plan can be withdrawn");
        }
        publisher.withdraw(plan);
        return PlanView.of(plan);
    }

    private static StoredPlan read(String id) {
        return QuarkusTransaction.requiringNew().call(() -> StoredPlan.withId(StoredPlan.parseId(id)));
    }

    /** Whether nothing has changed since the draft was made. It takes a transaction. */
    private static boolean isUpToDate(StoredPlan draft) {
        return ConditionsRevision.current() == draft.checkedRevision
                && ProgramChanges.since(draft).warnings().isEmpty();
    }

    /** Nothing if the draft is up to date. */
    private Optional<DraftAmendment> amended(StoredPlan draft) {
        if (QuarkusTransaction.requiringNew().call(() -> isUpToDate(draft))) {
            return Optional.empty();
        }
        LoadedNetwork network = networks.version(draft.network, Objects.requireNonNull(draft.networkVersion));

        Plan plan = QuarkusTransaction.requiringNew()
                .call(() -> PlanContent.load(draft.id))
                .orElseThrow();
        return Optional.of(DraftAmendment.of(draft, network, plan, null, pace.repairSearch()));
    }

    /** It leaves a draft as it is if something has changed meanwhile. */
    private void release(StoredPlan draft, Optional<DraftAmendment> amended, boolean overdue) {
        if (draft.status() != PlanStatus.DRAFT
                || !amended.map(amendment -> amendment.isCurrent(draft, overdue))
                        .orElseGet(() -> isUpToDate(draft))) {
            return;
        }
        amended.ifPresent(amendment -> amendment.noteIn(draft, clock.instant()));
        amended.filter(DraftAmendment::changed).map(DraftAmendment::plan).ifPresent(plan -> {
            PlanContent.store(draft, plan, Map.of());
            draft.figures = json.write(PlanFigures.of(plan));
        });
        publisher.publish(draft).ifPresent(obstacle -> {
            throw ApiException.conflict(obstacle);
        });
    }
}
