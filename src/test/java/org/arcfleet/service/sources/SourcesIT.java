package org.arcfleet.service.sources;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.service.testing.VendorStandIn;
import org.arcfleet.streets.LonLat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@UsesSharedService
class SourcesIT {
    private static final String TRACCAR = """
            {"device": {"uniqueId": "%s", "name": "Plow 7"},
             "position": {"fixTime": "%s", "valid": true, "latitude": 49.5, "longitude": 11.2, "speed": 10, "course": 90}}""";

    private final SharedService service;
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    SourcesIT(SharedService service) {
        this.service = service;
        api = service.api();
        api.put("/programs/sourced", TownProgram.plowing("manual", "pushed", "tied", "polled", "forwarded", "layered"))
                .json();
    }

    @AfterEach
    void deleteSources() {
        api.get("/sources")
                .json()
                .get("items")
                .forEach(source ->
                        api.send("DELETE", "/sources/" + source.get("name").asText(), new byte[0]));
    }

    private Api.Answer put(String name, String settings) {
        return api.put("/sources/" + name, settings.replace('\'', '"'));
    }

    private JsonNode awaitEvents(String vehicle, int count) {
        return eventually()
                .until(() -> api.get("/events?subject=" + vehicle).json().get("items"), items -> items.size() == count);
    }

    private JsonNode awaitState(String name, String state) {
        return eventually()
                .until(
                        () -> api.get("/sources/" + name).json(),
                        source -> source.at("/health/state").asText().equals(state));
    }

    @Test
    void aPushingSourcesSecretAddsPositionsAndDoesNothingElse() {
        String url = put("phones", "{'kind': 'osmand'}")
                .json()
                .get("ingestUrl")
                .asText()
                .replace("/api/v1", "");
        String secret = url.replaceFirst(".*/", "");
        Api tracker = api.as(null);
        String fix = "&lat=49.5&lon=11.2&speed=10&timestamp=" + now.getEpochSecond();

        assertThat(tracker.get(url + "?id=pushed" + fix).status()).isEqualTo(200);
        assertThat(tracker.send(
                                "POST",
                                url,
                                ("id=pushed" + fix).getBytes(StandardCharsets.UTF_8),
                                "Content-Type",
                                "application/x-www-form-urlencoded")
                        .status())
                .isEqualTo(200);
        assertThat(tracker.post(url + "/?id=8600" + fix, "").status()).isEqualTo(200);

        assertThat(awaitEvents("pushed", 1).at("/0/event/data/kmh").asDouble()).isEqualTo(18.5);
        assertThat(awaitState("phones", "working").findValuesAsText("device")).containsExactly("8600");
        assertThat(api.post("/sources/phones/devices", "{\"device\": \"8600\", \"vehicle\": \"nobody\"}")
                        .problem(400))
                .contains("nobody");
        JsonNode tied = api.asNew("operator", null)
                .post("/sources/phones/devices", "{\"device\": \"8600\", \"vehicle\": \"tied\"}")
                .json();
        assertThat(tied.get("unknownDevices")).isEmpty();
        assertThat(api.put("/sources/phones", tied.toString()).body())
                .contains("8600")
                .doesNotContain(secret);
        tracker.get(url + "?id=8600" + fix);
        awaitEvents("tied", 1);

        assertThat(tracker.get(url + "?id=pushed&lat=north&lon=1").problem(400)).contains("lat is \"north\"");
        awaitState("phones", "failing");
        api.as(secret).get("/sources").problem(401);
        assertThat(api.get("/audit").body() + api.get("/q/metrics").body()).doesNotContain(secret);
        assertThat(api.post("/sources/phones/secret", "")
                        .json()
                        .get("ingestUrl")
                        .asText())
                .doesNotContain(secret);
        tracker.get(url + "?id=pushed" + fix).problem(404);
    }

