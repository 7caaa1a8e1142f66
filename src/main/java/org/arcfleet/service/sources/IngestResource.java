package org.arcfleet.service.sources;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.sources.DeviceBatch;
import org.arcfleet.events.sources.OsmAndFormat;
import org.arcfleet.events.sources.SourceKind;
import org.arcfleet.events.sources.TraccarFormat;
import org.arcfleet.service.access.RateLimits;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Where trackers push. They can send no header, so the secret is in the path, and it can do nothing else. */
@Path("/ingest/{secret}")
@Tag(name = "Sources")
@PermitAll
public class IngestResource {
    private final SourceIntake intake;
    private final RateLimits limits;
    private final ApiJson json;
    private final Clock clock;

    IngestResource(SourceIntake intake, RateLimits limits, ApiJson json, Clock clock) {
        this.intake = intake;
        this.limits = limits;
        this.json = json;
        this.clock = clock;
    }

    @GET
    @Operation(summary = "Take a position in the OsmAnd protocol, as a query")
    @APIResponse(responseCode = "200", description = "Taken")
    public Response query(String secret, @Context RoutingContext request) throws InterruptedException {
        return post(secret, request, InputStream.nullInputStream());
    }

    @POST
    @Operation(summary = "Take a position in the OsmAnd protocol, or one that Traccar forwards")
    @APIResponse(responseCode = "200", description = "Taken")
    public Response post(String secret, @Context RoutingContext request, InputStream body) throws InterruptedException {
        limits.admit(secret, request);
        List<StoredSource> found = QuarkusTransaction.requiringNew()
                .call(() -> StoredSource.query(
                        json,
                        clock.instant(),
                        "select * from sources where secret_hash = ?",
                        DigestUtils.sha256Hex(secret)));
        if (found.isEmpty()) {
            limits.noteFailure(request);
            throw ApiException.notFound("no source has this address");
        }
        limits.noteValidSource(secret);
        StoredSource source = found.get(0);
        var batch = new DeviceBatch(Map.of());
        try {
            if (source.settings().kind() == SourceKind.OSMAND) {
                OsmAndFormat.read(
                        Objects.requireNonNullElse(request.request().query(), ""),
                        LimitedBody.OPTIONS.read(body),
                        clock.instant(),
                        batch);
            } else {
                TraccarFormat.read(LimitedBody.OPTIONS.read(body), batch);
            }
        } catch (BadInputException refusal) {
            QuarkusTransaction.requiringNew()
                    .run(() -> source.noteProblem(String.valueOf(refusal.getMessage()), true, clock.instant()));
            throw refusal;
        }
        intake.take(source, batch);
        return Response.ok().build();
    }
}
