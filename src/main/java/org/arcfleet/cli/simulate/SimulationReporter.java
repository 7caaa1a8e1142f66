package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/** Writes the events of a simulation, and sends them in batches. */
final class SimulationReporter {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));
    private static final double HEADING_NOISE_DEGREES = 15;

    private final ApiClient api;
    private final SimulationScript storm;
    private final Random random;
    private final ArrayNode batch = ApiClient.JSON.createArrayNode();

    private final List<String> queries = new ArrayList<>();
    private final String source = "/sources/simulate-" + UUID.randomUUID();
    private @Nullable String ingest;
    private int fixes;

    SimulationReporter(ApiClient api, SimulationScript storm) {
        this.api = api;
        this.storm = storm;
        random = new Random(~storm.seed());
    }

    /** The truck is at the end of the track. */
    void fix(SimulatedTruck truck, Polyline track, Instant time) {
        fixes++;
        double degrees = storm.noiseMetres() / METRES_PER_DEGREE;
        double lon = track.last().lon()
                + random.nextGaussian()
                        * degrees
                        / Math.cos(Math.toRadians(track.last().lat()));
        double lat = track.last().lat() + random.nextGaussian() * degrees;
        Optional<Double> heading = storm.headings() && track.metres() > 0
                ? Optional.of((track.endBearing() + HEADING_NOISE_DEGREES * random.nextGaussian() + 360) % 360)
                : Optional.empty();
        if (storm.tracker() == SimulationScript.Tracker.EVENTS) {
            ObjectNode data = add(EventType.VEHICLE_POSITION, truck.id, time)
                    .put("assignment", truck.assignment)
                    .put("lon", lon)
                    .put("lat", lat);
            heading.ifPresent(bearing -> data.put("heading", bearing));
        } else {
            queries.add("?id=" + ApiClient.encoded(truck.id) + "&timestamp=" + time.toEpochMilli() + "&lat=" + lat
                    + "&lon=" + lon
                    + heading.map(bearing -> "&bearing=" + bearing).orElse("")
                    + (storm.tracker() == SimulationScript.Tracker.OSMAND ? "&blade=" + truck.isServing() : ""));
        }
    }

    int fixes() {
        return fixes;
    }

    /** Gives the event's data, to be filled in. */
    ObjectNode add(EventType type, String subject, Instant time) {
        return batch.addObject()
                .put("specversion", "1.0")
                .put("id", UUID.randomUUID().toString())
                .put("source", "/simulate")
                .put("type", type.wireName())
                .put("subject", subject)
                .put("time", time.toString())
                .putObject("data");
    }

    /** Sends what is left, and deletes the source that it has made. */
    void finish() throws IOException, InterruptedException {
        send();
        if (ingest != null) {
            api.bytes("DELETE", source);
        }
    }

    void send() throws IOException, InterruptedException {
        for (String query : queries) {
            if (ingest == null) {
                ingest = api.json("PUT", source, "{\"kind\": \"osmand\"}".getBytes(StandardCharsets.UTF_8))
                        .path("ingestUrl")
                        .asText()
                        .replace("/api/v1", "");
            }
            api.bytes("GET", ingest + query);
        }
        queries.clear();
        if (!batch.isEmpty()) {
            byte[] events = ApiClient.JSON.writeValueAsBytes(batch);
            batch.removeAll();
            api.json("POST", "/events", events);
        }
    }
}