    @Test
    void traccarForwardsByHttpAndOnKafka() throws Exception {
        String url = put("by-http", "{'kind': 'traccar', 'devices': {'1': 'forwarded'}}")
                .json()
                .get("ingestUrl")
                .asText()
                .replace("/api/v1", "");
        try (var admin = Admin.create(
                Map.<String, Object>of("bootstrap.servers", service.kafka().address()))) {
            admin.createTopics(List.of(new NewTopic("positions", 2, (short) 1)))
                    .all()
                    .get();
        }
        service.kafka()
                .send("positions", "not JSON", TRACCAR.formatted(1, now.minusSeconds(30)), TRACCAR.formatted(2, now));

        api.as(null).post(url, TRACCAR.formatted(1, now));
        assertThat(put("on-kafka", "{'kind': 'traccar', 'topic': 'positions', 'devices': {'1': 'forwarded'}}")
                        .json()
                        .has("ingestUrl"))
                .isFalse();
        awaitEvents("forwarded", 2);
        service.kafka().send("positions", TRACCAR.formatted(1, now.minusSeconds(15)));

        assertThat(awaitEvents("forwarded", 3).findValuesAsText("deliveries")).containsOnly("1");
        JsonNode source = awaitState("on-kafka", "working");
        assertThat(source.at("/health/problem").asText()).contains("not JSON");
        assertThat(source.at("/unknownDevices/0/label").asText()).isEqualTo("Plow 7");
    }

    @Test
    void aPolledSourceShowsItsFailureAndGoesOnFromItsCursorWithAnotherReplica(@TempDir Path folder) throws Exception {
        VendorStandIn vendor = service.vendor();
        IntFunction<VendorStandIn.VendorRow> row =
                ago -> new VendorStandIn.VendorRow("b1", now.minusSeconds(ago), new LonLat(11.2, 49.5), false);
        vendor.rows.add(row.apply(100));
        String settings =
                "{'kind': 'geotab', 'url': '" + vendor.url() + "', 'every': '1s', 'devices': {'b1': 'polled'}%s}";
        String credentials = ", 'credentials': {'database': 'town', 'userName': 'u', 'password': '%s'}";

        put("geotab", settings.formatted(credentials.formatted("mistyped"))).json();
        assertThat(awaitState("geotab", "failing").toString())
                .contains("InvalidUserException")
                .doesNotContain("mistyped");
        eventually()
                .until(() -> api.get("/q/metrics")
                        .body()
                        .matches("(?s).*arcfleet_source_failures\\{source=\"geotab\"} [1-9].*"));
        put("geotab", settings.formatted(credentials.formatted(VendorStandIn.SECRET)))
                .json();
        awaitEvents("polled", 1);
        eventually().until(() -> vendor.requests.contains("GetFeed LogRecord 0000000000000001"));
        assertThat(put("geotab", settings.formatted("")).body()).doesNotContain(VendorStandIn.SECRET);

        try (var replica = service.replica(folder)) {
            assertThat(new Api(replica.url(), api.token())
                            .get("/sources/geotab")
                            .status())
                    .isEqualTo(200);
            for (int count = 2; count <= 6; count++) {
                vendor.rows.add(row.apply(100 - count));
                assertThat(awaitEvents("polled", count).findValuesAsText("deliveries"))
                        .containsOnly("1");
            }
        }
        awaitState("geotab", "working");

        put(
                        "layer",
                        "{'kind': 'arcgis', 'url': '%s/FeatureServer/0', 'zone': 'America/Chicago', 'devices': {'b1': 'layered'}, 'credentials': {'token': '%s'}}"
                                .formatted(vendor.url(), VendorStandIn.SECRET))
                .json();
        assertThat(awaitEvents("layered", 6).findValuesAsText("time"))
                .contains(now.minusSeconds(100).toString());
    }

    @Test
    void refusesSettingsThatMakeNoSense() {
        String url = "'url': '" + service.vendor().url() + "'";

        assertThat(put("bad", "{'kind': 'fax'}").problem(400)).contains("osmand, traccar");
        assertThat(put("bad", "{'kind': 'osmand', " + url + "}").problem(400)).contains("source.url is not known");
        assertThat(put("bad", "{'kind': 'samsara', " + url + "}").problem(400))
                .contains("needs credentials with token");
        assertThat(put("bad", "{'kind': 'arcgis', 'every': '2h', " + url + "}").problem(400))
                .contains("from 1s to 1h");
        assertThat(put("bad", "{'kind': 'traccar', 'topic': 'arcfleet.vehicles'}")
                        .problem(400))
                .contains("topic");
        api.get("/sources/bad").problem(404);
    }
}
