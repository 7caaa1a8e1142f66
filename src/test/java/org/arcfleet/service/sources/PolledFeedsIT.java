package org.arcfleet.service.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.arcfleet.embedded.Database;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.service.testing.VendorStandIn;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;

@UsesSharedService
class PolledFeedsIT {
    private final Api api;
    private final Database database;
    private final AtomicInteger unchanged = new AtomicInteger();
    private final VendorStandIn vendor;
    private final AtomicReference<HttpHandler> behaviour = new AtomicReference<>();
    private final AtomicInteger asked = new AtomicInteger();

    PolledFeedsIT(SharedService service) {
        api = service.api();
        database = service.database();
        vendor = service.vendor();
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : 0);
        exchange.getResponseBody().write(body.replace('\'', '"').getBytes(UTF_8));
        exchange.close();
    }

    private static String event(String id) {
        return "{'id': '" + id + "', 'roads': [{'state': 'CLOSED'}], 'geography': {'type': 'Point', 'coordinates': ["
                + DemoTown.DEPOT + "]}}";
    }

    /** It has one entry on each page. */
    private static HttpHandler pages(String second) {
        return exchange -> answer(
                exchange,
                exchange.getRequestURI().getQuery().contains("key=s3cret") ? 200 : 401,
                exchange.getRequestURI().getQuery().contains("offset=1")
                        ? second
                        : "{'events': [" + event("bridge") + "], 'pagination': {'next_url': '?offset=1'}}");
    }

    private List<String> closed() {
        return api.get("/conditions?network=polled&family=street-status")
                .json()
                .get("items")
                .valueStream()
                .filter(item -> item.at("/event/source").asText().equals("/feeds/roads"))
                .map(item -> item.at("/event/subject").asText())
                .sorted()
                .toList();
    }

    /** Saving a source has it polled at once, whatever its back-off. */
    private JsonNode poll(String source, HttpHandler next) {
        behaviour.set(next);
        int before = asked.get();
        api.put("/sources/roads", source).json();
        eventually()
                .until(() -> asked.get() > before
                        && new Sql(database)
                                        .count(
                                                "sources where name = 'roads' and poll_at > now() + interval '10 minutes'")
                                == 1);
        return api.get("/sources/roads").json().get("health");
    }

    @Test
    void aFeedThatFailsOrIsCutOffEndsNothing() {
        api.send("PUT", "/networks/polled", DemoTown.osmXml()).json();
        String url = vendor.serve("/open511", exchange -> {
            asked.incrementAndGet();
            behaviour.get().handle(exchange);
        });
        String source =
                "{'kind': 'open511', 'url': '%s?status=ACTIVE', 'every': '1h', 'network': 'polled', 'credentials': {'query': 'key=s3cret'}}"
                        .formatted(url)
                        .replace('\'', '"');
        String both = "{'events': [" + event("parade") + "]}";
        assertThat(poll(source, pages(both)).at("/entries/closure").asInt()).isEqualTo(2);
        eventually().until(() -> closed().equals(List.of("bridge", "parade")));

        List<HttpHandler> faults = List.of(
                exchange -> answer(exchange, 503, "{'events': []}"),
                exchange -> answer(exchange, 200, ""),
                exchange -> answer(exchange, 200, "<html>Down for maintenance</html>"),
                exchange -> answer(exchange, 200, "{'incidents': []}"),
                pages(both.substring(0, both.length() / 2)),
                exchange -> {
                    // It stalls after a document that would be whole by itself, and then hangs up.
                    exchange.sendResponseHeaders(200, 5000);
                    exchange.getResponseBody().write("{\"events\": []}".getBytes(UTF_8));
                    exchange.getResponseBody().flush();
                    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
                    throw new IOException("the line is dead");
                });
        for (HttpHandler fault : faults) {
            JsonNode health = poll(source, fault);
            assertThat(health.get("state").asText()).isEqualTo("failing");
            assertThat(health.toString()).doesNotContain("s3cret");
        }
        assertThat(poll(source, pages("{'events': []}")).get("state").asText()).isEqualTo("working");
        assertThat(poll(source, pages(both)).get("entries").toString())
                .as("it was missing only once")
                .isEqualTo("{\"closure\":2}");
        assertThat(api.get("/events?source=/feeds/roads").json().get("items")).hasSize(2);

        HttpHandler tagged = exchange -> {
            exchange.getResponseHeaders().add("ETag", "v7");
            boolean known = "v7".equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
            unchanged.addAndGet(known ? 1 : 0);
            answer(exchange, known ? 304 : 200, known ? "" : "{'events': [" + event("bridge") + "]}");
        };
        IntStream.range(0, 3).forEach(round -> poll(source, tagged));
        assertThat(unchanged).hasValue(1);
        eventually().until(() -> closed().equals(List.of("bridge")));
        assertThat(api.send("DELETE", "/networks/polled", new byte[0]).problem(409))
                .contains("the source roads");
        api.send("DELETE", "/sources/roads", new byte[0]);
    }
}
