package org.arcfleet.service.tracking;

import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.Paging;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.tracking.Services.Service;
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
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Compressed
    @Operation(summary = "When a program last served each segment, all in one answer")
    public Coverage coverage(String name) {
        return new Coverage(Services.coverage(StoredProgram.named(name).name));
    }

    @GET
    @Path("/{name}/served")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Operation(summary = "List when a program last made each pass along each segment, and with which vehicle")
    public Page<Service> list(String name, @QueryParam("segment") @Nullable String segment, @BeanParam Paging paging) {
        String program = StoredProgram.named(name).name;
        return paging.of(
                (first, count) -> Services.lastOf(program, segment, first, count), Function.<Service>identity());
    }
}
