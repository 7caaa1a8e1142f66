package org.arcfleet.service.dispatch;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.PlanView;
import org.arcfleet.service.plans.StoredPlan;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/plans")
@Tag(name = "Plans")
@RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
public class PublishResource {
    private final Publisher publisher;

    PublishResource(Publisher publisher) {
        this.publisher = publisher;
    }

    @POST
    @Path("/{id}/publish")
    @Transactional
    @Operation(summary = "Turn a draft into assignments. Asking again changes nothing.")
    public PlanView publish(String id) {
        StoredPlan plan = StoredPlan.locked(StoredPlan.parseId(id));
        if (plan.status == PlanStatus.DRAFT) {
            Optional<String> obstacle = publisher.publish(plan);
            if (obstacle.isPresent()) {
                throw ApiException.conflict(obstacle.get());
            }
        } else if (plan.status != PlanStatus.PUBLISHED) {
            throw plan.refuse("only a draft can be published");
        }
        return PlanView.of(plan);
    }

    @POST
    @Path("/{id}/withdraw")
    @Transactional
    @Operation(summary = "Take a published plan's routes back from the vehicles, at once")
    public PlanView withdraw(String id) {
        StoredPlan plan = StoredPlan.locked(StoredPlan.parseId(id));
        if (plan.status != PlanStatus.PUBLISHED) {
            throw plan.refuse("only a published plan can be withdrawn");
        }
        publisher.withdraw(plan);
        return PlanView.of(plan);
    }
}
