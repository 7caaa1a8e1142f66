package org.arcfleet.events.sources;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.common.Durations;
import org.jspecify.annotations.Nullable;

/**
 * What an admin says of a source, apart from its credentials. The service stores it as JSON, so a component may be added but not renamed.
 *
 * @param every between two polls, such as 30s
 * @param topic for Traccar, the Kafka topic that it forwards to, in place of HTTP
 * @param devices by the sender's id, the vehicle; an empty text for a device that is to be ignored
 * @param equipment the fields that tell of a blade or a spreader; null for those whose names say so
 * @param on the values of those that mean "at work"; null for the usual words
 * @param rate the field with the spreader's rate, which times {@code rateFactor} is in kg/km
 * @param fields for ArcGIS, the layer's fields of the device, the time and the heading
 * @param zone for ArcGIS, the zone of a layer that stores local times as if they were UTC; for a feed, that of its local times
 * @param program for weather, the program whose forecast it is; for Open311, the one that serves its requests
 * @param contact for weather, an address at which the service can reach the department
 */
public record SourceSettings(
        SourceKind kind,
        @Nullable String url,
        @Nullable String every,
        @Nullable String topic,
        Map<String, String> devices,
        ServingRule serving,
        @Nullable List<String> equipment,
        @Nullable List<String> on,
        @Nullable String rate,
        @Nullable Double rateFactor,
        @Nullable Map<String, String> fields,
        @Nullable String zone,
        @Nullable String program,
        @Nullable String contact,
        @Nullable String network) {
    /** When a fix counts as serving. By default that goes by the equipment, and with none by the route and the speed. */
    public enum ServingRule {
        INFERRED,
        ALWAYS,
        NEVER
    }

    public boolean isPolled() {
        return url != null || topic != null;
    }

    public Duration interval() {
        return Durations.parse(Objects.requireNonNullElse(
                every, kind.isWeather() ? "30m" : kind.isFeed() ? "5m" : topic == null ? "30s" : "2s"));
    }

    /** The fields of equipment that a polled source is asked for. */
    List<String> namedFields() {
        return Stream.concat(Objects.requireNonNullElse(equipment, List.<String>of()).stream(), Stream.ofNullable(rate))
                .distinct()
                .toList();
    }

    /** Whether another has the same feed, so that its cursors hold. */
    public boolean isSameFeedAs(SourceSettings other) {
        return kind == other.kind
                && Objects.equals(url, other.url)
                && Objects.equals(topic, other.topic)
                && Objects.equals(zone, other.zone)
                && Objects.equals(program, other.program)
                && Objects.equals(network, other.network);
    }

    /** Credentials are sent to no other server than the one that they were given for. */
    public boolean isSameServerAs(SourceSettings other) {
        return kind == other.kind
                && url != null
                && other.url != null
                && AllowedAddresses.originOf(URI.create(url)).equals(AllowedAddresses.originOf(URI.create(other.url)));
    }

    public SourceSettings withDevice(String device, String vehicle) {
        Map<String, String> more = new TreeMap<>(devices);
        more.put(device, vehicle);
        return new SourceSettings(
                kind,
                url,
                every,
                topic,
                more,
                serving,
                equipment,
                on,
                rate,
                rateFactor,
                fields,
                zone,
                program,
                contact,
                network);
    }
}
