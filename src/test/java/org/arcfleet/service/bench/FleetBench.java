package org.arcfleet.service.bench;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.streets.LonLat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends the fixes of a large fleet as fast as they are taken in and matched, and then at a steady rate. Each vehicle drives some part of a
 * plan's routes. It is no test, and runs only when it is named: docs/internals/benchmarks.md has the command.
 */
class FleetBench {
    private static final int VEHICLES = Integer.getInteger("vehicles", 2000);
    private static final int FIX_SECONDS = Integer.getInteger("every", 5);
    private static final int RATE = Integer.getInteger("rate", 5000);
    private static final int ROUNDS = 150;

    private final Random random = new Random(1);
    private final Instant start = Instant.now().minus(Duration.ofHours(6));
    private final List<List<LonLat>> tracks = new ArrayList<>();
    private int round;

    @Test
    void aLargeFleet(@TempDir Path folder) throws Exception {
        try (var city = new City(folder);
                var producer = new PlainKafka(city.process.printed("Kafka +(\\S+)"))
                        .producer(Map.of("batch.size", 200_000, "linger.ms", 50))) {
            var sql = new Sql(LocalPostgres.runningIn(folder).orElseThrow());
            String program = city.program.replaceFirst("searchTime: \\w+", "searchTime: 1s");
            drive(city.api
                    .get("/plans/" + city.plan(program, 1).get("id").asText() + "/routes.geojson")
                    .json());
            city.api
                    .put("/programs/city", program.replaceFirst("count: \\d+", "count: " + VEHICLES))
                    .json();
            List<String> vehicles = city.api
                    .get("/programs/city")
                    .json()
                    .get("vehicles")
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList();
            for (int rate : List.of(Integer.MAX_VALUE, Integer.MAX_VALUE, RATE)) {
                long begun = System.nanoTime();
                for (int sent = 1; sent <= ROUNDS; sent++) {
                    for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
                        var unused = producer.send(fix(vehicles.get(vehicle), vehicle));
                    }
                    round++;
                    TimeUnit.NANOSECONDS.sleep(
                            begun + 1_000_000_000L * sent * vehicles.size() / rate - System.nanoTime());
                }
                long ended = System.nanoTime();
                eventually()
                        .atMost(Duration.ofMinutes(5))
                        .pollInterval(Duration.ofMillis(500))
                        .until(() -> sql.count("vehicle_tracks where seen_at >= '"
                                        + start.plusSeconds((round - 1L) * FIX_SECONDS)
                                                .minusMillis(1) + "'")
                                == vehicles.size());
                System.out.printf(
                        "%s: %,d fixes of %,d vehicles at %,.0f a second, the last matched %.1f s after it was sent; %,d traversals earn credit%n",
                        rate == RATE ? "Steady" : "At once",
                        ROUNDS * vehicles.size(),
                        vehicles.size(),
                        1e9 * ROUNDS * vehicles.size() / (System.nanoTime() - begun),
                        (System.nanoTime() - ended) / 1e9,
                        sql.count("traversals where complete and certain and serving"));
            }
            assertThat(city.process.errors()).doesNotContain("could not be matched");
        }
    }

    /** A place for each fix, at 25 km/h. */
    private void drive(JsonNode routes) {
        Map<String, List<LonLat>> byVehicle = new TreeMap<>();
        double step = 7.0 * FIX_SECONDS;
        double next = 0;
        for (JsonNode feature : routes.get("features")) {
            List<LonLat> track =
                    byVehicle.computeIfAbsent(feature.at("/properties/vehicle").asText(), unused -> new ArrayList<>());
            JsonNode line = feature.at("/geometry/coordinates");
            for (int point = 1; point < line.size() && line.get(0).isArray(); point++) {
                var from = new LonLat(
                        line.get(point - 1).get(0).asDouble(),
                        line.get(point - 1).get(1).asDouble());
                var to = new LonLat(
                        line.get(point).get(0).asDouble(),
                        line.get(point).get(1).asDouble());
                double metres = from.metresTo(to);
                for (; next < metres; next += step) {
                    track.add(new LonLat(
                            from.lon() + (to.lon() - from.lon()) * next / metres,
                            from.lat() + (to.lat() - from.lat()) * next / metres));
                }
                next -= metres;
            }
        }
        tracks.addAll(byVehicle.values());
    }

    /** With about 8 m of noise. */
    private ProducerRecord<byte[], byte[]> fix(String vehicle, int number) {
        List<LonLat> track = tracks.get(number % tracks.size());
        LonLat at = track.get((37 * number + round) % track.size());
        String data = "{'lon': " + (at.lon() + 1e-4 * random.nextGaussian()) + ", 'lat': "
                + (at.lat() + 7e-5 * random.nextGaussian()) + "}";
        String event = Events.json(
                "/bench",
                new UUID(random.nextLong(), random.nextLong()).toString(),
                "vehicle.position",
                vehicle,
                start.plusSeconds((long) round * FIX_SECONDS),
                data);
        return new ProducerRecord<>(
                PlainKafka.VEHICLES, vehicle.getBytes(StandardCharsets.UTF_8), event.getBytes(StandardCharsets.UTF_8));
    }
}
