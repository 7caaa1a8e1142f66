package org.arcfleet.service.feeds;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.feeds.FeedUpload;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.intake.Condition;
import org.arcfleet.service.intake.EventSender;
import org.arcfleet.service.intake.KafkaBacklog;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.programs.StoredProgram;
import org.jspecify.annotations.Nullable;

/** Sends the events of a feed that was uploaded or polled. */
@Singleton
public class FeedIntake {
    /** What has been sent before must be stored, to tell what has changed. */
    private static final Duration BACKLOG_WAIT = Duration.ofSeconds(30);

    private final NetworkStore networks;
    private final KafkaBacklog backlog;
    private final EventSender sender;
    private final Clock clock;

    FeedIntake(NetworkStore networks, KafkaBacklog backlog, EventSender sender, Clock clock) {
        this.networks = networks;
        this.backlog = backlog;
        this.sender = sender;
        this.clock = clock;
    }

    /** The network may be left out if there is a program, or only one network. */
    public FeedUpload.FeedTarget target(
            String feed, @Nullable String named, @Nullable String program, @Nullable String zone) {
        List<String> names = networks.names();
        String name = program != null
                ? QuarkusTransaction.requiringNew().call(() -> StoredProgram.named(program)).network
                : named == null && names.size() == 1 ? names.get(0) : named;
        if (name == null) {
            throw new BadInputException("say which network the feed is about, with network=NAME. The networks are: "
                    + String.join(", ", names) + ".");
        }
        if (named != null && !named.equals(name)) {
            throw new BadInputException("the program " + program + " does not work on the network " + named);
        }
        LoadedNetwork streets =
                networks.latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name));
        return new FeedUpload.FeedTarget("/feeds/" + feed, name, streets.network(), streets.matcher(), program, zone);
    }

    /** Returns once Kafka has the events. A poll names itself as their sender. */
    public FeedUpload take(
            UploadedFeed feed, FeedUpload.FeedTarget target, Predicate<String> mayEnd, @Nullable String poller)
            throws InterruptedException {
        if (feed.format() == UploadedFeed.Format.OPEN311 && target.program() == null) {
            throw new BadInputException("service requests need a program to serve them. Add ?program=NAME.");
        }
        if (!backlog.awaitStored(BACKLOG_WAIT, () -> false)) {
            throw new ApiException(
                    Status.SERVICE_UNAVAILABLE, "earlier events are still being taken in. Send the feed again.");
        }
        List<Event> held = QuarkusTransaction.requiringNew().call(() -> Condition.of(target.source())).stream()
                .map(Condition::event)
                .toList();
        var upload = new FeedUpload(feed, target, held, mayEnd, clock.instant());
        if (poller == null) {
            sender.send(upload.events);
        } else {
            sender.send(upload.events, poller);
        }
        return upload;
    }
}
