package org.arcfleet.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.PlainKafka.DEMAND;
import static org.arcfleet.service.testing.PlainKafka.STREETS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.embedded.Database;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventOrder;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;

@UsesSharedService
class IntakeIT {
    /** On a network of these tests' own, so that the town stays open for the others. */
    private static final String BRIDGE = "{'network': 'intake', 'where': {'street': 'Old Bridge'}}";

    private final SharedService service;
    private final Api api;
    private final PlainKafka kafka;

    IntakeIT(SharedService service) {
        this.service = service;
        api = service.api();
        kafka = service.kafka();
        api.send("PUT", "/networks/intake", DemoTown.osmXml()).json();
    }

    @Test
    void aLateEventIsIgnoredAndARepeatedOneCountsOnce() throws Exception {
        String reopened = Events.json("/late", "late-2", "street.reopened", "s", "2027-01-02T00:00:00Z", "{}");
        String closed = Events.json("/late", "late-1", "street.closed", "s", "2027-01-01T00:00:00Z", BRIDGE);

        kafka.send(STREETS, reopened, reopened, closed);

        assertThat(api.event("late-1").get("status").asText()).isEqualTo("ignored");
        assertThat(api.event("late-1").get("reason").asText()).contains("a later event");
        assertThat(api.get("/events?id=late-2").json().get("items"))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.get("status").asText()).isEqualTo("applied");
                    assertThat(event.get("deliveries").asInt()).isEqualTo(2);
                });
    }

    @Test
    void theDatabaseKeepsWhatTheOrderingRuleWouldWhateverTheOrder() throws Exception {
        var random = new Random(1);
        List<String> events = new ArrayList<>();
        for (int id = 0; id < 2_000; id++) {
            events.add(Events.json(
                    "/shuffled",
                    "shuffled-" + "aZé".charAt(random.nextInt(3)) + id,
                    List.of("street.closed", "street.slowed", "street.reopened").get(random.nextInt(3)),
                    "s" + random.nextInt(200),
                    Instant.ofEpochSecond(1_800_000_000L + random.nextInt(3), random.nextInt(2)),
                    "{'network': 'shuffled', 'where': {'street': 'A'}, 'kmh': 5}"));
        }
        events.addAll(List.copyOf(events.subList(0, 500)));
        Collections.shuffle(events, random);

        try (var producer = kafka.producer(Map.of())) {
            events.forEach(event -> {
                var unused =
                        producer.send(new ProducerRecord<>(STREETS, random.nextInt(4), null, event.getBytes(UTF_8)));
            });
        }

        List<String> expected = EventOrder.latest(
                        events.stream().map(EventReader::read).toList())
                .stream()
                .filter(event -> !(event.change() instanceof EventChange.Ended))
                .map(Event::id)
                .toList();
        Api.eventually()
                .untilAsserted(() -> assertThat(api.get("/conditions?network=shuffled&limit=500")
                                .json()
                                .findValuesAsText("id"))
                        .filteredOn(id -> id.startsWith("shuffled-"))
                        .containsExactlyInAnyOrderElementsOf(expected));
    }

    @Test
    void badRecordsAreDeadLetteredAndTheEventsBehindThemGoOn() throws Exception {
        byte[] key = "poison".getBytes(UTF_8);
        byte[][] values = {
            "not json".getBytes(UTF_8),
            null,
            new byte[] {0, (byte) 0xff, 0, 1},
            "[".repeat(200_000).getBytes(UTF_8),
            Events.json("nul\\u0000", "street.closed", BRIDGE).getBytes(UTF_8),
            Events.json("no-where", "street.closed", "{'network': 'intake'}").getBytes(UTF_8),
            Events.json("gps", "vehicle.position", "{}").getBytes(UTF_8),
            "x".repeat(5 << 20).getBytes(UTF_8)
        };
        try (var producer = kafka.producer(Map.of("compression.type", "gzip", "max.request.size", 10 << 20))) {
            for (byte[] value : values) {
                var record = new ProducerRecord<>(STREETS, 0, key, value);
                record.headers().add("trace\0", null);
                producer.send(record).get();
            }
        }
        kafka.send(
                STREETS, Events.json("behind", "street.closed", BRIDGE.replace("}}", "}, 'description': '\\u0000'}")));

        assertThat(api.event("behind").get("segments")).isNotEmpty();
        var letters = kafka.read("arcfleet.dead-letters", "poison", values.length);
        List<String> reasons = List.of(
                "not valid JSON",
                "empty",
                "the event is not",
                "nesting depth",
                "control character",
                "data.where is missing",
                "data.lon is missing",
                "the limit is");
        for (int i = 0; i < values.length; i++) {
            assertThat(header(letters.get(i), "arcfleet-reason")).contains(reasons.get(i));
            assertThat(header(letters.get(i), "arcfleet-topic")).isEqualTo(STREETS);
            assertThat(letters.get(i).headers().lastHeader("trace\0")).isNotNull();
            if (i < values.length - 1) {
                assertThat(letters.get(i).value()).isEqualTo(values[i]);
            }
        }
        assertThat(header(letters.get(values.length - 1), "arcfleet-truncated")).isEqualTo("true");
        JsonNode oldest = api.get("/dead-letters?limit=1&offset=" + (values.length - 1))
                .json()
                .at("/items/0");
        assertThat(oldest.get("preview").asText()).isEqualTo("not json");
        assertThat(api.get("/dead-letters/" + oldest.get("id") + "/value").body())
                .isEqualTo("not json");
        assertThat(api.event("no-where").get("status").asText()).isEqualTo("rejected");

        kafka.send(STREETS, Events.json("no-where", "street.closed", BRIDGE));
        Api.eventually()
                .until(() -> api.event("no-where").get("status").asText().equals("applied"));
    }

    @Test
    void takesBinaryModeFromKafkaAndFromHttp() throws Exception {
        byte[] data = BRIDGE.replace('\'', '"').getBytes(UTF_8);
        var attributes = Map.of(
                "specversion",
                "1.0",
                "source",
                "/binary",
                "type",
                "arcfleet.street.closed",
                "time",
                "2027-01-01T00:00:00+01:00");
        var record = new ProducerRecord<byte[], byte[]>(STREETS, data);
        List<String> headers = new ArrayList<>(List.of("ce-id", "by-http", "ce-subject", "\"Br%C3%BCcke \\\"2\\\"\""));
        attributes.forEach((name, value) -> {
            record.headers().add("ce_" + name, value.getBytes(UTF_8));
            headers.addAll(List.of("ce-" + name, value));
        });
        record.headers().add("ce_id", "by-kafka".getBytes(UTF_8)).add("ce_subject", "s".getBytes(UTF_8));

        try (var producer = kafka.producer(Map.of())) {
            producer.send(record).get();
        }
        assertThat(api.send("POST", "/events", data, headers.toArray(String[]::new))
                        .status())
                .isEqualTo(202);

        assertThat(api.event("by-kafka").get("segments")).isNotEmpty();
        assertThat(api.event("by-http").get("subject").asText()).isEqualTo("Brücke \"2\"");
    }

    @Test
    void anArrayWithABadEventIsRefusedWhole() {
        String good = Events.json("in-array", "street.closed", BRIDGE);

        assertThat(api.post("/events", "[" + good + ", {}]").problem(400)).startsWith("event 2 of 2");
        assertThat(api.post("/events", "[" + good + "]").json().get("accepted").asInt())
                .isEqualTo(1);

        assertThat(api.event("in-array").get("deliveries").asInt()).isEqualTo(1);
    }

    @Test
    void anEventThatComesBeforeItsNetworkOrProgramHoldsOnceThatExists() throws Exception {
        kafka.send(STREETS, Events.json("early-closure", "street.closed", BRIDGE.replace("intake", "later")));
        kafka.send(
                DEMAND,
                Events.json("early-demand", "demand.set", "{'program': 'later', 'where': {'street': 'Main Street'}}"));
        assertThat(api.event("early-closure").get("reason").asText()).contains("no network later yet");
        assertThat(api.event("early-demand").get("reason").asText()).contains("no program later yet");

        api.send("PUT", "/networks/later", DemoTown.osmXml()).json();
        api.put("/programs/later", TownProgram.plowing("manual", "later-1").replace("town", "later"))
                .json();

        assertThat(api.event("early-closure").get("status").asText()).isEqualTo("applied");
        assertThat(api.event("early-demand").get("segments")).isNotEmpty();

        api.put("/networks/later", new String(DemoTown.osmXml(), UTF_8).replace("Old Bridge", "Olde Bridge"))
                .json();
        assertThat(api.event("early-closure").get("reason").asText()).contains("Did you mean \"Olde Bridge\"");
    }

    @Test
    void eventsWaitOutADatabaseOutage() throws Exception {
        Database database = service.database();
        var maintenance =
                new Database(database.url().replace("/arcfleet", "/postgres"), database.user(), database.password());
        try (var connection = maintenance.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("alter database arcfleet allow_connections false");
            try {
                sql.execute("select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = 'arcfleet'");
                kafka.send(STREETS, Events.json("in-outage", "street.closed", BRIDGE));
                api.get("/events").problem(503);
                assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
                Api.eventually().until(() -> service.log().contains("Taking events in failed"));
            } finally {
                sql.execute("alter database arcfleet allow_connections true");
            }
        }

        Api.eventually().until(() -> api.get("/events").status() == 200);
        assertThat(api.event("in-outage").get("status").asText()).isEqualTo("applied");
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
