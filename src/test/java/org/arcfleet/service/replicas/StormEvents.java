package org.arcfleet.service.replicas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.streets.town.DemoTown;

/** A seeded night of events, and the way they arrive: shuffled, on any partition, some twice, and with bad records between. */
final class StormEvents {
    static final String SOURCE = "/storm";

    private static final int EVENTS_A_SUBJECT = 25;

    /** A record to send. One that is not valid has no id. */
    record Delivery(String id, String topic, int partition, String json) {}

    /** Each valid event once, in the order of their times. */
    final List<Delivery> clean = new ArrayList<>();

    final List<Delivery> arriving = new ArrayList<>();

    /** The closures and the demand are on a network that does not exist, so that they leave the town's streets to plow. */
    StormEvents(int count, List<String> vehicles, Instant start, long seed) {
        var random = new Random(seed);
        for (int i = 0; i < count; i++) {
            // Ten events share each time, so ties are decided too.
            Delivery event = event(
                    "e" + i, start.plusSeconds(i / 10), random.nextInt(count / EVENTS_A_SUBJECT), vehicles, random);
            clean.add(event);
            for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
                arriving.add(new Delivery(event.id, event.topic, random.nextInt(4), event.json));
            }
            if (random.nextInt(50) == 0) {
                String bad = switch (random.nextInt(4)) {
                    case 0 -> event.json.substring(0, event.json.length() - 9);
                    case 1 -> event.json.replace("arcfleet.", "arcfleet.no.");
                    case 2 -> event.json.replace(SOURCE, "\\u0000");
                    default -> "no JSON at all: " + event.id;
                };
                arriving.add(new Delivery(null, event.topic, random.nextInt(4), bad));
            }
        }
        Collections.shuffle(arriving, random);
    }

    private static Delivery event(String id, Instant time, int subject, List<String> vehicles, Random random) {
        String where = "'where': {'street': 'Street " + random.nextInt(100) + "'}";
        List<String> parts = switch (random.nextInt(8)) {
            case 0 -> List.of(PlainKafka.STREETS, "street.closed", "s" + subject, "{'network': 'far', " + where + "}");
            case 1 ->
                List.of(
                        PlainKafka.STREETS,
                        "street.slowed",
                        "s" + subject,
                        "{'network': 'far', 'kmh': 9, " + where + "}");
            case 2 -> List.of(PlainKafka.STREETS, "street.reopened", "s" + subject, "{}");
            case 3, 4 ->
                List.of(
                        PlainKafka.DEMAND,
                        "demand.set",
                        "d" + subject,
                        "{'network': 'far', 'program': 'far', " + where + "}");
            case 5 -> List.of(PlainKafka.DEMAND, "demand.cleared", "d" + subject, "{}");
            default ->
                List.of(
                        PlainKafka.VEHICLES,
                        "vehicle.position",
                        vehicles.get(subject % vehicles.size()),
                        "{'lon': " + DemoTown.DEPOT.lon() + ", 'lat': " + DemoTown.DEPOT.lat() + "}");
        };
        return new Delivery(
                id, parts.get(0), 0, Events.json(SOURCE, id, parts.get(1), parts.get(2), time, parts.get(3)));
    }

    /** Returns once Kafka has acknowledged them all, however long it is away. */
    static void send(PlainKafka kafka, List<Delivery> records) throws ExecutionException, InterruptedException {
        try (var producer = kafka.producer(
                Map.of("max.block.ms", 300_000, "delivery.timeout.ms", 300_000, "batch.size", 200_000))) {
            List<Future<?>> sent = new ArrayList<>();
            records.forEach(record -> sent.add(producer.send(
                    new ProducerRecord<>(record.topic, record.partition, null, record.json.getBytes(UTF_8)))));
            for (Future<?> sending : sent) {
                sending.get();
            }
        }
    }
}
