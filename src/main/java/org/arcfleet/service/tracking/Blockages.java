package org.arcfleet.service.tracking;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.arcfleet.planning.events.Change;
import org.arcfleet.planning.events.Event;
import org.arcfleet.planning.events.EventReader;
import org.arcfleet.planning.events.EventType;
import org.arcfleet.planning.repair.Situation;
import org.arcfleet.service.api.Json;
import org.arcfleet.service.intake.EventStore;
import org.arcfleet.service.intake.StoredEvent;
import org.arcfleet.solver.run.BadInputException;
import org.jspecify.annotations.Nullable;

/** Turns a driver's "blocked" into a closure like any other, which an operator can see and reopen. */
@Singleton
class Blockages {
    private static final String SOURCE = "/arcfleet/blocked";
    private static final Duration USUAL_LENGTH = Duration.ofHours(12);
    private static final int MAX_SUBJECT = 256;

    private final EventStore store;
    private final Json json;

    Blockages(EventStore store, Json json) {
        this.store = store;
        this.json = json;
    }

    /** The same report gives the same closure, however often it is read. */
    void close(Event report, @Nullable String network, @Nullable String segmentAhead) throws SQLException {
        var blocked = (Change.Blocked) report.change();
        JsonNode given = json.read(report.json()).path("data");
        if (blocked.where() == null && segmentAhead == null) {
            StoredEvent.ignore(report, "the vehicle's route has no street ahead. Say where it is blocked.");
            return;
        }
        Map<String, Object> data = new HashMap<>();
        data.put("where", blocked.where() != null ? given.get("where") : Map.of("segments", List.of(segmentAhead)));
        data.put(
                "until",
                Objects.requireNonNullElse(blocked.until(), report.time().plus(USUAL_LENGTH)));
        data.put("description", given.path("description").asText("Reported by " + report.subject()));
        data.put("network", network);
        String subject = Situation.blockedPrefix(report.subject()) + report.id();
        try {
            store.add(EventReader.read(json.write(Map.of(
                    "specversion", "1.0",
                    "id",
                            UUID.nameUUIDFromBytes(
                                    (report.source() + "\n" + report.id()).getBytes(StandardCharsets.UTF_8)),
                    "source", SOURCE,
                    "type", EventType.STREET_CLOSED.wireName(),
                    "subject", subject.substring(0, Math.min(MAX_SUBJECT, subject.length())),
                    "time", report.time(),
                    "data", data))));
        } catch (BadInputException refusal) {
            StoredEvent.ignore(report, "it makes no valid closure: " + refusal.getMessage());
        }
    }
}
