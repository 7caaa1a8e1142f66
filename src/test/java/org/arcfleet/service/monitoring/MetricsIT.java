package org.arcfleet.service.monitoring;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

@UsesSharedService
class MetricsIT {
    private final Api api;
    private final Sql sql;

    MetricsIT(SharedService service) {
        api = service.api();
        sql = new Sql(service.database());
    }

    @Test
    void aPlanIsMissingFromItsDueTimeUntilThereIsOne() throws Exception {
        Instant due = Instant.now().plusSeconds(3).truncatedTo(ChronoUnit.SECONDS);
        api.put(
                        "/programs/watched",
                        TownProgram.plowing("manual", "watched-1")
                                .replace(
                                        "zone: UTC",
                                        "zone: \"" + TownProgram.zoneShowing(LocalTime.of(4, 30), due)
                                                + "\"\nschedule: \"30 4 * * *\""))
                .json();
        try (var unused = sql.holding("lock plan_contents in share mode")) {
            eventually().until(() -> value("arcfleet_plan_overdue_seconds") > 0);
        }
        eventually()
                .until(() -> value("arcfleet_plan_overdue_seconds") == 0 && value("arcfleet_plan_unpublished") == 1);

        String plan =
                api.get("/programs/watched/plans").json().at("/items/0/id").asText();
        JsonNode figures = api.post("/plans/" + plan + "/publish", "").json().get("figures");
        eventually()
                .until(() -> value("arcfleet_plan_unpublished") == 0 && value("arcfleet_plan_unserved_meters") >= 0);
        assertThat(value("arcfleet_plan_gap_ratio"))
                .isEqualTo(figures.get("gap").asDouble());
        assertThat(value("arcfleet_plan_unserved_tasks"))
                .isEqualTo(figures.get("unservedTasks").asDouble());
        assertThat(value("arcfleet_run_duration_seconds_count")).isEqualTo(1);

        String ingest = api.put("/sources/watched", "{\"kind\": \"osmand\"}")
                .json()
                .get("ingestUrl")
                .asText();
        api.as(null).get(ingest.replace("/api/v1", "") + "?id=86&lat=1&lon=2");
        String scraped = eventually()
                .until(
                        () -> api.get("/q/metrics").body(),
                        all -> all.contains("arcfleet_source_silence_seconds{source=\"watched\"}"));
        api.send("DELETE", "/sources/watched", new byte[0]);
        for (String file : List.of("k8s/monitoring/alerts.yaml", "docs/operate/operations.md")) {
            assertThat(Pattern.compile("\\b(arcfleet|http_server)_\\w+")
                            .matcher(Files.readString(Path.of(file)))
                            .results()
                            .map(MatchResult::group))
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(scraped).contains("\n" + name));
        }
    }

    private double value(String metric) {
        return api.get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(metric + "{") && line.contains("program=\"watched\""))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElse(Double.NaN);
    }
}
