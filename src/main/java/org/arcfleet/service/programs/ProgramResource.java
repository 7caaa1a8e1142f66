package org.arcfleet.service.programs;

import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.background.FailureKinds;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.ResponseBuilder;
import org.jspecify.annotations.Nullable;

@Path("/programs")
@Tag(name = "Programs")
public class ProgramResource {
    /** One that cannot be read has no preset, zone, publish or vehicles, and says why in its warnings. */
    public record ProgramView(
            String name,
            String network,
            @Nullable Preset preset,
            @Nullable String zone,
            @Nullable String schedule,
            @Nullable Instant nextRun,
            Program.@Nullable Publish publish,
            List<String> vehicles,
            Instant updatedAt,
            List<String> tables,
            List<String> warnings,
            boolean hasPublicPage) {

        static ProgramView of(StoredProgram stored) {
            try {
                return of(stored, List.of());
            } catch (RuntimeException failure) {
                String warning = "It cannot be read, and gets no plans until it is corrected: "
                        + FailureKinds.causeUnlessOutage(failure);
                return new ProgramView(
                        stored.name,
                        stored.network,
                        null,
                        null,
                        null,
                        null,
                        null,
                        List.of(),
                        stored.updatedAt,
                        List.of(),
                        List.of(warning),
                        false);
            }
        }

        static ProgramView of(StoredProgram stored, List<String> more) {
            Program program = stored.program();
            return new ProgramView(
                    stored.name,
                    stored.network,
                    program.preset(),
                    program.zone().getId(),
                    program.runs().schedule(),
                    stored.nextRunAt,
                    program.runs().publish(),
                    program.vehicles().stream().map(Vehicle::id).toList(),
                    stored.updatedAt,
                    program.work().tables(),
                    Stream.concat(
                                    NightlySchedule.of(program).stream()
                                            .flatMap(schedule -> warnings(schedule, stored).stream()),
                                    more.stream())
                            .toList(),
                    program.runs().publicDelay() != null);
        }

        private static List<String> warnings(NightlySchedule schedule, StoredProgram stored) {
            return schedule.namesSeveralTimesADay(stored.updatedAt)
                    ? List.of("The schedule names several times a day, but a program has one scheduled run a day, at"
                            + " the first. Use one program for each shift.")
                    : List.of();
        }
    }

    private final ProgramStore programs;

    private final Event<StoredProgram.Saved> saved;

    ProgramResource(ProgramStore programs, Event<StoredProgram.Saved> saved) {
        this.saved = saved;
        this.programs = programs;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Create or replace a program. With If-Match, only if no one else has changed it.")
    @RequestBody(content = {@Content(mediaType = "application/yaml"), @Content(mediaType = "application/json")})
    public RestResponse<ProgramView> put(String name, @BeanParam Precondition precondition, InputStream body) {
        ProgramStore.Checked checked =
                programs.put(RequestNames.checked(name), LimitedBody.PROGRAM.read(body), precondition);
        return tagged(ProgramView.of(checked.stored(), checked.warnings()), checked.stored());
    }

    private static <T> RestResponse<T> tagged(T answer, StoredProgram stored) {
        return ResponseBuilder.ok(answer)
                .tag(stored.tag())
                .header("Cache-Control", "no-store")
                .build();
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the programs")
    public Page<ProgramView> list(@BeanParam PageRequest paging) {
        return paging.of(StoredProgram.<StoredProgram>findAll(Sort.by("name")), ProgramView::of);
    }

    @GET
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "A program, with the time of its next run")
    public RestResponse<ProgramView> get(String name) {
        StoredProgram stored = StoredProgram.named(name);
        return tagged(ProgramView.of(stored), stored);
    }

    @GET
    @Path("/{name}/source")
    @Produces("application/yaml")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "A program as it was written")
    public RestResponse<byte[]> source(String name) {
        StoredProgram stored = StoredProgram.named(name);
        return tagged(stored.source, stored);
    }

    @DELETE
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Delete a program and its studies. Its plans and assignments stay.")
    public void delete(String name, @BeanParam Precondition precondition) {
        StoredProgram stored = StoredProgram.locked(name).orElseGet(() -> StoredProgram.named(name));
        precondition.check(name, stored);
        stored.delete();
        saved.fire(new StoredProgram.Saved());
        Audit.note(AuditAction.PROGRAM_DELETED, name, null);
    }
}
