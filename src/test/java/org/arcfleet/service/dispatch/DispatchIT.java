package org.arcfleet.service.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.TownProgram.plowing;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

/** One plow needs hours for the town, so plans that start within an hour of each other overlap. */
@UsesSharedService
class DispatchIT {
    private final SharedService service;
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final Instant tomorrow = now.plus(Duration.ofDays(1));

    DispatchIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    @Test
    void aPlanForTheSameHoursSupersedesAndWithdraws() throws Exception {
        try (var stream = new AssignmentStream(api, "swap-1")) {
            String first = published("swap", "swap-1", tomorrow);
            String second = published("swap", "swap-1", tomorrow.plusSeconds(600));
            assertThat(api.finishedPlan(first).get("supersededBy").asText()).isEqualTo(second);
            assertThat(current("swap-1").get("plan").asText()).isEqualTo(second);

            published("swap", "swap-2", tomorrow);

            assertThat(summary(stream.next())).isEqualTo("1 issued []");
            assertThat(summary(stream.next())).isEqualTo("2 issued [1]");
            assertThat(summary(stream.next())).isEqualTo("3 withdrawn [2]");
            assertThat(stream.heardHeartbeat()).isTrue();
        }
        api.get("/vehicles/swap-1/assignment").problem(404);
        assertThat(current("swap-2").get("sequence").asInt()).isEqualTo(1);
        assertThat(api.get("/vehicles/swap-1/assignments/1").json().get("state").asText())
                .isEqualTo("replaced");
        assertThat(service.kafka().read("arcfleet.assignments", "swap-1", 3))
                .map(record ->
                        Api.parse(new String(record.value(), UTF_8)).get("type").asText())
                .containsExactly(
                        "arcfleet.assignment.issued", "arcfleet.assignment.issued", "arcfleet.assignment.withdrawn");

        try (var resumed = new AssignmentStream(api, "swap-1", "Last-Event-ID", "1");
                var fresh = new AssignmentStream(api, "swap-1")) {
            assertThat(summary(resumed.next())).isEqualTo("2 issued [1]");
            assertThat(summary(fresh.next())).isEqualTo("3 withdrawn [2]");
        }
    }

    @Test
    void aDriverKeepsTheRouteUnderWayUntilAnotherTakesOver() throws Exception {
        String today = published("shift", "shift-1", now.minusSeconds(600));

        published("shift", "shift-1", tomorrow);
        assertThat(api.planStatus(today)).isEqualTo("published");
        assertThat(current("shift-1").get("plan").asText()).isEqualTo(today);
        assertThat(current("shift-1").get("next").asInt()).isEqualTo(2);
        try (var stream = new AssignmentStream(api, "shift-1")) {
            assertThat(summary(stream.next())).isEqualTo("1 issued []");
            assertThat(summary(stream.next())).isEqualTo("2 issued []");
        }

        published("shift", "shift-1", now.plusSeconds(1_800));
        assertThat(api.planStatus(today)).isEqualTo("superseded");
        assertThat(current("shift-1").get("plan").asText()).isEqualTo(today);
        assertThat(current("shift-1").get("next").asInt()).isEqualTo(3);

        String atOnce = published("shift", "shift-1", now);
        assertThat(current("shift-1").get("plan").asText()).isEqualTo(atOnce);
        assertThat(summary(api.get("/vehicles/shift-1/assignments").json().at("/items/0")))
                .isEqualTo("4 issued [1,3]");
    }

    @Test
    void ofTwoProgramsThatWantOneVehicleAtOnceOnlyOneGetsIt() {
        List<String> drafts = Stream.of("rival-a", "rival-b")
                .map(program -> plan(program, "manual", "shared-1", tomorrow))
                .toList();

        List<Integer> statuses = drafts.stream()
                .map(draft -> CompletableFuture.supplyAsync(
                        () -> api.post("/plans/" + draft + "/publish", ""), work -> new Thread(work).start()))
                .toList()
                .stream()
                .map(answer -> answer.join().status())
                .toList();

        assertThat(statuses).containsExactlyInAnyOrder(200, 409);
        String winner = drafts.get(statuses.indexOf(200));
        String loser = drafts.get(statuses.indexOf(409));
        assertThat(api.post("/plans/" + loser + "/publish", "").problem(409)).contains("shared-1 is booked", winner);
        JsonNode automatic = api.finishedPlan(plan("rival-c", "automatic", "shared-1", tomorrow));
        assertThat(automatic.get("status").asText()).isEqualTo("draft");
        assertThat(automatic.get("reason").asText()).contains("shared-1 is booked");

        api.post("/plans/" + winner + "/publish", "").json();
        assertThat(api.post("/plans/" + winner + "/cancel", "").problem(409)).contains("withdrawn");
        api.post("/plans/" + winner + "/withdraw", "").json();
        api.post("/plans/" + loser + "/publish", "").json();
        assertThat(api.get("/vehicles/shared-1/assignments").json().get("items"))
                .map(DispatchIT::summary)
                .containsExactly("3 issued []", "2 withdrawn [1]", "1 issued []");
        assertThat(api.post("/plans/" + winner + "/publish", "").problem(409)).contains("only a draft");
    }

    private String plan(String program, String publish, String vehicle, Instant start) {
        api.put("/programs/" + program, plowing(publish, vehicle)).json();
        return api.finishedPlan(api.requestPlan(program, start)).get("id").asText();
    }

    private String published(String program, String vehicle, Instant start) {
        String plan = plan(program, "automatic", vehicle, start);
        assertThat(api.planStatus(plan)).isEqualTo("published");
        return plan;
    }

    private JsonNode current(String vehicle) {
        return api.get("/vehicles/" + vehicle + "/assignment").json();
    }

    private static String summary(JsonNode notice) {
        return notice.get("sequence") + " " + notice.get("kind").asText() + " " + notice.get("replaces");
    }
}
