package org.arcfleet.service.intake;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import org.arcfleet.events.EventType;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.intake.EventViews.ConditionView;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/conditions")
@Tag(name = "Events")
public class ConditionResource {
    private final EventViews views;
    private final Clock clock;

    ConditionResource(EventViews views, Clock clock) {
        this.clock = clock;
        this.views = views;
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the closures, slowdowns and demand that have not ended")
    public Page<ConditionView> list(
            @QueryParam("network") @Nullable String network,
            @QueryParam("program") @Nullable String program,
            @QueryParam("family") @Nullable String family,
            @BeanParam PageRequest paging) {
        var only = family == null ? null : RequestNames.constant(EventType.Family.class, "family", family);
        return paging.of(Condition.openAt(clock.instant(), network, program, only), views::of);
    }
}
