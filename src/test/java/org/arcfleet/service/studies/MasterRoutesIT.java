package org.arcfleet.service.studies;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.embedded.FreePorts;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.MovableClock;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A calendar's master in a service of its own, which goes by a set clock. */
@ResourceLock(ServiceProcess.OWN_SERVICES)
class MasterRoutesIT {
    private static final String TOKEN = "the-token-of-the-three-weeks";
    private static final ZoneId ZONE = ZoneId.of("America/New_York");

    /** The clocks go forward on the 14th, and the 17th is a Wednesday. */
    private static final LocalDate MONDAY = LocalDate.of(2032, 3, 8);

    private static final List<String> NAMES = List.of("1-mon", "1-tue", "1-wed", "1-thu", "1-fri");

    /** For each date from that Monday on, whose work it has. */
    private static final String DUE = "01234..01.234.01234..";

    private final Map<String, List<String>> master = new HashMap<>();
    private MovableClock clock;
    private Api api;

    @Test
    void threeWeeksKeepToTheMasterAcrossAHolidayAClockChangeAndARestart(@TempDir Path folder) throws Exception {
        clock = MovableClock.in(folder.resolve("clock"));
        clock.set(MONDAY.minusDays(1).atTime(12, 0).atZone(ZONE).toInstant());
        Map<String, String> environment = new HashMap<>(ServiceProcess.goingBy(clock));
        environment.put("ARCFLEET_ADMIN_TOKEN", TOKEN);
        Object[] serve = {"serve", "--data", folder.resolve("data"), "--port", FreePorts.available("127.0.0.1", 0)};
        try (var first = ServiceProcess.launch("three-weeks-1", environment, serve)) {
            api = new Api(first.url(), TOKEN);
            approveACalendar();
            IntStream.range(0, 9).forEach(this::checkNight);
            first.kill();
            try (var second = ServiceProcess.launch("three-weeks-2", environment, serve)) {
                assertThat(second.url()).isEqualTo(api.url());
                IntStream.range(9, DUE.length()).forEach(this::checkNight);
                assertThat(api.get("/programs/bins/plans").json().get("items")).hasSize(15);
                aClosedStreetIsMadeUpOnTheNextDayOnly();
            }
        }
    }

    private void approveACalendar() {
        api.send("PUT", "/networks/town", DemoTown.osmXml()).json();
        api.put("/programs/bins", """
                network: town
                preset: waste
                zone: America/New_York
                start: "07:00"
                schedule: 0 22 * * *
                publish: automatic
                searchTime: 1s
                calendar: {days: Mon-Fri, holidays: [2032-03-17]}
                sites: {yard: {at: [%s]}}
                vehicles: [{id: bin, count: 3}]
                rules: [{where: {class: primary}, frequency: 2}]
                """.formatted(DemoTown.DEPOT)).json();
        assertThat(api.post("/programs/bins/calendars", "{\"moves\": {\"nowhere\": \"1-mon\"}}")
                        .problem(400))
                .contains("nowhere");
        String id = api.post("/programs/bins/calendars", "").json().get("id").asText();
        eventually().until(() -> api.get("/calendars/" + id).json().has("figures"));
        api.put("/programs/bins/master", "{\"calendar\": \"" + id + "\"}").json();
        assertThat(api.send("DELETE", "/calendars/" + id, new byte[0]).problem(409))
                .contains("is the master");
        assertThat(api.get("/studies").json().get("items")).isEmpty();
        NAMES.forEach(day -> master.put(day, steps("/calendars/" + id + "/plans/" + day)));
        assertThat(api.get("/programs/bins/dates?from=2032-03-17")
                        .json()
                        .at("/items/0/replacement")
                        .asText())
                .isEqualTo("2032-03-18");

        api.put("/programs/brooms", """
                network: town
                preset: sweeping
                calendar: {days: Mon-Sat}
                sites: {yard: {at: [%s]}}
                vehicles: [{id: broom, count: 3}]
                searchTime: 0s
                rules: [{days: {file: bins-days.geojson, after: 1}}]
                """.formatted(DemoTown.DEPOT)).json();
        String thursday = api.requestPlan("brooms", Instant.parse("2032-03-11T06:00:00Z"));
        assertThat(api.planStatus(thursday)).isEqualTo("draft");
        assertThat(served(steps("/plans/" + thursday))).isNotEmpty().isSubsetOf(served(master.get("1-wed")));
    }

    /** Each as its vehicle, its action, its segment and its direction. */
    private List<String> steps(String plan) {
        return api.get(plan + "/routes.geojson")
                .json()
                .get("features")
                .valueStream()
                .map(feature -> feature.get("properties"))
                .map(step -> Stream.of("vehicle", "action", "segment", "forward")
                        .map(key -> step.path(key).asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static Set<String> served(List<String> steps) {
        return steps.stream()
                .map(step -> step.split(" "))
                .filter(step -> step[1].equals("serve"))
                .map(step -> step[2])
                .collect(Collectors.toSet());
    }

    private void checkNight(int day) {
        if (DUE.charAt(day) == '.') {
            night(day);
        } else {
            assertThat(plannedFor(day))
                    .as("%s", MONDAY.plusDays(day))
                    .isEqualTo(master.get(NAMES.get(DUE.charAt(day) - '0')));
        }
    }

    private void night(int day) {
        Instant run = MONDAY.plusDays(day - 1).atTime(22, 0).atZone(ZONE).toInstant();
        clock.set(run);
        eventually()
                .until(() -> Instant.parse(
                                api.get("/programs/bins").json().get("nextRun").asText())
                        .isAfter(run));
    }

    private List<String> plannedFor(int day) {
        night(day);
        JsonNode plan = api.finishedPlan(
                api.get("/programs/bins/plans").json().at("/items/0/id").asText());
        assertThat(plan.get("status").asText()).as(plan.toString()).isEqualTo("published");
        assertThat(OffsetDateTime.parse(plan.get("start").asText()).toInstant())
                .isEqualTo(MONDAY.plusDays(day).atTime(7, 0).atZone(ZONE).toInstant());
        return steps("/plans/" + plan.get("id").asText());
    }

    private void aClosedStreetIsMadeUpOnTheNextDayOnly() {
        Set<String> mondays = new TreeSet<>(served(master.get("1-mon")));
        mondays.removeAll(served(master.get("1-thu")));
        mondays.removeAll(served(master.get("1-fri")));
        String segment = mondays.iterator().next();
        int day = DUE.length();
        String data = "{\"network\": \"town\", \"where\": {\"segments\": [\"%s\"]}, \"until\": \"%s\"}"
                .formatted(
                        segment, MONDAY.plusDays(day).atTime(20, 0).atZone(ZONE).toInstant());
        String closure = TownDay.event("street.closed", "works", clock.instant(), data);
        api.post("/events", closure).json();
        api.event(TownDay.idOf(closure));
        assertThat(served(plannedFor(day))).doesNotContain(segment);
        assertThat(served(plannedFor(day + 1))).contains(segment).containsAll(served(master.get("1-tue")));
        assertThat(plannedFor(day + 2)).isEqualTo(master.get("1-wed"));
    }
}
