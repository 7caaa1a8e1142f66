package org.arcfleet.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.Geolocation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** A dispatcher and a driver during a shift, each in a browser. Every test has a network and a program of its own. */
@UsesSharedService
@Isolated
class ShiftIT {
    private static final String ATTACK = "<img src=x onerror=alert(1)>";

    private final SharedService service;
    private final Api api;
    private Chromium chromium;
    private String plan;

    ShiftIT(SharedService service) {
        this.service = service;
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
            api.post(
                    "/plans/"
                            + api.get("/plans/" + plan + "/progress")
                                    .json()
                                    .path("published")
                                    .asText() + "/withdraw",
                    "");
            assertThat(chromium.errors).isEmpty();
        }
    }

    /** Publishes a plan for the vehicles NAME-1 and NAME-2, which begins now. */
    private void publish(String name, String repairs, String map) {
        api.put("/networks/" + name, map).json();
        api.put(
                        "/programs/" + name,
                        TownProgram.plowing("automatic", name + "-1", name + "-2")
                                .replace("network: town", "network: " + name)
                                .replace("never", repairs))
                .json();
        plan = api.requestPlan(name, Instant.now());
        assertThat(api.planStatus(plan)).isEqualTo("published");
    }

    private static String town() {
        return new String(DemoTown.osmXml(), UTF_8);
    }

    private Page dashboard() {
        Page page = chromium.dashboard(api, "/live/" + plan);
        map(page);
        return page;
    }

    /** Opens the link, and starts the route at the depot. */
    private Page start(String link) {
        Page phone = chromium.phone(link);
        phone.context().setGeolocation(new Geolocation(DemoTown.DEPOT.lat(), DemoTown.DEPOT.lon()).setAccuracy(5));
        button(phone, "Start the route").click();
        sees(phone, "to go");
        return phone;
    }

    private String linkFor(String vehicle) {
        return api.url() + "/drive/#token=" + api.asNew("driver", vehicle).token();
    }

    private JsonNode assignment(String vehicle) {
        return api.get("/vehicles/" + vehicle + "/assignment").json();
    }

    @Test
    void closingAStreetChangesTheDriversRouteAndLoadsOnlyThatRoute() {
        publish("closing", "automatic", town());
        Page desk = dashboard();
        open(desk, AriaRole.LINK, "Access");
        button(desk, "Sign a driver in").click();
        desk.getByLabel("Vehicle").selectOption("closing-1");
        confirm(desk, "Show the code");
        Page phone = start(desk.getByLabel("Sign-in link").inputValue());
        assertThat(phone.url()).doesNotContain("token");
        confirm(desk, "Close");
        desk.goBack();
        map(desk);
        List<String> loaded = new ArrayList<>();
        desk.onRequest(request -> loaded.add(request.url()));
        String street = assignment("closing-1")
                .get("steps")
                .valueStream()
                .filter(step -> step.path("priority").asInt() == 3
                        && !step.get("street").asText().isEmpty())
                .skip(20)
                .map(step -> step.get("street").asText())
                .filter(name -> name.endsWith(" Street"))
                .findFirst()
                .orElseThrow();

        findStreet(desk, street);
        button(desk, "Close the whole street").click();
        confirm(desk, "Close it");

        sees(phone, "Your route has changed");
        assertThat(assignment("closing-1").get("steps").findValuesAsText("street"))
                .doesNotContain(street);
        assertThat(assignment("closing-1").has("acknowledgedAt")).isFalse();
        button(phone, "Got it").click();
        Api.eventually().until(() -> assignment("closing-1").has("acknowledgedAt"));

        sees(desk, "Version 2");
        open(desk, AriaRole.TAB, "Closures");
        button(desk, "Reopen").click();
        confirm(desk, "Reopen");
        sees(desk, "Version 3");
        assertThat(loaded)
                .filteredOn(url -> url.matches(".*/(lines|streets|coverage|assignments?|.*\\.geojson)\\b.*"))
                .isNotEmpty()
                .allMatch(url -> url.contains("/lines?vehicle="));
    }

    @Test
    void aTruckIsTakenOutOnceItsRepairIsApproved() {
        publish("approving", "manual", town());
        Page phone = start(linkFor("approving-1"));
        Page desk = dashboard();

        button(desk, "Take out").click();
        confirm(desk, "Take out");
        sees(desk, "approving-1 is unavailable");
        assertThat(assignment("approving-1").get("sequence").asInt()).isEqualTo(1);
        PlaywrightAssertions.assertThat(desk.locator(".approval tbody tr"))
                .containsText(Pattern.compile("approving-2[\\d.]+ km\\d+:\\d\\d"));
        button(desk, "Approve the repair").click();

        sees(phone, "Your route is withdrawn");
        sees(desk, "Out of service");
    }

    @Test
    void theDriverGoesOnWithNoSignalAndEachReportArrivesOnce() {
        publish("offline", "never", town());
        JsonNode route = assignment("offline-1");
        Cab cab = new Cab(chromium, api, "offline-1", DemoTown.DEPOT).start();
        Page phone = cab.phone;
        phone.evaluate("navigator.serviceWorker.ready.then(() => true)");
        map(phone);
        Api.eventually().until(() -> assignment("offline-1").has("acknowledgedAt"));

        phone.context().setOffline(true);
        phone.reload();
        sees(phone, "No signal");
        map(phone);
        JsonNode served = route.get("directions")
                .valueStream()
                .filter(line -> line.path("action").asText().equals("serve")
                        && line.get("step").asInt() > 0
                        && line.get("metres").asInt() > 60)
                .findFirst()
                .orElseThrow();
        for (int step = 0; step < served.get("step").asInt(); step++) {
            drive(cab, route.get("steps").get(step).get("coordinates"));
        }
        sees(phone, served.get("instruction").asText());
        button(phone, "Blocked").click();
        button(phone, "Undo").click();
        button(phone, "Skip").click();
        button(phone, "Blocked").click();
        button(phone, "Blocked").waitFor();
        assertThat(reports("skipped")).isEmpty();

        phone.context().setOffline(false);

        Api.eventually().until(() -> !reports("blocked").isEmpty());
        phone.reload();
        sees(phone, "to go");
        assertThat(reports("blocked")).hasSize(1);
        assertThat(reports("skipped")).hasSize(1);
        assertThat(reports("position").size()).isGreaterThan(1);
        assertThat(api.get("/events?subject=offline-1").json().get("items"))
                .allMatch(event -> event.get("deliveries").asInt() == 1
                        && event.get("status").asText().equals("applied"));
        Api.eventually()
                .until(() -> api.get("/conditions?network=offline&family=street-status")
                        .body()
                        .contains("offline-1 blocked"));
        // The browser itself notes each request that finds no network.
        chromium.errors.removeIf(error -> error.contains("net::ERR_INTERNET_DISCONNECTED"));
    }

    private JsonNode reports(String type) {
        return api.get("/events?subject=offline-1&type=arcfleet.vehicle." + type)
                .json()
                .get("items");
    }

    /** A fix at least every 20 m. The app reports by the phone's clock, which the cab moves on with each. */
    private static void drive(Cab cab, JsonNode line) {
        for (int point = 1; point < line.size(); point++) {
            var from = new LonLat(
                    line.get(point - 1).get(0).asDouble(),
                    line.get(point - 1).get(1).asDouble());
            var to = new LonLat(
                    line.get(point).get(0).asDouble(), line.get(point).get(1).asDouble());
            int fixes = (int) Math.ceil(from.metresTo(to) / 20);
            for (int fix = 1; fix <= fixes; fix++) {
                cab.moveTo(new LonLat(
                        from.lon() + (to.lon() - from.lon()) * fix / fixes,
                        from.lat() + (to.lat() - from.lat()) * fix / fixes));
            }
        }
    }

    @Test
    void aStreetNamedLikeMarkupStaysText() throws Exception {
        String escaped = ATTACK.replace("<", "&lt;").replace(">", "&gt;");
        publish(
                "markup",
                "automatic",
                town().replaceAll("k=\"name\" v=\"[^\"]*\"", "k=\"name\" v=\"" + escaped + "\""));
        Page phone = start(linkFor("markup-1"));
        Page desk = dashboard();
        List<Runnable> screens = List.of(
                () -> findStreet(desk, "onerror"),
                () -> {
                    button(desk, "Close this block").click();
                    open(desk, AriaRole.TAB, "Closures");
                    button(desk, "Reopen").waitFor();
                },
                () -> open(desk, AriaRole.LINK, "Events"),
                () -> {
                    desk.navigate(api.url() + "/#/plans/" + plan);
                    open(desk, AriaRole.TAB, "Edit");
                    findStreet(desk, "onerror");
                });

        sees(phone, ATTACK);
        assertThat(phone.locator("img[src=x]").count()).isZero();
        for (Runnable screen : screens) {
            screen.run();
            sees(desk, ATTACK);
            assertThat(desk.locator("img[src=x]").count()).isZero();
        }
        button(desk, "Print").click();
        confirm(desk, "Print");
        assertThat(desk.frameLocator("#printout").locator("li b").first().textContent())
                .isEqualTo(ATTACK);
    }

    @Test
    void aDeadLetterIsCorrectedAndReplayed() throws Exception {
        publish("letters", "never", town());
        String event = """
                {"specversion": "1.0", "id": "mended", "source": "/permits", "type": "arcfleet.street.closed", "subject": "mended",
                 "time": "2027-01-01T00:00:00Z", "data": {"network": "letters", "place": {"street": "Mill Road"}}}""";
        service.kafka().send(PlainKafka.STREETS, event);
        assertThat(api.event("mended").get("status").asText()).isEqualTo("rejected");
        String replay = "/dead-letters/" + api.get("/dead-letters").json().at("/items/0/id") + "/replay";
        assertThat(api.post(replay, "").problem(400)).contains("data.where is missing");
        Page desk = dashboard();

        open(desk, AriaRole.LINK, "Events");
        open(desk, AriaRole.LINK, "Dead letters");
        button(desk, "Correct and replay").click();
        desk.getByLabel("The record").fill(event.replace("place", "where").replace("Mill", "Mull"));
        confirm(desk, "Replay");
        sees(desk, "Had no effect");
        Locator row = desk.locator("tbody tr").first();
        assertThat(row.textContent()).contains("Did you mean").doesNotContain("Replayed");
        button(desk, "Correct and replay").click();
        desk.getByLabel("The record").fill(event.replace("place", "where"));
        confirm(desk, "Replay");

        PlaywrightAssertions.assertThat(row).containsText("Replayed");
        assertThat(api.get("/conditions?network=letters").json().at("/items/0/segments"))
                .isNotEmpty();
        open(desk, AriaRole.LINK, "All events");
        desk.getByLabel("Part of a street").fill("mull ro");
        button(desk, "Filter").click();
        PlaywrightAssertions.assertThat(desk.locator("tbody tr")).hasCount(1);
    }
}
