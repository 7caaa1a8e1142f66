package org.arcfleet.service.repairs;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.task;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that is not done stays visible until it is, and earns no credit. */
@UsesSharedService
class UndoneWorkIT {
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private TownDay day;

    UndoneWorkIT(SharedService service) {
        api = service.api();
    }

    @AfterEach
    void withdraw() {
        day.close();
    }

    private static List<String> unserved(JsonNode progress) {
        return progress.path("unserved")
                .valueStream()
                .flatMap(group -> group.get("tasks").valueStream())
                .map(TownDay::task)
                .toList();
    }

    private static int firstService(List<JsonNode> steps, int from) {
        return IntStream.range(from, steps.size())
                .filter(index -> steps.get(index).get("pass").asInt() > 0)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aDriverWhoHasNotStartedKeepsAllHisWork() {
        day = new TownDay(api, "tardy", 2, "automatic");
        day.publish(now.minus(Duration.ofMinutes(18)));
        List<JsonNode> own = day.steps(1);
        day.send(fixes("tardy-2", day.steps(2).subList(0, 20)));

        day.send(day.closure(day.ownSegment(2, 1)));
        assertThat(day.version("published", 2).at("/figures/unservedByCause").findValuesAsText("cause"))
                .doesNotContain("missed");

        String closed = day.ownSegment(1, 2);
        day.send(day.closure(closed));
        JsonNode repair = day.version("published", 3);
        assertThat(day.steps(1).get(0).at("/coordinates/0"))
                .isEqualTo(own.get(0).at("/coordinates/0"));
        assertThat(tasks(day.steps(1))).containsAll(tasks(own.subList(0, 60)));
        assertThat(repair.at("/figures/warnings").toString()).contains("have not started", "tardy-1");
    }

    @Test
    void aDiscardedRepairLeavesAWarningAndCanBeAskedForAgain() {
        day = new TownDay(api, "discard", 2, "manual");
        String plan = day.publish(now.plus(Duration.ofDays(1)));
        List<String> stranded = tasks(day.steps(1));
        day.send(event("vehicle.unavailable", "discard-1", now, "{}"), day.closure(day.ownSegment(2, 1)));
        eventually()
                .until(() -> day.version("draft", 2)
                        .at("/figures/unservedByCause")
                        .toString()
                        .contains("\"closed"));

        api.post("/plans/" + day.version("draft", 2).get("id").asText() + "/cancel", "")
                .json();

        assertThat(api.finishedPlan(plan).path("reason").asText()).contains("discarded");
        JsonNode progress = day.progress(plan);
        assertThat(progress.get("conflicts").toString())
                .contains("discard-1 is out of service", "discard-2 leads through a closure");
        assertThat(unserved(progress)).containsAll(stranded);

        day.publish(api.post("/plans/" + plan + "/repair", "").json().get("id").asText());
        assertThat(day.progress(plan).get("conflicts")).isEmpty();
    }

    @Test
    void demandOnARepeatedStreetStaysUntilBothDirectionsAreServed() {
        day = new TownDay(api, "twice", 1, "never");
        day.save(day.program("twice-1") + "serve: none\nrules: [{repeat: {every: 2h, times: 2}}]\n");
        day.send(event("demand.set", "twice", now, "{'program': 'twice', 'where': {'street': 'Old Bridge'}}"));
        Instant start = now.plus(Duration.ofDays(1));
        String plan = day.publish(start);
        long oneWay = day.steps(1).stream()
                .filter(step ->
                        step.get("pass").asInt() > 0 && step.get("forward").asBoolean())
                .count();

        day.send(event(
                "vehicle.served",
                "twice-1",
                start.plusSeconds(60),
                "{'where': {'street': 'Old Bridge'}, 'direction': 'forward'}"));
        eventually().until(() -> day.served(plan).size() == oneWay);

        assertThat(tasks(api.steps(day.draft(start.plus(Duration.ofDays(1)))))).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSkipOutlivesARepairWhetherItArrivesBeforeOrAfter(boolean before) {
        day = new TownDay(api, "skip-" + before, 1, "manual");
        Instant start = now.plus(Duration.ofDays(1));
        String plan = day.publish(start);
        List<JsonNode> route = day.steps(1);
        int skipped = firstService(route, 11);
        String skip = event(
                "vehicle.skipped",
                day.vehicle(1),
                time(route.get(9), "end"),
                "{'assignment': 1, 'steps': [%d]}".formatted(skipped + 1));
        day.send(fixes(day.vehicle(1), route.subList(0, 10)));
        if (before) {
            day.send(skip);
        }
        day.send(day.closure(day.ownSegment(1)));
        day.publish(day.version("draft", 2).get("id").asText());
        if (!before) {
            day.send(skip);
        }

        List<JsonNode> driven = day.steps(1).subList(0, 40);
        day.send(fixes(day.vehicle(1), driven, Duration.ZERO, ", 'assignment': 2"));

        String task = task(route.get(skipped));
        eventually().until(() -> day.progress(plan).at("/vehicles/0/step").asInt() >= 39);
        assertThat(day.served(plan)).hasSizeGreaterThan(10).doesNotContain(task);
        assertThat(unserved(day.progress(plan))).contains(task);

        day.publish(api.post("/plans/" + plan + "/repair", "").json().get("id").asText());
        List<JsonNode> again = day.steps(1);
        assertThat(tasks(again)).contains(task);
        day.send(fixes(day.vehicle(1), again, Duration.ZERO, ", 'assignment': 3"));
        eventually().until(() -> day.served(plan).contains(task));
    }

    @Test
    void aSkipThatIsHeldUpTakesBackTheCreditOfLaterFixes() {
        day = new TownDay(api, "heldup", 1, "never");
        String plan = day.publish(now.plus(Duration.ofDays(1)));
        List<JsonNode> route = day.steps(1);
        JsonNode step = route.get(firstService(route, 11));
        day.send(fixes("heldup-1", route.subList(0, 30)));
        eventually().until(() -> day.served(plan).contains(task(step)));

        day.send(event(
                "vehicle.skipped", "heldup-1", time(step, "start"), "{'steps': [%s]}".formatted(step.get("seq"))));

        eventually().until(() -> !day.served(plan).contains(task(step)));
        assertThat(api.get("/programs/heldup/served?segment="
                                + step.get("segment").asText())
                        .json()
                        .get("items"))
                .map(TownDay::task)
                .doesNotContain(task(step));
    }
}
