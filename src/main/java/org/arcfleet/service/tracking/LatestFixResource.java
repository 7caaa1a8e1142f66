package org.arcfleet.service.tracking;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.function.Function;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.SqlRows;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/positions")
@Tag(name = "Progress")
public class LatestFixResource {
    public record LatestFix(String vehicle, Instant reportedAt, double lon, double lat) {}

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List each vehicle's latest fix, whether or not it has a route")
    public Page<LatestFix> list(@BeanParam PageRequest paging) {
        return paging.of(
                (first, count) -> SqlRows.query(
                        "select * from vehicle_tracks where seen_at is not null order by vehicle offset ? limit ?",
                        row -> new LatestFix(
                                row.getString("vehicle"),
                                SqlRows.time(row, "seen_at"),
                                row.getDouble("lon"),
                                row.getDouble("lat")),
                        first,
                        count),
                Function.<LatestFix>identity());
    }
}
