package org.arcfleet.service.intake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventReader;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.kafka.StoredHeaders;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/dead-letters")
@Tag(name = "Events")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class DeadLetterResource {
    /** A rejected record. Its {@code outcome} is that of the event that it was last sent again as, once that has arrived. */
    public record DeadLetterView(
            long id,
            String topic,
            int partition,
            long offset,
            String reason,
            String preview,
            boolean truncated,
            Instant receivedAt,
            @Nullable Instant replayedAt,
            EventViews.@Nullable EventView outcome) {}

    private final EventSender sender;
    private final Clock clock;

    private final EventViews views;
    private final ApiJson json;

    DeadLetterResource(EventSender sender, EventViews views, ApiJson json, Clock clock) {
        this.views = views;
        this.json = json;
        this.clock = clock;
        this.sender = sender;
    }

    @GET
    @Operation(summary = "List the rejected records, newest first")
    public Page<DeadLetterView> list(@BeanParam PageRequest paging) {
        return paging.of(
                DeadLetter.<DeadLetter>findAll(Sort.descending("id")),
                letter -> new DeadLetterView(
                        letter.id,
                        letter.topic,
                        letter.recordPartition,
                        letter.recordOffset,
                        letter.reason,
                        new String(letter.preview, StandardCharsets.UTF_8),
                        letter.truncated,
                        letter.receivedAt,
                        letter.replayedAt,
                        lastReplay(letter).map(views::of).orElse(null)));
    }

    private static Optional<StoredEvent> lastReplay(DeadLetter letter) {
        return Optional.ofNullable(letter.replayedAs)
                .map(EventReader::read)
                .flatMap(event -> StoredEvent.<StoredEvent>find(
                                "eventId = ?1 and source = ?2 and status <> REJECTED order by seq desc",
                                event.id(),
                                event.source())
                        .firstResultOptional());
    }

    /** With the id of the try before, a second correction would count as a duplicate. It gets a greater one, and so overrules that. */
    private Event asNextTry(DeadLetter letter, Event event) {
        Event before = letter.replayedAs == null ? null : EventReader.read(letter.replayedAs);
        if (before == null
                || !before.source().equals(event.source())
                || !before.id().matches(Pattern.quote(event.id()) + "\\+*")) {
            return event;
        }
        boolean same = before.change().equals(event.change())
                && before.subject().equals(event.subject())
                && before.time().equals(event.time());
        return same
                ? before
                : EventReader.read(((ObjectNode) json.read(event.json()))
                        .put("id", before.id() + "+")
                        .toString());
    }

    @GET
    @Path("/{id}/value")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "A rejected record's value, as it came")
    public byte[] value(long id) {
        return DeadLetter.withId(id).value();
    }

    @POST
    @Path("/{id}/replay")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @ResponseStatus(202)
    @Operation(summary = "Send a rejected record again, with the body as its corrected value if there is one")
    @RequestBody(required = false, content = @Content(mediaType = "application/json"))
    @APIResponse(
            responseCode = "202",
            description = "Kafka has the event",
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = EventResource.Receipt.class)))
    public EventResource.Receipt replay(long id, InputStream body) throws InterruptedException {
        byte[] corrected = LimitedBody.EVENTS.read(body);
        Event event = QuarkusTransaction.requiringNew().call(() -> {
            DeadLetter letter = DeadLetter.withId(id);
            return asNextTry(
                    letter,
                    EventReader.read(
                            ConsumedRecord.headers(StoredHeaders.read(letter.recordHeaders)),
                            corrected.length == 0 ? letter.value() : corrected));
        });
        sender.send(List.of(event));
        QuarkusTransaction.requiringNew().run(() -> {
            DeadLetter.noteReplayed(id, event, clock.instant());
            Audit.note(AuditAction.DEAD_LETTER_REPLAYED, id, event.json());
        });
        return new EventResource.Receipt(1);
    }
}
