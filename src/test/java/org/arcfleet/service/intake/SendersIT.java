package org.arcfleet.service.intake;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fix;
import static org.arcfleet.service.testing.TownDay.idOf;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A sender can do only its own job. */
@UsesSharedService
class SendersIT {
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private TownDay day;

    SendersIT(SharedService service) {
        api = service.api();
    }

    @AfterEach
    void withdraw() {
        day.close();
    }

    private List<JsonNode> blockages() {
        return api.get("/conditions?family=street-status&limit=500&network=" + day.name)
                .json()
                .get("items")
                .valueStream()
                .filter(condition -> condition.at("/event/subject").asText().startsWith(day.name))
                .toList();
    }

    /** Sends it as the driver, and gives its outcome once it has been matched. */
    private JsonNode blocked(Api driver, String data) {
        String report = event("vehicle.blocked", day.vehicle(1), Instant.now(), data);
        driver.post("/events", report).json();
        eventually()
                .until(() -> api.event(idOf(report)).has("reason")
                        || blockages().toString().contains(idOf(report)));
        return api.event(idOf(report));
    }

    @Test
    void aDriverCannotCloseTheTownWithOrWithoutARoute() {
        day = new TownDay(api, "fence", 2, "automatic");
        Api driver = api.asNew("driver", "fence-1");
        String town =
                "{'until': '2099-01-01T00:00:00Z', 'where': {'geometry': {'type': 'Polygon', 'coordinates': [[[-81, 43.9], [-80, 43.9], [-80, 44.3], [-81, 44.3], [-81, 43.9]]]}}}";
        try {
            assertThat(blocked(driver, town).path("reason").asText())
                    .contains("neither on the vehicle's route nor within 500 m");
            day.publish(now);
            assertThat(blocked(driver, town).path("reason").asText()).contains("too large");
            assertThat(blockages()).isEmpty();
        } finally {
            blockages()
                    .forEach(closure -> day.send(Events.json(
                            "/arcfleet/blocked",
                            UUID.randomUUID().toString(),
                            "street.reopened",
                            closure.at("/event/subject").asText(),
                            Instant.now(),
                            "{}")));
        }
    }

    @Test
    void aBlockageIsShortNearAndOnItsOwnNetworkAndManyDoNotAddUpToATown() {
        day = new TownDay(api, "drift", 2, "never");
        day.publish(now);
        Api driver = api.asNew("driver", "drift-1");
        String where = "{'until': '2099-01-01T00:00:00Z', 'where': {'segments': ['%s']}}";

        assertThat(blocked(driver, where.formatted(day.ownSegment(1, 2)))
                        .path("reason")
                        .asText())
                .contains("24 hours");
        JsonNode closure = blockages().get(0).at("/event/data");
        assertThat(closure.get("network").asText()).isEqualTo("drift");
        assertThat(time(closure, "until")).isBefore(Instant.now().plus(Duration.ofHours(24)));

        String theirs = day.ownSegment(2, 1);
        assertThat(blocked(driver, where.formatted(theirs)).get("status").asText())
                .isEqualTo("ignored");
        JsonNode there = day.steps(2).stream()
                .filter(step -> step.path("segment").asText().equals(theirs))
                .findFirst()
                .orElseThrow();
        day.send(fix("drift-1", Instant.now(), there.at("/coordinates/0"), ""));
        assertThat(blocked(driver, where.formatted(theirs)).get("status").asText())
                .isEqualTo("applied");

        assertThat(day.steps(1).stream()
                        .filter(step -> step.has("segment"))
                        .map(step -> step.get("segment").asText())
                        .distinct()
                        .limit(100)
                        .map(segment -> blocked(driver, where.formatted(segment))
                                .get("reason")
                                .asText())
                        .anyMatch(reason -> reason.contains("closed at a time")))
                .isTrue();
    }

    @Test
    void oneSendersIdsDoNotShadowAnothersAndADuplicateWithOtherContentShows() {
        day = new TownDay(api, "shadow", 1, "never");
        Api permits = api.asNew("producer", null);
        Api other = api.asNew("producer", null);
        String closure = Events.json(
                "/shadow",
                "shadow-8",
                "street.closed",
                "shadow bridge",
                now,
                "{'network': 'shadow', 'where': {'street': 'Old Bridge'}}");
        api.asNew("driver", "shadow-1")
                .post(
                        "/events",
                        Events.json("/shadow", "shadow-8", "vehicle.position", "shadow-1", now, "{'lon': 1, 'lat': 2}"))
                .json();
        api.event("shadow-8");

        permits.post("/events", closure).json();
        other.post("/events", closure.replace("shadow bridge", "shadow mill").replace("Old Bridge", "Mill Road"))
                .json();
        eventually().until(() -> blockages().size() == 2);
        assertThat(api.steps(day.draft(now)))
                .extracting(step -> step.path("street").asText())
                .doesNotContain("Old Bridge", "Mill Road");

        api.post("/events", closure.replace(", ", ",  ")).json();
        permits.post("/events", closure.replace("Old Bridge", "King Street")).json();
        JsonNode stored = eventually()
                .until(
                        () -> api.get("/events?id=shadow-8&subject=shadow+bridge")
                                .json()
                                .get("items"),
                        items -> items.path(0).path("deliveries").asInt() == 3);
        assertThat(stored).hasSize(1);
        assertThat(stored.at("/0/warnings").toString())
                .contains("a duplicate with other content", "differs in its data");
        assertThat(blockages().toString()).doesNotContain("King Street");
    }
}
