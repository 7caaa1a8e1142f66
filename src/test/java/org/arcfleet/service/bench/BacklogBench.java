package org.arcfleet.service.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownDay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * While one truck sends a backlog, times how long another's fixes take to show. It is no test, and runs only when it is named:
 * docs/internals/benchmarks.md has the command.
 */
class BacklogBench {
    /** Twelve hours, at one fix a second. */
    private static final int BACKLOG = 43_200;

    private static final long PAUSE_MILLIS = 100;

    @Test
    void newestFirst(@TempDir Path folder) throws Exception {
        try (var city = new City(folder);
                var producer = new PlainKafka(city.process.printed("Kafka +(\\S+)"))
                        .producer(Map.of("batch.size", 200_000, "linger.ms", 5))) {
            var sql = new Sql(LocalPostgres.runningIn(folder).orElseThrow());
            Instant start = Instant.now().minusSeconds(BACKLOG);
            JsonNode plan = city.plan(
                    city.program
                            .replaceFirst("searchTime: \\w+", "searchTime: 1s")
                            .replaceAll("shift: \\w+", "shift: 14h"),
                    start);
            city.publish(plan);
            Iterator<String> vehicles = City.vehicles(plan).iterator();
            String watched = vehicles.next();
            JsonNode depot = steps(city, watched).get(0).at("/coordinates/0");
            System.out.println("With no backlog: " + waits(city, watched, depot, waits -> waits.size() >= 50));

            for (int batch : new int[] {200, 5_000, BACKLOG, 0}) {
                String vehicle = vehicles.next();
                List<String> backlog = backlog(vehicle, steps(city, vehicle), start);
                Api driver = city.api.asNew("driver", vehicle);
                long begun = System.nanoTime();
                var sending = CompletableFuture.runAsync(
                        () -> {
                            for (int first = 0; batch > 0 && first < BACKLOG; first += batch) {
                                driver.post(
                                                "/events",
                                                backlog.subList(first, Math.min(BACKLOG, first + batch))
                                                        .toString())
                                        .json();
                            }
                            // With the watched truck's key, the backlog is in front of its fixes on one partition.
                            for (String fix : batch == 0 ? backlog : List.<String>of()) {
                                var unused = producer.send(new ProducerRecord<>(
                                        PlainKafka.VEHICLES, watched.getBytes(UTF_8), fix.getBytes(UTF_8)));
                            }
                        },
                        work -> new Thread(work).start());
                String last = TownDay.idOf(backlog.get(BACKLOG - 1));
                String spread = waits(
                        city,
                        watched,
                        depot,
                        waits -> sending.isDone()
                                && sql.count("events where id = '" + last + "'") > 0
                                && sql.count("untracked") == 0);
                sending.join();
                System.out.printf(
                        "%s: matched in %.1f s, with %d of %d tasks credited. The other truck: %s%n",
                        batch == 0 ? "Through Kafka" : "In requests of " + batch,
                        (System.nanoTime() - begun) / 1e9,
                        sql.count("served where vehicle = '" + vehicle + "'"),
                        TownDay.tasks(steps(city, vehicle)).size(),
                        spread);
            }
        }
    }

    private interface Enough {
        boolean test(List<Long> waits) throws SQLException;
    }

    /** For one fix after another, the time from its sending until the API shows it. */
    private static String waits(City city, String vehicle, JsonNode place, Enough enough)
            throws SQLException, InterruptedException {
        Api driver = city.api.asNew("driver", vehicle);
        List<Long> waits = new ArrayList<>();
        do {
            Instant time = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            long begun = System.nanoTime();
            driver.post("/events", TownDay.fix(vehicle, time, place, "")).json();
            while (!driver.get("/vehicles/" + vehicle + "/position")
                    .json()
                    .path("reportedAt")
                    .asText()
                    .equals(time.toString())) {
                Thread.sleep(30);
            }
            waits.add(System.nanoTime() - begun);
            Thread.sleep(PAUSE_MILLIS);
        } while (!enough.test(waits));
        return City.spread(waits);
    }

    private static List<JsonNode> steps(City city, String vehicle) {
        return city.api
                .get("/vehicles/" + vehicle + "/assignment")
                .json()
                .get("steps")
                .valueStream()
                .toList();
    }

    /** The vehicle drives its route at an even pace. */
    private static List<String> backlog(String vehicle, List<JsonNode> steps, Instant start) {
        var line = new GeometryFactory()
                .createLineString(steps.stream()
                        .flatMap(step -> step.get("coordinates").valueStream())
                        .map(point -> new Coordinate(
                                point.get(0).asDouble(), point.get(1).asDouble()))
                        .toArray(Coordinate[]::new));
        var places = new LengthIndexedLine(line);
        double length = line.getLength();
        return IntStream.iterate(BACKLOG - 1, second -> second >= 0, second -> second - 1)
                .mapToObj(second -> {
                    Coordinate at = places.extractPoint(length * second / BACKLOG);
                    return TownDay.event(
                            "vehicle.position",
                            vehicle,
                            start.plusSeconds(second),
                            String.format(Locale.ROOT, "{'lon': %.6f, 'lat': %.6f}", at.x, at.y));
                })
                .toList();
    }
}
