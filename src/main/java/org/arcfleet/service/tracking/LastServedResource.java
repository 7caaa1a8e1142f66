package org.arcfleet.service.tracking;

import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.tracking.ServedPasses.Service;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/programs")
@Tag(name = "Progress")
public class LastServedResource {
    /** When each segment was last served, in seconds since 1970, by its id. */
    public record Coverage(Map<String, Long> segments) {}

    @GET
    @Path("/{name}/coverage")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Compressed
    @Operation(summary = "When a program last served each segment, all in one answer")
    public Coverage coverage(String name) {
        return new Coverage(ServedPasses.coverage(StoredProgram.named(name).name));
    }

    @GET
    @Path("/{name}/served")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List when a program last made each pass along each segment, and with which vehicle")
    public Page<Service> list(
            String name, @QueryParam("segment") @Nullable String segment, @BeanParam PageRequest paging) {
        String program = StoredProgram.named(name).name;
        return paging.of(
                (first, count) -> ServedPasses.lastOf(program, segment, first, count), Function.<Service>identity());
    }
}
