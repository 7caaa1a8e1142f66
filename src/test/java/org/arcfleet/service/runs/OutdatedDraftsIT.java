package org.arcfleet.service.runs;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Nothing out of date is published in silence. */
@UsesSharedService
class OutdatedDraftsIT {
    private final SharedService service;
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private TownDay day;

    OutdatedDraftsIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    @AfterEach
    void withdraw() {
        day.close();
    }

    private Instant inDays(int days) {
        return now.plus(Duration.ofDays(days));
    }

    private List<String> segmentsOf(String plan, String vehicle) {
        return api.steps(plan).stream()
                .filter(step -> step.get("vehicle").asText().equals(vehicle)
                        && step.path("priority").asInt() == 3)
                .map(step -> step.get("segment").asText())
                .distinct()
                .toList();
    }

    private Set<String> vehiclesOn(String plan, String segment) {
        return api.steps(plan).stream()
                .filter(step -> step.has("pass") && step.get("segment").asText().equals(segment))
                .map(step -> step.get("vehicle").asText())
                .collect(Collectors.toSet());
    }

    private List<String> pins(String plan) {
        return api.get("/plans/" + plan + "/edits").json().get("items").findValuesAsText("segment");
    }

    @Test
    void noPinIsLostToAnEditOfAnOlderPlanOrToAnOlderDraft() {
        day = new TownDay(api, "pins", 2, "never");
        String basis = day.publish(inDays(1));
        List<String> streets = segmentsOf(basis, "pins-1");
        String older = day.draft(inDays(2));
        String colleagues = day.pin(basis, streets.get(60), "pins-2");

        day.publish(day.pin(basis, streets.get(0), "pins-2"));
        day.publish(day.pin(basis, streets.get(30), "pins-2"));
        day.publish(colleagues);
        JsonNode published = day.publish(older);

        List<String> all = List.of(streets.get(0), streets.get(30), streets.get(60));
        assertThat(pins(day.draft(inDays(3)))).hasSameElementsAs(all);
        for (String plan : List.of(colleagues, older)) {
            assertThat(all)
                    .allSatisfy(segment -> assertThat(vehiclesOn(plan, segment)).containsOnly("pins-2"));
        }
        assertThat(published.at("/figures/warnings").toString())
                .contains("Pins or priorities have been published since");
    }

    @Test
    void aPinThatWasLetGoDoesNotComeBackWithAnOlderPlan() {
        day = new TownDay(api, "unpin", 2, "never");
        String basis = day.draft(inDays(1));
        List<String> streets = segmentsOf(basis, "unpin-1");
        String pinned = day.pin(basis, streets.get(0), "unpin-2");
        day.publish(pinned);
        String reset = api.post(
                        "/plans/" + pinned + "/edits", "{\"segments\": [\"" + streets.get(0) + "\"], \"reset\": true}")
                .json()
                .get("id")
                .asText();
        api.finishedPlan(reset);
        day.publish(reset);

        day.publish(day.pin(pinned, streets.get(30), "unpin-2"));

        assertThat(pins(day.draft(inDays(2)))).containsExactly(streets.get(30));
    }

    @Test
    void aRemovedTruckGetsNoRouteFromAnOlderDraftAndItsPinsAreShownAsLapsed() {
        day = new TownDay(api, "cut", 3, "automatic");
        String basis = day.draft(inDays(1));
        String street = segmentsOf(basis, "cut-1").get(0);
        String tomorrow = day.pin(basis, street, "cut-3");
        day.publish(tomorrow);
        String older = day.draft(inDays(2));
        List<String> work = tasks(api.steps(older));

        day.save(day.program("cut-1", "cut-2"));
        JsonNode published = day.publish(older);

        assertThat(published.at("/figures/routes").findValuesAsText("vehicle")).containsExactly("cut-1", "cut-2");
        assertThat(tasks(api.steps(older))).hasSameElementsAs(work);
        assertThat(published.at("/figures/warnings").toString())
                .contains("removed from the program", "The pin does not hold");
        eventually().until(() -> api.get("/vehicles/cut-3/assignment").status() == 404);
        String later = day.draft(inDays(3));
        assertThat(pins(later)).isEmpty();
        assertThat(api.get("/plans/" + later + "/edits")
                        .json()
                        .at("/lapsed/0/segment")
                        .asText())
                .isEqualTo(street);
        assertThat(vehiclesOn(day.pin(later, segmentsOf(later, "cut-1").get(9), "cut-2"), street))
                .isNotEmpty();
        assertThat(api.post(
                                "/plans/" + basis + "/edits",
                                "{\"segments\": [\"" + street + "\"], \"vehicle\": \"cut-3\"}")
                        .problem(409))
                .contains("cut-3 has been removed");
    }

