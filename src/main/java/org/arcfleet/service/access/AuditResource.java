package org.arcfleet.service.access;

import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.UUID;
import org.arcfleet.service.api.ListFilter;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.api.SqlRows;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/audit")
@Tag(name = "Tokens")
public class AuditResource {
    /**
     * Who did what.
     *
     * @param role absent where Arcfleet acted by itself
     * @param token the id of the actor's token, which tells two of one name apart
     * @param plan where the target is a plan that is still stored
     */
    public record AuditView(
            long id,
            Instant time,
            String actor,
            @Nullable Role role,
            @Nullable UUID token,
            AuditAction action,
            String target,
            @Nullable String detail,
            @Nullable PlanName plan) {}

    /** What people call a plan. */
    public record PlanName(String program, Instant start, int version) {}

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "List who changed what, newest first")
    public Page<AuditView> list(
            @QueryParam("actor") @Nullable String actor,
            @QueryParam("action") @Nullable String action,
            @QueryParam("target") @Nullable String target,
            @BeanParam PageRequest paging) {
        var filter = new ListFilter()
                .with("actor", actor)
                .with("action", action == null ? null : RequestNames.constant(AuditAction.class, "action", action))
                .with("target", target);
        return paging.of(
                Audit.<Audit>find(filter.query(), Sort.descending("id"), filter.values()),
                entry -> new AuditView(
                        entry.id,
                        entry.notedAt,
                        entry.actor,
                        entry.role,
                        entry.token,
                        entry.action,
                        entry.target,
                        entry.detail,
                        planOf(entry.target)));
    }

    private static @Nullable PlanName planOf(String target) {
        return RequestNames.uuid(target)
                .flatMap(id -> SqlRows.query(
                                "select program, starts_at, version from plans where id = ?",
                                row -> new PlanName(row.getString(1), SqlRows.time(row, "starts_at"), row.getInt(3)),
                                id)
                        .stream()
                        .findFirst())
                .orElse(null);
    }
}
