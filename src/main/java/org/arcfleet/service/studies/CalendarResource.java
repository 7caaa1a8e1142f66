package org.arcfleet.service.studies;

import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.time.Clock;
import java.util.Objects;
import java.util.TreeSet;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.GzippedAnswer;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanDownload;
import org.arcfleet.service.plans.RouteLines;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.calendars.CalendarDays;
import org.arcfleet.studies.calendars.CalendarFigures;
import org.arcfleet.studies.calendars.CalendarFiles;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/calendars")
@Tag(name = "Calendars")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class CalendarResource {
    private final NetworkStore networks;
    private final ApiJson json;
    private final Clock clock;

    CalendarResource(NetworkStore networks, ApiJson json, Clock clock) {
        this.networks = networks;
        this.json = json;
        this.clock = clock;
    }

    @GET
    @Operation(summary = "List the calendars, newest first")
    public Page<CalendarView> list(@QueryParam("program") @Nullable String program, @BeanParam PageRequest paging) {
        return StoredStudy.page(StudyKind.CALENDAR, program, paging, calendar -> CalendarView.of(calendar, null));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "A calendar: its status, its progress while it runs, and then its figures")
    public CalendarView get(String id) {
        StoredStudy calendar = StoredStudy.withId(StudyKind.CALENDAR, id);
        return CalendarView.of(
                calendar, calendar.status() == StudyStatus.DONE ? StudyContent.of(calendar.id).figures : null);
    }

    @GET
    @Path("/{id}/days")
    @Compressed
    @Operation(summary = "The days of each segment, and who gets other days than before")
    public CalendarDays days(String id) {
        return json.read(Objects.requireNonNull(StudyContent.of(done(id).id).days), CalendarDays.class);
    }

    @GET
    @Path("/{id}/{file}")
    @Produces(MediaType.WILDCARD)
    @Compressed
    @Operation(summary = "One of a calendar's own files: days.geojson, report.html, calendar.json or notify.csv")
    public Response file(String id, String file, @QueryParam("units") @DefaultValue("km") String units) {
        DistanceUnits unit = RequestNames.constant(DistanceUnits.class, "units", units);
        StoredStudy calendar = done(id);
        String type = CalendarFiles.NAMES.get(file);
        if (type == null) {
            throw ApiException.notFound("a calendar has no file " + file + ". It has "
                    + String.join(", ", new TreeSet<>(CalendarFiles.NAMES.keySet())));
        }
        CalendarFigures figures =
                json.read(Objects.requireNonNull(StudyContent.of(calendar.id).figures), CalendarFigures.class);
        CalendarDays days = days(id);
        Network network =
                networks.version(calendar.network, calendar.networkVersion).network();
        StreamingOutput output = out -> CalendarFiles.write(figures, days, network, file, unit, out);
        return PlanDownload.named(Response.ok(output, type), calendar.program + "-" + file);
    }

    @GET
    @Path("/{id}/plans/{day}/lines")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "One day's routes in a compact form, for a map")
    @APIResponse(
            responseCode = "200",
            description = "The routes",
            content =
                    @Content(
                            mediaType = "application/json",
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            properties =
                                                    @SchemaProperty(
                                                            name = "items",
                                                            implementation = RouteLines[].class))))
    public Response lines(String id, String day, HttpHeaders request) throws IOException {
        return GzippedAnswer.answer(StudyPlan.named(done(id).id, day).lines, request)
                .build();
    }

    @GET
    @Path("/{id}/plans/{day}/{file}")
    @Produces(MediaType.WILDCARD)
    @Compressed
    @Operation(summary = "One of the files of one day's plan")
    public Response dayFile(String id, String day, String file, @QueryParam("units") @DefaultValue("km") String units) {
        return StudyPlan.download(StudyKind.CALENDAR, id, day, file, units);
    }

    @POST
    @Path("/{id}/cancel")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Stop a calendar's run")
    public CalendarView cancel(String id) {
        return CalendarView.of(StoredStudy.locked(StudyKind.CALENDAR, id).cancel(clock.instant()), null);
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Delete a calendar that is not a master, and stop its run")
    public void delete(String id) {
        StoredStudy.locked(StudyKind.CALENDAR, id).deleteUnlessMaster();
    }

    private static StoredStudy done(String id) {
        return StoredStudy.withId(StudyKind.CALENDAR, id).done();
    }
}
