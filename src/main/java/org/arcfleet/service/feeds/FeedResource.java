package org.arcfleet.service.feeds;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response.Status;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.intake.Condition;
import org.arcfleet.service.intake.EventSender;
import org.arcfleet.service.intake.KafkaBacklog;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.programs.StoredProgram;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/feeds")
@Tag(name = "Events")
public class FeedResource {
    /** What has been uploaded before must be stored, to tell what has changed. */
    private static final Duration BACKLOG_WAIT = Duration.ofSeconds(30);

    /** Every entry of a feed, and then those that have left it. */
    public record FeedReport(
            String source, UploadedFeed.Format format, Map<String, Long> counts, List<FeedUpload.Line> items) {}

    private final NetworkStore networks;
    private final KafkaBacklog backlog;
    private final EventSender sender;
    private final Clock clock;

    FeedResource(NetworkStore networks, KafkaBacklog backlog, EventSender sender, Clock clock) {
        this.clock = clock;
        this.networks = networks;
        this.backlog = backlog;
        this.sender = sender;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.PRODUCER})
    @Operation(
            summary = "Take a WZDx feed as the closures of a network, or Open311 requests as the demand of a program")
    public FeedReport put(
            String name,
            @QueryParam("network") @Nullable String network,
            @QueryParam("program") @Nullable String program,
            InputStream body)
            throws InterruptedException {
        String source = "/feeds/" + RequestNames.checked(name);
        LoadedNetwork streets = network(network, program);
        UploadedFeed feed = UploadedFeed.read(LimitedBody.FEED.read(body), streets.matcher());
        if (feed.format() == UploadedFeed.Format.OPEN311 && program == null) {
            throw new BadInputException("service requests need a program to serve them. Add ?program=NAME.");
        }
        if (!backlog.awaitStored(BACKLOG_WAIT, () -> false)) {
            throw new ApiException(
                    Status.SERVICE_UNAVAILABLE, "earlier events are still being taken in. Send the feed again.");
        }
        List<Event> held = QuarkusTransaction.requiringNew().call(() -> Condition.of(source)).stream()
                .map(Condition::event)
                .toList();
        var upload = new FeedUpload(source, feed, streets, program, held, clock.instant());
        sender.send(upload.events);
        if (!upload.events.isEmpty()) {
            QuarkusTransaction.requiringNew()
                    .run(() -> Audit.note(AuditAction.FEED_SENT, name, upload.events.size() + " events"));
        }
        Map<String, Long> counts = upload.lines.stream()
                .collect(Collectors.groupingBy(
                        line -> RequestNames.of(line.outcome()), TreeMap::new, Collectors.counting()));
        return new FeedReport(source, feed.format(), counts, upload.lines);
    }

    private LoadedNetwork network(@Nullable String named, @Nullable String program) {
        List<String> names = networks.names();
        String name = program != null
                ? QuarkusTransaction.requiringNew().call(() -> StoredProgram.named(program)).network
                : named == null && names.size() == 1 ? names.get(0) : named;
        if (name == null) {
            throw new BadInputException("say which network the feed is about, with ?network=NAME. The networks are: "
                    + String.join(", ", names) + ".");
        }
        if (named != null && !named.equals(name)) {
            throw new BadInputException("the program " + program + " does not work on the network " + named);
        }
        return networks.latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name));
    }
}
