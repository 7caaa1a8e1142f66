package org.arcfleet.service.tracking;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fix;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wrong clock harms only its owner, and is reported. */
@UsesSharedService
class WrongClocksIT {
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private TownDay day;

    WrongClocksIT(SharedService service) {
        api = service.api();
    }

    @AfterEach
    void withdraw() {
        day.close();
    }

    private int step(int vehicle) {
        return api.get("/vehicles/" + day.vehicle(vehicle) + "/position")
                .json()
                .path("step")
                .asInt();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10})
    void aFixFromTheFutureChangesNoOtherTrucksRepairAndDoesNotFreezeItsOwn(int hours) {
        day = new TownDay(api, "ahead" + hours, 2, "automatic");
        String plan = day.publish(now);
        List<JsonNode> own = day.steps(1);
        day.send(fix(day.vehicle(2), Instant.now(), day.steps(2).get(0).at("/coordinates/0"), ""));
        JsonNode wrong = day.send(fix(
                day.vehicle(1),
                Instant.now().plus(Duration.ofHours(hours)),
                own.get(0).at("/coordinates/0"),
                ""));

        day.send(day.closure(day.ownSegment(2, 1)));

        JsonNode repair = day.version("published", 2);
        assertThat(time(day.assignment(2), "start")).isBefore(Instant.now().plusSeconds(60));
        assertThat(repair.at("/figures/unservedByCause").findValuesAsText("cause"))
                .doesNotContain("fleet-too-small", "beyond-shift", "missed");
        assertThat(wrong.get("warnings").toString()).contains(hours + " h 00 min after its arrival");
        assertThat(day.progress(plan).get("warnings").toString()).contains(day.vehicle(1), "Check its clock");

        day.send(fixes(day.vehicle(1), own.subList(0, 12), Duration.between(now, Instant.now()), ""));
        eventually().until(() -> step(1) >= 11);
    }

    @Test
    void aClockThatStaysAheadEarnsItsCredit() {
        day = new TownDay(api, "zone", 2, "never");
        String plan = day.publish(now);
        List<JsonNode> driven = day.steps(1).subList(0, 30);

        for (JsonNode step : driven) {
            day.send(fixes("zone-1", List.of(step), Duration.ofHours(20), ""));
        }

        eventually()
                .untilAsserted(() -> assertThat(day.served(plan)).isNotEmpty().hasSameElementsAs(tasks(driven)));
        assertThat(time(day.progress(plan).at("/vehicles/0"), "reportedAt")).isBefore(now.plus(Duration.ofHours(1)));
    }

    @Test
    void aSimulationOfAPlanThatBeginsNowKeepsItsFastClock() {
        day = new TownDay(api, "fast", 1, "never");
        String plan = day.publish(now);
        List<JsonNode> driven = day.steps(1).subList(0, 200);

        JsonNode last = day.send(fixes("fast-1", driven));

        eventually().until(() -> step(1) >= 199);
        assertThat(time(day.progress(plan).at("/vehicles/0"), "reportedAt")).isEqualTo(time(driven.get(199), "end"));
        assertThat(last.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSlowClockEarnsItsCreditOnARepairedRoute(boolean namesItsRoute) {
        day = new TownDay(api, "slow-" + namesItsRoute, 1, "automatic");
        String plan = day.publish(now.minusSeconds(60));
        Duration slow = Duration.ofMinutes(-11);
        day.send(fix(
                day.vehicle(1),
                Instant.now().plus(slow).minusSeconds(5),
                day.steps(1).get(0).at("/coordinates/0"),
                ""));
        day.send(day.closure(day.steps(1).get(8).get("segment").asText()));
        day.version("published", 2);
        List<JsonNode> driven = day.steps(1).stream()
                .takeWhile(step -> time(step, "end").isBefore(now.plusSeconds(300)))
                .toList();

        JsonNode last = day.send(fixes(day.vehicle(1), driven, slow, namesItsRoute ? ", 'assignment': 2" : ""));

        eventually()
                .untilAsserted(() -> assertThat(day.served(plan)).isNotEmpty().containsAll(tasks(driven)));
        assertThat(last.get("warnings").toString()).contains("clock is slow");
        assertThat(day.progress(plan).get("warnings").toString()).contains(day.vehicle(1), "clock is slow");
    }

    @Test
    void anEventDatedNextYearDoesNotOutrankWhatHappensAfterIt() {
        day = new TownDay(api, "nextyear", 2, "automatic");
        day.publish(now);
        Instant nextYear = now.plus(Duration.ofDays(365));
        String segment = day.ownSegment(2, 1);
        JsonNode early = day.send(event("vehicle.available", "nextyear-1", nextYear, "{}"));
        day.send(event("street.reopened", "nextyear" + segment, nextYear, "{}"));

        assertThat(day.send(event("vehicle.unavailable", "nextyear-1", Instant.now(), "{}"))
                        .get("status")
                        .asText())
                .isEqualTo("applied");
        assertThat(day.send(day.closure(segment)).get("status").asText()).isEqualTo("applied");

        eventually().until(() -> api.get("/vehicles/nextyear-1/assignment").status() == 404);
        assertThat(early.get("warnings").toString()).contains("Check the sender's clock");
    }
}
