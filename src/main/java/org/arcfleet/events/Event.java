package org.arcfleet.events;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;

/**
 * A valid event.
 *
 * @param unknownFields fields of its data that Arcfleet does not read, so that a misspelt one can be pointed out
 * @param json the whole event in structured mode, from which {@link EventReader} gives an equal one
 */
public record Event(
        String source,
        String id,
        EventType type,
        String subject,
        Instant time,
        EventChange change,
        List<String> unknownFields,
        String json) {

    /** Events with the same identity are deliveries of one event. */
    public record Identity(String source, String id) {}

    /** Of the events with the same key, only the one with the highest precedence holds. */
    public record Key(EventType.Family family, String source, String subject) {}

    /** The same event, counted at another time than the one that it states. */
    public Event at(Instant other) {
        return new Event(source, id, type, subject, other, change, unknownFields, json);
    }

    public Identity identity() {
        return new Identity(source, id);
    }

    /** A vehicle is the same one whoever speaks of it, so the workshop can put back what its driver took out. */
    public Key key() {
        return new Key(type.family(), type.isAboutVehicle() ? "" : source, subject);
    }

    /**
     * The ordering rule, as bytes that compare unsigned from left to right, so that a database can apply it too. They
     * are stored: their layout must not change.
     *
     * <p>The later time wins. At equal times the more cautious event wins, since a truck sent into a closed street
     * costs more than a street left out; after that, the greater id.
     */
    public byte[] precedence() {
        byte[] idBytes = id.getBytes(StandardCharsets.UTF_8);
        byte caution = switch (type) {
            case STREET_REOPENED,
                    DEMAND_CLEARED,
                    VEHICLE_AVAILABLE,
                    VEHICLE_POSITION,
                    VEHICLE_EQUIPMENT,
                    VEHICLE_SERVED,
                    VEHICLE_SKIPPED,
                    VEHICLE_BLOCKED -> 0;
            case STREET_SLOWED -> 1;
            case STREET_CLOSED, DEMAND_SET, VEHICLE_UNAVAILABLE -> 2;
        };
        return ByteBuffer.allocate(Long.BYTES + Integer.BYTES + 1 + idBytes.length)
                .putLong(time.getEpochSecond() ^ Long.MIN_VALUE)
                .putInt(time.getNano())
                .put(caution)
                .put(idBytes)
                .array();
    }
}
