package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.task;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.town.DemoTown;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The driver always knows which route is his, and earns credit only for what he was told to serve. */
@UsesSharedService
@Isolated
class DriversDayIT {
    private final Api api;
    private final Instant now = Instant.now();
    private Chromium chromium;
    private TownDay day;

    DriversDayIT(SharedService service) {
        api = service.api();
    }

    @BeforeEach
    void startChromium() {
        chromium = new Chromium();
    }

    @AfterEach
    void showedNoError() {
        if (chromium != null) {
            chromium.close();
            day.close();
            // The browser itself notes each request that is refused, or finds no network.
            assertThat(chromium.errors)
                    .allMatch(error -> error.matches(".*(ERR_INTERNET_DISCONNECTED|status of 4(09|12)).*"));
        }
    }

    private Cab cab() {
        return new Cab(chromium, api, day.vehicle(1), DemoTown.DEPOT);
    }

    private JsonNode reports(String type) {
        return api.get("/events?subject=" + day.vehicle(1) + "&type=arcfleet.vehicle." + type)
                .json()
                .get("items");
    }

    private static double km(List<JsonNode> steps) {
        return steps.stream()
                        .mapToDouble(step -> Polyline.of(step.get("coordinates")
                                        .valueStream()
                                        .map(Cab::place)
                                        .toList())
                                .metres())
                        .sum()
                / 1000;
    }

    /** Drives until there is something to skip, and gives the index of the next step. */
    private static int driveToService(Cab cab, List<JsonNode> route) {
        int next = IntStream.range(1, route.size())
                .filter(index -> route.get(index).get("pass").asInt() > 0
                        && route.get(index + 1).get("pass").asInt() > 0)
                .findFirst()
                .orElseThrow();
        cab.drive(route.subList(0, next));
        return next;
    }

    @Test
    void streetsOnWhichTheAppSaidDriveOnlyAreNotCredited() {
        day = new TownDay(api, "loop", 1, "never");
        String plan = day.publish(now);
        List<JsonNode> route = day.steps(1);
        List<String> segments =
                route.stream().map(step -> step.path("segment").asText()).toList();
        int rejoins = IntStream.range(15, route.size())
                .filter(first -> IntStream.range(first, first + 6)
                        .allMatch(index -> route.get(index).get("pass").asInt() > 0
                                && segments.indexOf(segments.get(index)) == index))
                .findFirst()
                .orElseThrow();
        Cab cab = cab().start();
        cab.drive(route.subList(0, 3));

        Map<Boolean, List<JsonNode>> byDriveOnly = route.subList(rejoins, rejoins + 25).stream()
                .collect(Collectors.partitioningBy(step -> cab.drive(step).equals(Set.of("Drive only"))));

        eventually().until(() -> day.progress(plan).at("/vehicles/0/step").asInt() >= rejoins + 24);
        assertThat(day.served(plan))
                .containsAnyElementsOf(tasks(byDriveOnly.get(false)))
                .doesNotContainAnyElementsOf(tasks(byDriveOnly.get(true)));
    }

    @Test
    void aDoubleTapSkipsAndARepairLeavesTheStreetSkippedAndNamed() {
        day = new TownDay(api, "tap", 1, "automatic");
        String plan = day.publish(now);
        List<JsonNode> route = day.steps(1);
        Cab cab = cab().start();
        driveToService(cab, route);

        button(cab.phone, "Skip").dblclick(new Locator.DblclickOptions().setDelay(60));
        JsonNode numbers = eventually()
                .until(() -> reports("skipped"), items -> !items.isEmpty())
                .at("/0/event/data/steps");
        List<JsonNode> skipped = numbers.valueStream()
                .map(number -> route.get(number.asInt() - 1))
                .toList();
        day.send(day.closure(day.ownSegment(1)));
        button(cab.phone, "Got it").click();
        cab.drive(day.steps(1).subList(0, 8));

        eventually().until(() -> day.progress(plan).at("/vehicles/0/step").asInt() >= 7);
        assertThat(day.served(plan)).doesNotContainAnyElementsOf(tasks(skipped));
        Page desk = chromium.dashboard(api, "/live/" + plan);
        sees(desk, "missed or skipped");
        PlaywrightAssertions.assertThat(desk.getByText("missed or skipped"))
                .containsText(skipped.get(0).get("street").asText());
    }

