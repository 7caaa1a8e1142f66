package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Random;
import java.util.UUID;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;

/** Writes the events of a simulation, and sends them in batches. */
final class SimulationReporter {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));
    private static final double HEADING_NOISE_DEGREES = 15;

    private final ApiClient api;
    private final SimulationScript storm;
    private final Random random;
    private final ArrayNode batch = ApiClient.JSON.createArrayNode();

    SimulationReporter(ApiClient api, SimulationScript storm) {
        this.api = api;
        this.storm = storm;
        random = new Random(~storm.seed());
    }

    /** The truck is at the end of the track. */
    void fix(SimulatedTruck truck, Polyline track, Instant time) {
        LonLat at = track.last();
        double degrees = storm.noiseMetres() / METRES_PER_DEGREE;
        ObjectNode data = add(EventType.VEHICLE_POSITION, truck.id, time)
                .put("assignment", truck.assignment)
                .put("lon", at.lon() + random.nextGaussian() * degrees / Math.cos(Math.toRadians(at.lat())))
                .put("lat", at.lat() + random.nextGaussian() * degrees);
        if (storm.headings() && track.metres() > 0) {
            data.put("heading", (track.endBearing() + HEADING_NOISE_DEGREES * random.nextGaussian() + 360) % 360);
        }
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

    void send() throws IOException, InterruptedException {
        if (!batch.isEmpty()) {
            byte[] events = ApiClient.JSON.writeValueAsBytes(batch);
            batch.removeAll();
            api.json("POST", "/events", events);
        }
    }
}
