package org.arcfleet.service.programs;

import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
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
import org.arcfleet.planning.program.Preset;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.service.access.Action;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.Body;
import org.arcfleet.service.api.Names;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.Paging;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/programs")
@Tag(name = "Programs")
public class ProgramResource {
    public record ProgramView(
            String name,
            String network,
            Preset preset,
            String zone,
            @Nullable String schedule,
            @Nullable Instant nextRun,
            Program.Publish publish,
            List<String> vehicles,
            Instant updatedAt,
            List<String> warnings) {

        static ProgramView of(StoredProgram stored) {
            return of(stored, List.of());
        }

        static ProgramView of(StoredProgram stored, List<String> more) {
            Program program = stored.program();
            return new ProgramView(
                    stored.name,
                    stored.network,
                    program.preset(),
                    program.zone().getId(),
                    program.schedule(),
                    stored.nextRunAt,
                    program.publish(),
                    program.vehicles().stream().map(Vehicle::id).toList(),
                    stored.updatedAt,
                    Stream.concat(
                                    Schedule.of(program).stream()
                                            .flatMap(schedule -> warnings(schedule, stored).stream()),
                                    more.stream())
                            .toList());
        }

        private static List<String> warnings(Schedule schedule, StoredProgram stored) {
            return schedule.namesSeveralTimesADay(stored.updatedAt)
                    ? List.of("The schedule names several times a day, but a program has one scheduled run a day, at"
                            + " the first. Use one program for each shift.")
                    : List.of();
        }
    }

    private final Programs programs;

    ProgramResource(Programs programs) {
        this.programs = programs;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
    @Operation(summary = "Create or replace a program")
    @RequestBody(content = {@Content(mediaType = "application/yaml"), @Content(mediaType = "application/json")})
    public ProgramView put(String name, InputStream body) {
        Programs.Checked checked = programs.put(Names.checked(name), Body.PROGRAM.read(body));
        return ProgramView.of(checked.stored(), checked.warnings());
    }

    @GET
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Operation(summary = "List the programs")
    public Page<ProgramView> list(@BeanParam Paging paging) {
        return paging.of(StoredProgram.<StoredProgram>findAll(Sort.by("name")), ProgramView::of);
    }

    @GET
    @Path("/{name}")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Operation(summary = "A program, with the time of its next run")
    public ProgramView get(String name) {
        return ProgramView.of(StoredProgram.named(name));
    }

    @GET
    @Path("/{name}/source")
    @Produces("application/yaml")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Operation(summary = "A program as it was written")
    public byte[] source(String name) {
        return StoredProgram.named(name).source;
    }

    @DELETE
    @Path("/{name}")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
    @Transactional
    @Operation(summary = "Delete a program and its studies. Its plans and assignments stay.")
    public void delete(String name) {
        StoredProgram.named(name).delete();
        Audit.note(Action.PROGRAM_DELETED, name, null);
    }
}
