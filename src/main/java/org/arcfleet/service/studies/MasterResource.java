package org.arcfleet.service.studies;

import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.events.JsonField;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.programs.ProgramStore;
import org.arcfleet.service.programs.StoredMaster;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.studies.calendars.CalendarDays;
import org.arcfleet.studies.calendars.CalendarFigures;
import org.arcfleet.studies.calendars.CalendarFiles;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/programs")
@Tag(name = "Calendars")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class MasterResource {
    private static final int LISTED_DAYS = 35;

    /** What a program's plans start from: a calendar, or one plan of a study. All is absent if it has no master. */
    public record MasterView(
            @Nullable UUID calendar,
            @Nullable UUID study,
            @Nullable String plan,
            @Nullable Instant approvedAt) {}

    /**
     * One date of a program's calendar.
     *
     * @param days the calendar's days whose work is done on it, such as "1-mon"
     * @param replacement where a holiday has put this date's usual work; absent if it stays, or is skipped
     */
    public record WorkDate(
            LocalDate date,
            boolean holiday,
            List<String> days,
            @Nullable LocalDate replacement) {}

    private final ProgramStore programs;
    private final NetworkStore networks;
    private final ApiJson json;
    private final Clock clock;

    MasterResource(ProgramStore programs, NetworkStore networks, ApiJson json, Clock clock) {
        this.programs = programs;
        this.networks = networks;
        this.json = json;
        this.clock = clock;
    }

    @GET
    @Path("/{name}/master")
    @Transactional
    @Operation(summary = "The master that a program's plans start from")
    public MasterView get(String name) {
        return StoredMaster.withId(StoredProgram.named(name).masterId)
                .map(master -> master.plan() == null
                        ? new MasterView(master.study(), null, null, master.approvedAt())
                        : new MasterView(null, master.study(), master.plan(), master.approvedAt()))
                .orElse(new MasterView(null, null, null, null));
    }

    @PUT
    @Path("/{name}/master")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(
            summary = "Make a calendar, or one plan of a study, the master",
            description =
                    "Plans that are requested from now on start from it. A calendar's days are also stored as the file PROGRAM-days.geojson, for other programs to be tied to.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = "application/json",
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            properties = {
                                                @SchemaProperty(name = "calendar", type = SchemaType.STRING),
                                                @SchemaProperty(name = "study", type = SchemaType.STRING),
                                                @SchemaProperty(name = "plan", type = SchemaType.STRING)
                                            })))
    public MasterView approve(String name, InputStream body) throws IOException {
        Map<String, String> asked = LimitedBody.options(body, "calendar", "study", "plan");
        String plan = asked.get("plan");
        if (!asked.keySet().equals(plan == null ? Set.of("calendar") : Set.of("study", "plan"))) {
            throw new BadInputException("a master is either a calendar, or a study with one of its plans");
        }
        StudyKind kind = plan == null ? StudyKind.CALENDAR : StudyKind.ROUTES;
        StoredProgram stored = programs.lockedWithFiles(name);
        StoredStudy study = StoredStudy.locked(kind, Objects.requireNonNull(asked.get(kind.word)))
                .done();
        Program program = stored.program();
        if (!study.program.equals(name) || !study.network.equals(stored.network)) {
            throw ApiException.conflict("this " + kind.word + " was made for the program " + study.program
                    + " on the network " + study.network);
        }
        if ((program.work().calendar() == null) == (plan == null)) {
            throw ApiException.conflict(
                    plan == null
                            ? "the program has no calendar any more"
                            : "the program has a calendar, so its master must be one");
        }
        if (plan == null) {
            storeDays(study);
        } else if (StudyPlan.named(study.id, plan).plan().routes().size()
                > program.vehicles().size()) {
            throw ApiException.conflict(
                    "this plan has more routes than the program has vehicles. Add them to the program first.");
        }
        stored.masterId = StoredMaster.add(study.id, plan, clock.instant());
        Audit.note(AuditAction.MASTER_APPROVED, name, kind.word + " " + study.id + (plan == null ? "" : ", " + plan));
        return get(name);
    }

    private void storeDays(StoredStudy calendar) throws IOException {
        StudyContent content = StudyContent.of(calendar.id);
        var file = new ByteArrayOutputStream();
        CalendarFiles.write(
                json.read(Objects.requireNonNull(content.figures), CalendarFigures.class),
                json.read(Objects.requireNonNull(content.days), CalendarDays.class),
                networks.version(calendar.network, calendar.networkVersion).network(),
                CalendarFiles.DAYS,
                DistanceUnits.KM,
                file);
        programs.putFile(calendar.program + "-" + CalendarFiles.DAYS, ReadOptions.NONE, file.toByteArray());
    }

    @DELETE
    @Path("/{name}/master")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Take a program's master back. Its later plans are searched for anew.")
    public void withdraw(String name) {
        StoredProgram stored = programs.lockedWithFiles(name);
        if (stored.masterId != null) {
            stored.masterId = null;
            Audit.note(AuditAction.MASTER_WITHDRAWN, name, null);
        }
    }

    @GET
    @Path("/{name}/dates")
    @Transactional
    @Operation(summary = "Five weeks of a program's working days and holidays, from today or from a date")
    public Page<WorkDate> dates(String name, @QueryParam("from") @Nullable String from) {
        Program program = StoredProgram.named(name).program();
        WorkCalendar calendar = program.work().calendar();
        if (calendar == null) {
            throw ApiException.conflict("the program " + name + " has no calendar");
        }
        LocalDate first = from == null
                ? LocalDate.ofInstant(clock.instant(), program.zone())
                : new JsonField("from", TextNode.valueOf(from)).date();
        return new Page<>(
                first.datesUntil(first.plusDays(LISTED_DAYS))
                        .filter(date -> calendar.period().dayOf(date) != null
                                || !calendar.usualDates(date).isEmpty())
                        .map(date -> {
                            LocalDate replacement = calendar.period().dayOf(date) == null
                                    ? null
                                    : calendar.holidays().replacement(date, calendar.period());
                            return new WorkDate(
                                    date,
                                    calendar.holidays().dates().contains(date),
                                    calendar.keysAt(
                                            date.atTime(calendar.runs().get(0).start())
                                                    .atZone(program.zone())),
                                    date.equals(replacement) ? null : replacement);
                        })
                        .toList(),
                null);
    }
}
