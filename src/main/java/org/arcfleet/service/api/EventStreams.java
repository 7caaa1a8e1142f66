package org.arcfleet.service.api;

import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.Duration;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** What all streams of server-sent events share. */
public final class EventStreams {
    /** Well below the minute after which proxies and mobile networks commonly drop a silent connection. */
    private static final Duration HEARTBEAT_INTERVAL = Duration.ofSeconds(15);

    private EventStreams() {}

    public static Multi<OutboundSseEvent> withHeartbeats(Multi<OutboundSseEvent> events, Sse sse) {
        Multi<OutboundSseEvent> heartbeats = Multi.createFrom()
                .ticks()
                .every(HEARTBEAT_INTERVAL)
                .onOverflow()
                .drop()
                .map(tick -> sse.newEventBuilder().comment("heartbeat").build());
        return Multi.createBy().merging().streams(events, heartbeats);
    }

    /** The number after which a client asks to resume, if it does. */
    public static @Nullable Long sequence(@Nullable String lastEventId) {
        if (lastEventId == null || lastEventId.isEmpty()) {
            return null;
        }
        if (!lastEventId.matches("\\d{1,18}")) {
            throw new BadInputException("Last-Event-ID must be the sequence of an event on this stream");
        }
        return Long.valueOf(lastEventId);
    }
}
