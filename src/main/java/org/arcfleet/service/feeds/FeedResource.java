package org.arcfleet.service.feeds;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.arcfleet.events.feeds.FeedUpload;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.RequestNames;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/feeds")
@Tag(name = "Events")
public class FeedResource {

    /** Every entry of a feed, and then those that have left it. */
    public record FeedReport(
            String source, UploadedFeed.Format format, Map<String, Long> counts, List<FeedUpload.Line> items) {}

    private final FeedIntake intake;

    FeedResource(FeedIntake intake) {
        this.intake = intake;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.PRODUCER})
    @Operation(
            summary =
                    "Take a WZDx, CIFS, Open511 or DATEX II feed as the closures of a network, or Open311 requests as the demand of a program")
    public FeedReport put(
            String name,
            @QueryParam("network") @Nullable String network,
            @QueryParam("program") @Nullable String program,
            InputStream body)
            throws InterruptedException {
        FeedUpload.FeedTarget target = intake.target(RequestNames.checked(name), network, program, null);
        UploadedFeed feed = UploadedFeed.read(LimitedBody.FEED.read(body), target.matcher());
        FeedUpload upload = intake.take(feed, target, id -> true, null);
        if (!upload.events.isEmpty()) {
            QuarkusTransaction.requiringNew()
                    .run(() -> Audit.note(AuditAction.FEED_SENT, name, upload.events.size() + " events"));
        }
        return new FeedReport(target.source(), feed.format(), upload.counts(), upload.lines);
    }
}
