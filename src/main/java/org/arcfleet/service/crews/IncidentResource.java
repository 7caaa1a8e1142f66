package org.arcfleet.service.crews;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.io.InputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.function.Function;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.streets.LonLat;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/incidents")
@Tag(name = "Vehicles")
public class IncidentResource {
    private static final int LONGEST_TEXT = 256;

    public enum IncidentKind {
        PARKED_CAR,
        MISSED_BIN,
        DAMAGE
    }

    /**
     * What a driver has met.
     *
     * @param id chosen by the sender. One that the vehicle has used is not stored again.
     * @param photo a JPEG file in Base64
     */
    public record IncidentReport(
            String vehicle,
            String id,
            IncidentKind kind,
            Instant time,
            @Nullable String street,
            @Nullable Double lon,
            @Nullable Double lat,
            @Nullable String photo) {}

    public record IncidentView(
            String vehicle,
            String id,
            IncidentKind kind,
            Instant time,
            String street,
            @Nullable Double lon,
            @Nullable Double lat,
            boolean hasPhoto) {}

    private final SecurityIdentity identity;

    IncidentResource(SecurityIdentity identity) {
        this.identity = identity;
    }

    @POST
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.DRIVER})
    @Operation(summary = "Report a parked car, a missed bin or damage, with a photo if there is one")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = IncidentReport.class)))
    @APIResponse(responseCode = "204", description = "It is stored")
    public void report(InputStream body) {
        JsonNode report = LimitedBody.INCIDENT.readJson(body);
        String vehicle = text(report, "vehicle");
        Caller.of(identity).checkMaySee(vehicle);
        boolean placed = report.hasNonNull("lon") || report.hasNonNull("lat");
        var at = new LonLat(report.path("lon").doubleValue(), report.path("lat").doubleValue());
        if (placed && !(report.path("lon").isNumber() && report.path("lat").isNumber() && at.onEarth())) {
            throw new BadInputException("lon and lat must both be numbers, in degrees");
        }
        @Nullable
        Object[] row = {
            vehicle,
            text(report, "id"),
            RequestNames.constant(IncidentKind.class, "kind", text(report, "kind"))
                    .name(),
            RequestNames.instant("time", text(report, "time")),
            report.path("street").asText("").isBlank() ? "" : text(report, "street"),
            placed ? at.lon() : null,
            placed ? at.lat() : null,
            report.hasNonNull("photo") ? photoIn(report.path("photo").asText()) : null
        };
        QuarkusTransaction.requiringNew()
                .run(() -> SqlRows.update(
                        "insert into incidents values (?, ?, ?, ?, ?, cast(? as float8), cast(? as float8), cast(? as bytea)) on conflict do nothing",
                        row));
    }

    private static String text(JsonNode report, String key) {
        String text =
                report.path(key).isTextual() ? report.path(key).textValue().replace('\0', ' ') : "";
        if (text.isBlank() || text.length() > LONGEST_TEXT) {
            throw new BadInputException(key + " must be a text of 1 to " + LONGEST_TEXT + " characters");
        }
        return text;
    }

    private static byte[] photoIn(String base64) {
        try {
            if (base64.startsWith("/9j/")) {
                return Base64.getDecoder().decode(base64);
            }
        } catch (IllegalArgumentException problem) {
            throw new BadInputException("photo is not valid Base64", problem);
        }
        throw new BadInputException("photo must be a JPEG file in Base64");
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List what drivers have reported, newest first; with from, only since that time")
    public Page<IncidentView> list(@QueryParam("from") @Nullable String from, @BeanParam PageRequest paging) {
        Instant since = from == null ? Instant.EPOCH : RequestNames.instant("from", from);
        return paging.of(
                (first, count) -> SqlRows.query(
                        "select vehicle, id, kind, happened_at, street, lon, lat, photo is not null from incidents where happened_at >= ? order by happened_at desc, vehicle, id offset ? limit ?",
                        row -> new IncidentView(
                                row.getString(1),
                                row.getString(2),
                                IncidentKind.valueOf(row.getString(3)),
                                SqlRows.time(row, "happened_at"),
                                row.getString(5),
                                row.getObject(6, Double.class),
                                row.getObject(7, Double.class),
                                row.getBoolean(8)),
                        since,
                        first,
                        count),
                Function.<IncidentView>identity());
    }

    @GET
    @Path("/{vehicle}/{id}/photo")
    @Produces("image/jpeg")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "The photo of an incident")
    public byte[] photo(String vehicle, String id) {
        return SqlRows.query(
                        "select photo from incidents where vehicle = ? and id = ? and photo is not null",
                        row -> row.getBytes(1),
                        vehicle,
                        id)
                .stream()
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("there is no such photo"));
    }
}