    @Test
    void aDraftSaysThatItsProgramHasChangedInAWayThatItCannotTakeIn() {
        day = new TownDay(api, "rules", 1, "never");
        String draft = day.draft(inDays(1));

        day.save(day.program("rules-1").replace("searchTime: 1s", "searchTime: 2s"));
        assertThat(api.get("/plans/" + draft + "/changes").json().get("items")).isEmpty();
        day.save(day.program("rules-1").replace("8h", "2h"));

        assertThat(day.publish(draft).at("/figures/warnings").toString()).contains("Plan again to use the changes");
    }

    @Test
    void neitherADeletedProgramsDraftNorOneWithNoRoutesTakesTheDriversRoutesAway() {
        day = new TownDay(api, "gone", 1, "never");
        String out = day.publish(inDays(1));
        String good = day.draft(inDays(1));
        day.save(day.program("gone-1").replace("8h", "1s"));
        String empty = day.draft(inDays(1));

        assertThat(api.post("/plans/" + empty + "/publish", "").problem(409)).contains("has no routes");
        assertThat(api.send("DELETE", "/programs/gone", new byte[0]).status()).isEqualTo(204);
        assertThat(api.post("/plans/" + good + "/publish", "").problem(409)).contains("has been deleted");
        assertThat(day.assignment(1).get("plan").asText()).isEqualTo(out);
    }

    @Test
    void twoRepairsThatWantOneSpareAtOnceDoNotBothGetIt() throws Exception {
        day = new TownDay(api, "spare-a", 1, "manual");
        try (var other = new TownDay(api, "spare-b", 1, "manual")) {
            List<String> drafts = new ArrayList<>();
            for (TownDay each : List.of(day, other)) {

                each.publish(inDays(1));
                each.send(event("vehicle.unavailable", each.vehicle(1), now, "{}"));
                each.save(each.program(each.vehicle(1), "the-spare"));
            }
            var sql = new Sql(service.database());
            eventually()
                    .until(() -> day.version("draft", 2).has("id")
                            && other.version("draft", 2).has("id")
                            && sql.count(
                                            "plans, revision where program like 'spare-_' and status = 'PUBLISHED' and checked_revision < number")
                                    == 0);
            List.of(day, other)
                    .forEach(each ->
                            drafts.add(each.version("draft", 2).get("id").asText()));

            List<CompletableFuture<Api.Answer>> answers;
            sql.run("insert into vehicles values ('the-spare', 0) on conflict do nothing");
            try (var unused = sql.holding("select from vehicles where id = 'the-spare' for update")) {
                answers = drafts.stream()
                        .map(draft -> CompletableFuture.supplyAsync(
                                () -> api.post("/plans/" + draft + "/publish", ""), work -> new Thread(work).start()))
                        .toList();
                eventually()
                        .until(() ->
                                sql.count("pg_stat_activity where wait_event_type = 'Lock' and query like '%vehicles%'")
                                        == 2);
            }

            assertThat(answers)
                    .map(answer -> answer.join().json().at("/figures/routes").size())
                    .containsExactlyInAnyOrder(0, 1);
            assertThat(api.get("/vehicles/the-spare/assignments").json().get("items"))
                    .hasSize(1);
        }
    }

    @Test
    void aRepairDoesNotRunIntoTheVehiclesNextPlan() {
        day = new TownDay(api, "relay", 2, "automatic");
        String first = day.publish(inDays(1));
        Instant next = time(api.finishedPlan(first), "end").plusSeconds(600);
        day.publish(next);

        day.send(event("vehicle.unavailable", "relay-1", now, "{'until': '%s'}".formatted(next)));

        eventually().until(() -> api.planStatus(first).equals("superseded"));
        assertThat(time(day.assignment(2), "end")).isBeforeOrEqualTo(next);
    }
}
