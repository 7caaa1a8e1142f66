package org.arcfleet.service.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.Sql;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * Sends ten days of a fleet's events as fast as they are taken in, and reads the memory after each. It is no test, and runs only
 * when it is named: docs/internals/benchmarks.md has the command.
 */
class IntakeBench {
    private static final int DAYS = Integer.getInteger("days", 10);
    private static final int FIX_SECONDS = 5;
    private static final int FIXES_A_CONDITION = 100;
    private static final int CONDITIONS_ALONE = 200_000;

    private int sent;

    @Test
    void tenDays(@TempDir Path folder) throws Exception {
        try (var city = new City(folder);
                var producer = new PlainKafka(city.process.printed("Kafka +(\\S+)"))
                        .producer(Map.of("batch.size", 200_000, "linger.ms", 50))) {
            var sql = new Sql(LocalPostgres.runningIn(folder).orElseThrow());
            for (int day = 1; day <= DAYS; day++) {
                JsonNode plan = city.plan(city.program.replaceFirst("searchTime: \\w+", "searchTime: 1s"), day);
                city.publish(plan);
                String rate = timed(eventsOf(plan, city), producer, sql);
                System.out.printf(
                        "Day %d: %s; %d of %s tasks credited; %s%n",
                        day,
                        rate,
                        sql.count("served where original = '" + plan.get("id").asText() + "'"),
                        plan.at("/figures/servedTasks"),
                        memory(city.process.pid()));
            }
            System.out.println("Closures and demand alone: "
                    + timed(
                            IntStream.range(0, CONDITIONS_ALONE)
                                    .mapToObj(i -> condition(Instant.now()))
                                    .toList(),
                            producer,
                            sql));
        }
    }

    /** From the first sending until the last event is stored, and the last fix is matched to its route. */
    private String timed(List<ProducerRecord<byte[], byte[]>> records, KafkaProducer<byte[], byte[]> producer, Sql sql)
            throws SQLException {
        String last = "select coalesce(max(seq), 0) from events";
        long before = Long.parseLong(sql.rows(last).get(0));
        long begun = System.nanoTime();
        for (var record : records) {
            var unused = producer.send(record);
        }
        eventually()
                .atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofMillis(500))
                .until(() -> Long.parseLong(sql.rows(last).get(0)) - before >= records.size()
                        && sql.count("untracked") == 0);
        double seconds = (System.nanoTime() - begun) / 1e9;
        assertThat(sql.count("events where status <> 'REJECTED'")).isEqualTo(sent);
        return "%,d events at %,.0f a second".formatted(records.size(), records.size() / seconds);
    }

    /** Each vehicle drives its route on time. */
    private List<ProducerRecord<byte[], byte[]>> eventsOf(JsonNode plan, City city) {
        var day = new TreeMap<Instant, List<ProducerRecord<byte[], byte[]>>>();
        for (String vehicle : City.vehicles(plan)) {
            JsonNode route = city.api
                    .get("/vehicles/" + vehicle + "/assignments/"
                            + city.api.get("/vehicles/" + vehicle).json().get("lastSequence"))
                    .json();
            Instant time = Instant.parse(route.get("start").asText());
            for (JsonNode step : route.get("steps")) {
                Instant from = OffsetDateTime.parse(step.get("start").asText()).toInstant();
                Instant until = OffsetDateTime.parse(step.get("end").asText()).toInstant();
                for (; time.isBefore(until); time = time.plusSeconds(FIX_SECONDS)) {
                    Coordinate at = along(
                            step.get("coordinates"),
                            (double) Duration.between(from, time).toMillis()
                                    / Duration.between(from, until).toMillis());
                    var records = day.computeIfAbsent(time, unused -> new ArrayList<>());
                    records.add(record(
                            PlainKafka.VEHICLES,
                            "vehicle.position",
                            vehicle,
                            time,
                            String.format(Locale.ROOT, "{'lon': %.6f, 'lat': %.6f}", at.x, at.y)));
                    if (sent % FIXES_A_CONDITION == 0) {
                        records.add(condition(time));
                    }
                }
            }
        }
        return day.values().stream().flatMap(List::stream).toList();
    }

    private static Coordinate along(JsonNode positions, double share) {
        Coordinate[] points = positions
                .valueStream()
                .map(point ->
                        new Coordinate(point.get(0).asDouble(), point.get(1).asDouble()))
                .toArray(Coordinate[]::new);
        if (points.length < 2) {
            return points[0];
        }
        var line = new LengthIndexedLine(new GeometryFactory().createLineString(points));
        return line.extractPoint(Math.max(0, share) * line.getEndIndex());
    }

    /** They are for another network, so that each day has the same streets to plow. */
    private ProducerRecord<byte[], byte[]> condition(Instant time) {
        var random = new Random(sent);
        String subject = "subject-" + random.nextInt(5_000);
        return random.nextInt(3) == 0
                ? record(
                        PlainKafka.STREETS,
                        "street.closed",
                        subject,
                        time,
                        "{'network': 'far', 'where': {'street': 'Elm'}}")
                : record(
                        PlainKafka.DEMAND,
                        "demand.set",
                        subject,
                        time,
                        "{'network': 'far', 'program': 'far', 'where': {'street': 'Elm'}}");
    }

    /** Ids are random, as most producers' are, which is the hard case for their index. */
    private ProducerRecord<byte[], byte[]> record(
            String topic, String type, String subject, Instant time, String data) {
        String id =
                UUID.nameUUIDFromBytes(Integer.toString(sent++).getBytes(UTF_8)).toString();
        return new ProducerRecord<>(
                topic,
                subject.getBytes(UTF_8),
                Events.json("/bench", id, type, subject, time, data).getBytes(UTF_8));
    }

    private static String memory(long pid) throws IOException {
        String resident =
                Files.readString(Path.of("/proc/" + pid + "/status")).replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1");
        Process histogram = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/jcmd").toString(),
                        Long.toString(pid),
                        "GC.class_histogram")
                .start();
        String live = new String(histogram.getInputStream().readAllBytes(), UTF_8)
                .replaceFirst("(?s).*Total +\\d+ +(\\d+).*", "$1");
        return "live heap %d MB, resident %d MB".formatted(Long.parseLong(live) >> 20, Long.parseLong(resident) >> 10);
    }
}
