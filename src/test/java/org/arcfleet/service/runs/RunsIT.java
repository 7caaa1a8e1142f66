package org.arcfleet.service.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.TownProgram.plowing;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;

@UsesSharedService
class RunsIT {
    private final SharedService service;
    private final Api api;

    RunsIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    @Test
    void aRunWaitsForTheEventsThatKafkaHadAcknowledged() throws Exception {
        api.send("PUT", "/networks/backlog", DemoTown.osmXml()).json();
        api.put("/programs/backlog", plowing("manual", "backlog-1").replace("town", "backlog"))
                .json();
        String closure =
                Events.json("backlog", "street.closed", "{'network': 'backlog', 'where': {'street': 'Old Bridge'}}");

        String plan;
        try (var connection = service.database().connect();
                var sql = connection.createStatement();
                var producer = service.kafka().producer(Map.of("transactional.id", "backlog"))) {
            // The lock holds intake up. The Kafka transaction leaves a marker as the last entry of the partition.
            connection.setAutoCommit(false);
            sql.execute("lock table events in share mode");
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PlainKafka.STREETS, closure.getBytes(UTF_8)))
                    .get();
            producer.commitTransaction();

            plan = api.requestPlan("backlog", Instant.now());
            Api.eventually()
                    .until(() -> api.get("/plans/" + plan)
                            .json()
                            .at("/progress/stage")
                            .asText()
                            .equals("taking in events"));
            connection.rollback();
        }

        assertThat(api.finishedPlan(plan).at("/figures/warnings").toString()).doesNotContain("Kafka");
        assertThat(api.steps(plan))
                .isNotEmpty()
                .noneMatch(step -> step.get("street").asText().equals("Old Bridge"));
    }

    @Test
    void aPlanStartsFromTheLastOneOfItsProgram() {
        api.put("/programs/steady", plowing("manual", "steady-1", "steady-2")).json();

        var first = api.finishedPlan(api.requestPlan("steady", Instant.now()));
        var second = api.finishedPlan(api.requestPlan("steady", Instant.now()));

        assertThat(first.at("/figures/shape/keptShare").isNumber()).isFalse();
        assertThat(second.at("/figures/shape/keptShare").asDouble()).isGreaterThan(0.9);
    }

    @Test
    void aRunShowsItsProgressAndMakesWayWhenCancelled() {
        api.put("/programs/long", plowing("automatic", "long-1").replace("searchTime: 1s", "searchTime: 10m"))
                .json();
        api.put("/programs/short", plowing("manual", "short-1")).json();
        String running = api.requestPlan("long", Instant.now());
        Api.eventually()
                .until(() -> api.get("/plans/" + running)
                                .json()
                                .at("/progress/fraction")
                                .asDouble()
                        > 0);
        String waiting = api.requestPlan("long", Instant.now());
        String behind = api.requestPlan("short", Instant.now());
        assertThat(api.get("/plans/" + running + "/plan.json").problem(409)).contains("solving");

        api.post("/plans/" + waiting + "/cancel", "").json();
        api.post("/plans/" + running + "/cancel", "").json();

        assertThat(api.planStatus(behind)).isEqualTo("draft");
        assertThat(api.get("/programs/long/plans").json().findValuesAsText("status"))
                .containsExactly("cancelled", "cancelled");
        api.get("/vehicles/long-1/assignment").problem(404);
    }

    @Test
    void aPlanServesAllOfItsFiles() {
        api.put("/programs/files", plowing("manual", "files-1")).json();
        JsonNode plan = api.finishedPlan(
                api.post("/programs/files/plans", "").json().get("id").asText());
        String path = "/plans/" + plan.get("id").asText();

        assertThat(plan.get("start").asText()).endsWith("T05:00:00Z");
        assertThat(api.get(path + "/plan.json").json()).isEqualTo(plan.get("figures"));
        assertThat(api.get(path + "/files").json().get("items"))
                .map(JsonNode::asText)
                .contains("routes.geojson", "unserved.geojson", "report.html", "routes.csv", "files-1.gpx")
                .allSatisfy(
                        file -> assertThat(api.get(path + "/" + file).status()).isEqualTo(200));
        assertThat(api.get(path + "/report.html")
                        .headers()
                        .firstValue("Content-Type")
                        .orElseThrow())
                .startsWith("text/html");
        assertThat(api.get(path + "/other.gpx").problem(404)).contains("files-1.gpx");
    }

    @Test
    void aRunThatCannotWorkFailsWithItsReason() {
        api.send("PUT", "/networks/moved", DemoTown.osmXml()).json();
        api.put("/programs/moved", plowing("manual", "moved-1").replace("town", "moved"))
                .json();
        api.put("/networks/moved", new String(DemoTown.osmXml(), UTF_8).replace("lat=\"44", "lat=\"45"))
                .json();

        JsonNode plan = api.finishedPlan(api.requestPlan("moved", Instant.now()));

        assertThat(plan.get("status").asText()).isEqualTo("failed");
        assertThat(plan.get("reason").asText()).contains("km from");
    }
}