    @Test
    void aWithdrawalIsToldAlthoughTheNextRouteIsPublished() {
        day = new TownDay(api, "recall", 2, "never");
        String today = day.publish(now);
        day.publish(time(api.finishedPlan(today), "end").plus(Duration.ofHours(1)));
        Cab started = cab().start();
        Cab waiting = new Cab(chromium, api, "recall-2", DemoTown.DEPOT);
        sees(waiting.phone, "Start the route");

        api.post("/plans/" + today + "/withdraw", "").json();

        for (Cab cab : List.of(started, waiting)) {
            sees(cab.phone, "Your route is withdrawn");
            button(cab.phone, "Got it").click();
            sees(cab.phone, "Your next one starts on");
            assertThat(cab.phone.locator("main").textContent()).doesNotContain("Start the route", "to go");
        }
    }

    @Test
    void aRepairDoesNotRestartARouteThatHasBeenEnded() {
        day = new TownDay(api, "ended", 1, "automatic");
        day.publish(now);
        Cab cab = cab().start();
        button(cab.phone, "Menu").click();
        confirm(cab.phone, "End the route");

        day.send(day.closure(day.ownSegment(1)));

        sees(cab.phone, "Dispatch has changed it since");
        cab.drive(day.steps(1).subList(0, 3));
        assertThat(reports("position").findValuesAsText("assignment")).doesNotContain("2");
        assertThat(day.assignment(1).has("acknowledgedAt")).isFalse();
        button(cab.phone, "Go back to it").click();
        sees(cab.phone, "to go");
    }

    @Test
    void aRouteThatChangedWithNoSignalGoesOnFromWhereTheTruckIsAlsoOnASecondPhone() {
        day = new TownDay(api, "tunnel", 1, "automatic");
        String plan = day.publish(now);
        List<JsonNode> route = day.steps(1);
        Cab cab = cab().start();
        cab.drive(route.subList(0, 3));
        eventually().until(() -> day.progress(plan).at("/vehicles/0/step").asInt() >= 2);
        cab.phone.context().setOffline(true);
        day.send(day.closure(day.ownSegment(1)));
        day.version("published", 2);
        List<JsonNode> repaired = day.steps(1);

        List<JsonNode> driven = route.subList(3, 23);
        cab.drive(driven);

        String last = tasks(driven).get(tasks(driven).size() - 1);
        double kmLeft = km(repaired.stream()
                .dropWhile(step -> !task(step).equals(last))
                .skip(1)
                .toList());

        cab.phone.context().setOffline(false);

        button(cab.phone, "Got it").click();
        assertThat(cab.kmToGo()).isCloseTo(kmLeft, Offset.offset(0.7));
        eventually().until(() -> day.progress(plan).at("/vehicles/0/step").asInt() >= 18);
        Cab second = new Cab(chromium, api, "tunnel-1", Cab.place(route.get(23).at("/coordinates/0"))).start();
        eventually()
                .pollInSameThread()
                .untilAsserted(() -> assertThat(second.kmToGo()).isCloseTo(kmLeft, Offset.offset(0.7)));
        assertThat(second.phone.locator("main").textContent()).doesNotContain("Off the route");
    }

    @Test
    void aBlockedStreetShowsUntilItsRepairIsApproved() {
        day = new TownDay(api, "trace", 1, "manual");
        day.publish(now);
        Cab cab = cab().start();
        cab.drive(day.steps(1).subList(0, 6));

        button(cab.phone, "Blocked").click();
        String repair = day.version("draft", 2).get("id").asText();
        cab.phone.reload();
        sees(cab.phone, "is reported blocked");

        day.publish(repair);
        button(cab.phone, "Got it").click();
        PlaywrightAssertions.assertThat(cab.phone.getByText("is reported blocked"))
                .isHidden();
    }
}
