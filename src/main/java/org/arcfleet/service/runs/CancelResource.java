package org.arcfleet.service.runs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.PlanView;
import org.arcfleet.service.plans.StoredPlan;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/plans")
@Tag(name = "Plans")
public class CancelResource {
    private final Clock clock;

    CancelResource(Clock clock) {
        this.clock = clock;
    }

    /** The run, on whichever replica it is, sees the status through its watch. */
    @POST
    @Path("/{id}/cancel")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Stop a plan's run, or discard a draft")
    public PlanView cancel(String id) {
        StoredPlan plan = StoredPlan.locked(StoredPlan.parseId(id));
        if (plan.isPending() || plan.status() == PlanStatus.DRAFT) {
            plan.cancel(null, clock.instant());
            if (plan.original != null) {
                StoredPlan.publishedVersion(plan.original).ifPresent(out -> noteDiscarded(plan, out));
            }
            Audit.note(AuditAction.PLAN_CANCELLED, plan.id, plan.program);
        } else if (plan.status() != PlanStatus.CANCELLED) {
            throw plan.refuse("only a run or a draft can be cancelled. A published plan can be withdrawn.");
        }
        return PlanView.of(plan);
    }

    /** A repair that an operator asked for may have taken the place of one that was needed, so the plan is looked at again. */
    private void noteDiscarded(StoredPlan repair, StoredPlan out) {
        if (repair.thorough) {
            out.recheckAt = clock.instant();
        } else {
            out.reason = "its repair was discarded, and the routes are as they were";
        }
    }
}
